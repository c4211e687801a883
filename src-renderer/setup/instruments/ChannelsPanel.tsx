import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import type { ChannelRole } from '../../../src-shared/contract/common.ts';
import {
  type ChannelSetup,
  type InstrumentSetup,
  MAX_CHANNELS,
} from '../../../src-shared/contract/instrument-setup.ts';
import { type DriverDeclaration, optionProblem } from '../../../src-shared/contract/instruments.ts';
import { isForceRole } from '../../../src-shared/quantities/roles.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { aboveZero, Checkbox, NumberField, type Option, Select, TextField } from '../../ui/fields.tsx';
import { ROLE_OPTIONS } from '../../ui/labels.ts';
import { Panel } from '../../ui/Panel.tsx';
import { identityMatrix, withChannelRole, withChannels, withNewChannel, withoutChannel } from './setup-edits.ts';

const SIGNS: Option<1 | -1>[] = [
  { value: 1, label: '+' },
  { value: -1, label: '−' },
];

interface Props {
  setup: InstrumentSetup;
  driver: DriverDeclaration;
  onChange(setup: InstrumentSetup): void;
}

interface RowProps extends Props {
  index: number;
  channel: ChannelSetup;
  onRole(role: ChannelRole): void;
}

function ChannelRow({ setup, driver, onChange, index, channel, onRole }: RowProps) {
  const change = (changed: Partial<ChannelSetup>) =>
    onChange(withChannels(setup, setup.channels.with(index, { ...channel, ...changed })));
  const field = (what: string) => ({ label: `${what} of channel ${index + 1}`, hideLabel: true });
  const source = { label: driver.sourceLabel, initial: 1, range: { min: 1, max: driver.sources, whole: true } };
  const scaleUnit = driver.sends && driver.sends !== channel.unit ? `${channel.unit}/${driver.sends}` : undefined;
  return (
    <tr>
      <td>
        <div className="row">
          <span className={`swatch role-${channel.role}`} />
          <TextField {...field('Name')} value={channel.name} onChange={(name) => change({ name })} />
        </div>
      </td>
      <td>
        <Select {...field('Role')} value={channel.role} options={ROLE_OPTIONS} onChange={onRole} />
      </td>
      <td>
        <NumberField
          {...field(driver.sourceLabel)}
          value={channel.source}
          check={(typed) => optionProblem(source, typed) && `Enter 1 to ${driver.sources}.`}
          onChange={(typed) => change({ source: typed })}
        />
      </td>
      <td>
        <Select {...field('Sign')} value={channel.sign} options={SIGNS} onChange={(sign) => change({ sign })} />
      </td>
      <td>
        <NumberField
          {...field('Scale')}
          value={channel.scale}
          unit={scaleUnit}
          check={aboveZero}
          onChange={(scale) => change({ scale })}
        />
      </td>
      <td>
        <TextField
          {...field('Unit')}
          value={channel.unit}
          isDisabled={channel.role !== 'other'}
          onChange={(unit) => change({ unit })}
        />
      </td>
      <td>
        <IconButton
          icon={X}
          label={`Remove channel ${index + 1}`}
          isDisabled={setup.channels.length === 1}
          onPress={() => onChange(withoutChannel(setup, index))}
        />
      </td>
    </tr>
  );
}

function CrossTalk({ setup, onChange, matrix }: Omit<Props, 'driver'> & { matrix: number[][] }) {
  const forces = setup.channels
    .filter(({ role }) => isForceRole(role))
    .map(({ name }, position) => ({ name, position }));
  const change = (row: number, column: number, value: number) =>
    onChange({ ...setup, crossTalk: matrix.map((terms, i) => (i === row ? terms.with(column, value) : terms)) });
  return (
    <div className="cross-talk">
      {forces.map((row) => (
        <div className="row" key={row.position}>
          <span className="truncate cross-talk-name">{row.name} =</span>
          {forces.map((column) => (
            <NumberField
              key={column.position}
              label={`Share of ${column.name} in ${row.name}`}
              hideLabel
              unit={`× ${column.name}${column.position < forces.length - 1 ? ' +' : ''}`}
              value={matrix[row.position]?.[column.position]}
              onChange={(value) => change(row.position, column.position, value)}
            />
          ))}
        </div>
      ))}
    </div>
  );
}

export function ChannelsPanel({ setup, others, driver, onChange }: Props & { others: readonly InstrumentSetup[] }) {
  const [automatic, setAutomatic] = useState<readonly string[]>([]);
  function chooseRole(index: number, role: ChannelRole) {
    const next = withChannelRole(setup, index, role, { others, automatic });
    setAutomatic(next.automatic);
    onChange(next.setup);
  }
  const actions = (
    <>
      {setup.channels.filter(({ role }) => isForceRole(role)).length > 1 && (
        <Checkbox
          label="Correct cross-talk"
          checked={setup.crossTalk !== null}
          onChange={(isOn) => onChange({ ...setup, crossTalk: isOn ? identityMatrix(setup.channels) : null })}
        />
      )}
      <Button
        variant="quiet"
        icon={Plus}
        isDisabled={setup.channels.length >= MAX_CHANNELS}
        onPress={() => onChange(withNewChannel(setup, driver.sources))}
      >
        Add channel
      </Button>
    </>
  );
  return (
    <Panel title="Channels" actions={actions} flush>
      <table className="table channels">
        <thead>
          <tr>
            {['Name', 'Role', driver.sourceLabel, 'Sign', 'Scale', 'Unit'].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
            <th>
              <span className="visually-hidden">Remove</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {setup.channels.map((channel, index) => (
            <ChannelRow
              key={index}
              {...{ setup, driver, onChange, index, channel }}
              onRole={(role) => chooseRole(index, role)}
            />
          ))}
        </tbody>
      </table>
      {setup.crossTalk && <CrossTalk setup={setup} matrix={setup.crossTalk} onChange={onChange} />}
    </Panel>
  );
}

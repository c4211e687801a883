import { useEffect, useEffectEvent, useState } from 'react';
import { type InstrumentSetup, linkName } from '../../../src-shared/contract/instrument-setup.ts';
import type { DriverDeclaration, Proposal } from '../../../src-shared/contract/instruments.ts';
import { formatExact } from '../../../src-shared/quantities/format.ts';
import { call } from '../../backend/client.ts';
import { TaskStatus } from '../../backend/TaskStatus.tsx';
import { useTask } from '../../backend/task.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { ROLE_LABELS } from '../../ui/labels.ts';

const SHOWN_OPTIONS = ['separator', 'decimalMark', 'lineEnd', 'clock'];

function Proposed({ proposal, driver }: { proposal: Proposal; driver: DriverDeclaration }) {
  const { setup, lines, values, notes } = proposal;
  const options = SHOWN_OPTIONS.map((key) => {
    const option = driver.options[key];
    return [option?.label, option?.choices?.find(({ value }) => value === setup.options[key])?.label];
  });
  const facts = [['Link', linkName(setup)], ['Sample rate', `${formatExact(setup.rateHz)} Hz`], ...options];
  return (
    <>
      <pre className="detected-lines">{lines.join('\n')}</pre>
      <dl className="detected-facts">
        {facts.map(([label, value]) => (
          <div key={label}>
            <dt className="muted small">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <table className="table">
        <thead>
          <tr>
            <th>Channel</th>
            <th>Role</th>
            <th className="number">Column</th>
            <th className="number">Last line</th>
          </tr>
        </thead>
        <tbody>
          {setup.channels.map(({ name, role, source, unit }, index) => (
            <tr key={name}>
              <td>
                <span className={`swatch role-${role}`} /> {name}
              </td>
              <td>{ROLE_LABELS[role]}</td>
              <td className="number">{source}</td>
              <td className="number">
                {formatExact(Number(values[index]?.toPrecision(6)))} {unit}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted">{notes.join(' ')}</p>
    </>
  );
}

interface Props {
  setup: InstrumentSetup;
  driver: DriverDeclaration;
  onUse(setup: InstrumentSetup): void;
  onClose(): void;
}

/** Listens to the port as soon as it opens. Nothing changes until the user takes the proposal. */
export function DetectDialog({ setup, driver, onUse, onClose }: Props) {
  const task = useTask();
  const [proposal, setProposal] = useState<Proposal>();
  async function detect(triesBaudRates: boolean): Promise<void> {
    const asked = { setup: { ...setup, port: setup.port.trim(), terminalMadeMs: undefined }, triesBaudRates };
    setProposal(undefined);
    const found = await task.run((options) => call('instruments.detect', asked, options));
    if (found) setProposal(found);
  }
  const detectFirst = useEffectEvent(() => void detect(false));
  useEffect(() => {
    detectFirst();
    return task.cancel;
  }, [task.cancel]);

  const actions = (
    <>
      <Button isDisabled={task.running} onPress={() => detect(true)}>
        Try the usual baud rates
      </Button>
      <Button isDisabled={task.running} onPress={() => detect(false)}>
        Listen again
      </Button>
      <Button variant="primary" isDisabled={!proposal} onPress={() => proposal && onUse(proposal.setup)}>
        Use these settings
      </Button>
    </>
  );
  return (
    <Dialog title={`Detect the settings on ${setup.port}`} onClose={onClose} actions={actions}>
      <TaskStatus task={task} label="Listening" />
      {proposal && <Proposed proposal={proposal} driver={driver} />}
    </Dialog>
  );
}

import { Plug, ScanSearch, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { InstrumentSetup, OptionValue } from '../../../src-shared/contract/instrument-setup.ts';
import {
  type DriverDeclaration,
  type DriverOption,
  MAX_SPEED_UP,
  optionProblem,
  type Port,
} from '../../../src-shared/contract/instruments.ts';
import { isForceRole } from '../../../src-shared/quantities/roles.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Disclosure } from '../../ui/Disclosure.tsx';
import { Notice } from '../../ui/feedback.tsx';
import { Checkbox, NumberField, Select, TextField } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { ChannelsPanel } from './ChannelsPanel.tsx';
import { DetectDialog } from './DetectDialog.tsx';
import { LinkFields } from './LinkFields.tsx';
import { newSetup, withoutClashes } from './setup-edits.ts';
import type { SetupEditor } from './use-setup-editor.ts';

interface OptionFieldProps {
  option: DriverOption;
  value: OptionValue;
  onChange(value: OptionValue): void;
}

/** The field that follows from a driver's declaration of an option. */
function OptionField({ option, value, onChange }: OptionFieldProps) {
  const { label, hint, choices, unit } = option;
  if (typeof value === 'boolean') {
    return (
      <div className="option-flag">
        <Checkbox label={label} checked={value} onChange={onChange} />
      </div>
    );
  }
  const field = { label, hint, onChange };
  if (choices) return <Select {...field} value={value} options={choices} />;
  if (typeof value === 'string') return <TextField {...field} value={value} />;
  return <NumberField {...field} value={value} unit={unit} check={(typed) => optionProblem(option, typed)} />;
}

const BAUD_RATE = { min: 50, max: 100_000_000 };
const MAX_RATE_HZ = 1e6;

interface Props {
  setup: InstrumentSetup;
  editor: SetupEditor;
  drivers: readonly DriverDeclaration[];
  ports: readonly Port[];
}

export function SetupForm({ setup, editor, drivers, ports }: Props) {
  const driver = drivers.find(({ id }) => id === setup.driver);
  const change = (changed: Partial<InstrumentSetup>) => editor.edit({ ...setup, ...changed });
  const [isDetecting, setDetecting] = useState(false);
  const others = editor.setups.toSpliced(editor.index, 1);
  const changeDriver = (driverId: string) => {
    const chosen = drivers.find(({ id }) => id === driverId);
    if (chosen) editor.edit(newSetup(chosen, setup.port, others));
  };
  // Detect fills in the options of a text device, so most users never open them.
  const needsOptions =
    !driver?.isDetectable ||
    Object.entries(driver.options).some(([key, { initial }]) => (setup.options[key] ?? initial) !== initial);
  const isEdited = editor.isEdited(editor.index);
  const actions = (
    <>
      <IconButton icon={Trash2} label="Remove instrument" onPress={editor.remove} />
      <Button isDisabled={!isEdited} onPress={editor.revert}>
        Discard changes
      </Button>
      <Button variant={isEdited ? 'primary' : 'default'} icon={Plug} onPress={() => editor.save(setup)}>
        Save and connect
      </Button>
    </>
  );
  const simulated = (
    <Checkbox
      label="Simulated"
      checked={setup.simulated}
      onChange={(isOn) => change({ simulated: isOn, speedUp: 1 })}
    />
  );
  return (
    <div className="workspace">
      <Panel title="Connection" actions={actions}>
        {editor.problem && <Notice tone="danger">{editor.problem}</Notice>}
        <div className="form-grid setup-grid">
          <div className="span-2">
            <Select
              label="Driver"
              value={setup.driver}
              options={drivers.map(({ id, label }) => ({ value: id, label }))}
              onChange={changeDriver}
            />
          </div>
          <div className="span-2">
            <TextField label="Name" value={setup.name} onChange={(name) => change({ name })} />
          </div>
          <div className="option-flag">{simulated}</div>
          <div className="span-2">
            <TextField
              label="Port"
              value={setup.port}
              placeholder="Choose one, or type its path"
              suggestions={ports.map(({ path }) => path)}
              onChange={(port) => change({ port, usb: null })}
            />
          </div>
          <NumberField
            label="Baud rate"
            value={setup.baudRate}
            check={(baud) =>
              Number.isInteger(baud) && baud >= BAUD_RATE.min && baud <= BAUD_RATE.max
                ? undefined
                : 'Enter a whole number, such as 115200.'
            }
            onChange={(baudRate) => change({ baudRate })}
          />
          <NumberField
            label="Sample rate"
            unit="Hz"
            value={setup.rateHz}
            check={(rate) => (rate > 0 && rate <= MAX_RATE_HZ ? undefined : 'Enter more than 0 and at most 1 MHz.')}
            onChange={(rateHz) => change({ rateHz })}
          />
          {driver?.isDetectable && (
            <div className="option-flag">
              <Button icon={ScanSearch} isDisabled={setup.port.trim() === ''} onPress={() => setDetecting(true)}>
                Detect…
              </Button>
            </div>
          )}

          {setup.simulated && (
            <NumberField
              label="Speed-up"
              unit="×"
              value={setup.speedUp}
              check={(factor) => (factor >= 1 && factor <= MAX_SPEED_UP ? undefined : `Enter 1 to ${MAX_SPEED_UP}.`)}
              onChange={(speedUp) => change({ speedUp })}
            />
          )}
        </div>
        <LinkFields link={setup.link} onChange={(link) => change({ link })} />
        {driver?.sends === 'V' &&
          setup.channels.some((channel) => isForceRole(channel.role) && channel.scale === 1) && (
            <Notice tone="warning">
              A scale is still 1 N/V. Enter the amplifier’s scale. Otherwise volts are stored as newtons.
            </Notice>
          )}
        {driver && <p className="muted small">{driver.summary}</p>}
      </Panel>
      {driver && isDetecting && (
        <DetectDialog
          setup={setup}
          driver={driver}
          onClose={() => setDetecting(false)}
          onUse={(proposed) => {
            editor.edit(withoutClashes(proposed, others));
            setDetecting(false);
          }}
        />
      )}
      {driver && <ChannelsPanel setup={setup} others={others} driver={driver} onChange={editor.edit} />}
      {driver && Object.keys(driver.options).length > 0 && (
        <section className="panel driver-options" aria-label="Options">
          <Disclosure label="Driver options" isNeeded={needsOptions}>
            <div className="form-grid options-grid">
              {Object.entries(driver.options).map(([key, option]) => (
                <OptionField
                  key={key}
                  option={option}
                  value={setup.options[key] ?? option.initial}
                  onChange={(value) => change({ options: { ...setup.options, [key]: value } })}
                />
              ))}
            </div>
          </Disclosure>
        </section>
      )}
    </div>
  );
}

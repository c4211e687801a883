import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { InstrumentSetup } from '../../../src-shared/contract/instrument-setup.ts';
import {
  type ConnectedInstrument,
  type DriverDeclaration,
  MAX_INSTRUMENTS,
  type Port,
} from '../../../src-shared/contract/instruments.ts';
import { useBackend } from '../../backend/queries.ts';
import { Badge, Empty } from '../../ui/feedback.tsx';
import { MenuButton } from '../../ui/MenuButton.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { Name } from '../../ui/readouts.tsx';
import { MonitorPanel, StateBadge } from './MonitorPanel.tsx';
import { PortsPanel } from './PortsPanel.tsx';
import { SetupForm } from './SetupForm.tsx';
import { newSetup } from './setup-edits.ts';
import { useSetupEditor } from './use-setup-editor.ts';

interface Props {
  /** The head of the sidebar. */
  source: ReactNode;
  drivers: readonly DriverDeclaration[];
  saved: readonly InstrumentSetup[];
  connected: readonly ConnectedInstrument[];
}

export function LabInstruments({ source, drivers, saved, connected }: Props) {
  const editor = useSetupEditor(saved);
  const ports = useBackend('instruments.ports', undefined, { ownError: true });
  const setup = editor.setups[editor.index];
  const connectedAt = (index: number) => connected.find((each) => each.setup.name === saved[index]?.name);
  const instrument = connectedAt(editor.index);
  const choosePort = ({ path }: Port) => {
    if (setup) editor.edit({ ...setup, port: path, usb: null });
    else if (drivers[0]) editor.add(newSetup(drivers[0], path, saved));
  };
  const addMenu = (
    <MenuButton
      label="Add instrument"
      icon={Plus}
      isDisabled={editor.hasNew || saved.length >= MAX_INSTRUMENTS}
      items={drivers.map((driver) => ({ label: driver.label, run: () => editor.add(newSetup(driver, '', saved)) }))}
    />
  );
  return (
    <>
      <div className="sidebar">
        {source}
        {setup && (
          <Panel title="Instruments">
            <div className="picks">
              {editor.setups.map(({ name, port }, index) => {
                const state = connectedAt(index)?.status.state;
                return (
                  <button
                    type="button"
                    className="pick"
                    key={saved[index]?.name ?? ''}
                    aria-current={index === editor.index}
                    onClick={() => editor.choose(index)}
                  >
                    <span className="row">
                      <Name className="grow">{name}</Name>
                      {editor.isEdited(index) ? (
                        <Badge tone="warning">Not saved</Badge>
                      ) : (
                        state && <StateBadge state={state} />
                      )}
                    </span>
                    <Name className="muted small">{port || 'No port yet'}</Name>
                  </button>
                );
              })}
            </div>
            {addMenu}
          </Panel>
        )}
        <PortsPanel
          ports={ports.data}
          problem={ports.error?.message}
          onRefresh={() => ports.refetch()}
          onChoose={choosePort}
        />
      </div>
      {setup ? (
        <SetupForm key={editor.index} setup={setup} editor={editor} drivers={drivers} ports={ports.data ?? []} />
      ) : (
        <Empty title="No instruments yet" actions={addMenu}>
          Add the dynamometer, then the laser. If you have no hardware, choose the virtual bench.
        </Empty>
      )}
      {instrument && <MonitorPanel key={instrument.setup.name} title="Monitor" instrument={instrument} />}
      {setup && !instrument && (
        <Panel title="Monitor" className="monitor">
          <Empty title="Not connected">Choose a port and press Save and connect. The readings then appear here.</Empty>
        </Panel>
      )}
    </>
  );
}

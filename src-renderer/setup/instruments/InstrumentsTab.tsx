import { MAX_SPEED_UP, type VirtualBench } from '../../../src-shared/contract/instruments.ts';
import { call } from '../../backend/client.ts';
import { useBackend } from '../../backend/queries.ts';
import { attempt } from '../../backend/task.ts';
import { Select } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { Segmented } from '../../ui/Segmented.tsx';
import { LabInstruments } from './LabInstruments.tsx';
import { MonitorPanel } from './MonitorPanel.tsx';
import './instruments.css';

const MONITOR_EVERY_MS = 250;
const SPEED_UPS = [1, 2, 5, 10, MAX_SPEED_UP];
const SOURCES = [
  { value: 'lab', label: 'Serial ports' },
  { value: 'virtual', label: 'Virtual bench' },
];

function SourcePanel({ bench }: { bench: VirtualBench | null }) {
  const switchTo = (chosen: VirtualBench | null) => attempt(call('instruments.useVirtualBench', chosen));
  const speedUps = [...new Set([...SPEED_UPS, bench?.speedUp ?? 1])].sort((a, b) => a - b);
  return (
    <Panel title="Source">
      <Segmented
        label="Source of the samples"
        value={bench ? 'virtual' : 'lab'}
        options={SOURCES}
        onChange={(source) => switchTo(source === 'virtual' ? { speedUp: 1 } : null)}
      />
      {bench && (
        <>
          <Select
            label="Speed-up"
            value={bench.speedUp}
            options={speedUps.map((value) => ({ value, label: value === 1 ? 'Real time' : `${value}× faster` }))}
            onChange={(speedUp) => switchTo({ speedUp })}
          />
          <p className="muted small">
            A simulated machine grinds one slot each time you record. Its coefficients differ from the published ones,
            so you can try a calibration. Your real instruments stay saved.
          </p>
        </>
      )}
    </Panel>
  );
}

export function InstrumentsTab() {
  const bench = useBackend('instruments.virtualBench').data;
  const drivers = useBackend('instruments.drivers').data;
  const saved = useBackend('instruments.setups').data;
  const connected = useBackend('instruments.connected', undefined, { everyMs: MONITOR_EVERY_MS }).data ?? [];
  if (bench === undefined || !drivers || !saved) return null;
  const source = <SourcePanel bench={bench} />;
  if (!bench) {
    return (
      <div className="instruments">
        <LabInstruments source={source} drivers={drivers} saved={saved} connected={connected} />
      </div>
    );
  }
  return (
    <div className="instruments instruments-virtual">
      <div className="sidebar">{source}</div>
      {connected.map((instrument) => (
        <MonitorPanel key={instrument.setup.name} title={instrument.setup.name} instrument={instrument} />
      ))}
    </div>
  );
}

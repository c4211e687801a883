import { useState } from 'react';
import type { InstrumentStatus } from '../../../src-shared/contract/instrument-setup.ts';
import type { ConnectedInstrument } from '../../../src-shared/contract/instruments.ts';
import { formatExact, formatFixed, formatNumber } from '../../../src-shared/quantities/format.ts';
import { bytesAsHex, bytesAsText, looksLikeText } from '../../../src-shared/text/byte-text.ts';
import { recorderState } from '../../backend/live.ts';
import { Badge, Notice, SimulatedBadge } from '../../ui/feedback.tsx';
import { INSTRUMENT_STATES } from '../../ui/labels.ts';
import { Panel } from '../../ui/Panel.tsx';
import { Fact, Name } from '../../ui/readouts.tsx';
import { Segmented } from '../../ui/Segmented.tsx';

export function StateBadge({ state }: Pick<InstrumentStatus, 'state'>) {
  const { label, tone } = INSTRUMENT_STATES[state];
  return <Badge tone={tone}>{label}</Badge>;
}

const VIEWS = [
  { value: 'text', label: 'Text' },
  { value: 'hex', label: 'Hex' },
] as const;

function Bytes({ bytes }: { bytes: readonly number[] }) {
  const [chosen, setChosen] = useState<'text' | 'hex' | null>(null);
  const view = chosen ?? (looksLikeText(bytes) ? 'text' : 'hex');
  return (
    <>
      <div className="row monitor-heading">
        <h3>Incoming bytes</h3>
        <Segmented label="Show the bytes as" value={view} options={VIEWS} onChange={setChosen} />
      </div>
      <div className="monitor-bytes" role="log" aria-live="off" aria-label="Incoming bytes">
        <pre>{bytes.length === 0 ? 'None yet.' : (view === 'text' ? bytesAsText : bytesAsHex)(bytes)}</pre>
      </div>
    </>
  );
}

export function MonitorPanel({ title, instrument }: { title: string; instrument: ConnectedInstrument }) {
  const { setup, status, monitor } = instrument;
  const recorder = recorderState.use();
  const deliveredHz = recorder?.instruments.find(({ name }) => name === setup.name)?.deliveredHz;
  const warnings = recorder?.warnings.filter((warning) => warning.startsWith(`${setup.name} `)) ?? [];
  const facts = {
    Port: monitor.path,
    'USB ID': setup.usb && `${setup.usb.vendorId}:${setup.usb.productId} ${setup.usb.serialNumber ?? ''}`,
    Device: monitor.description,
    'Set rate': `${formatExact(setup.rateHz)} Hz${setup.speedUp > 1 ? `, sped up ${formatExact(setup.speedUp)}×` : ''}`,
    'Received rate': deliveredHz ? `${formatNumber(deliveredHz)} Hz` : null,
    'Unreadable messages': String(status.rejected),
  };
  const badges = (
    <>
      {status.simulated && <SimulatedBadge />}
      <StateBadge state={status.state} />
    </>
  );
  return (
    <Panel title={title} className="monitor" actions={badges}>
      {status.problem && (
        <Notice tone={status.state === 'streaming' ? 'warning' : INSTRUMENT_STATES[status.state].tone}>
          {status.problem}
        </Notice>
      )}
      {warnings.length > 0 && <Notice tone="warning">{warnings.join(' ')}</Notice>}
      <dl className="monitor-values">
        {setup.channels.map(({ name, role, unit }, index) => (
          <div key={name}>
            <dt className="row">
              <span className={`swatch role-${role}`} />
              <Name>{name}</Name>
              {status.saturated.includes(name) && <Badge tone="danger">Saturated</Badge>}
            </dt>
            <dd>
              {formatFixed(monitor.values[index], 3)} <span className="monitor-unit">{unit}</span>
            </dd>
          </div>
        ))}
      </dl>
      <dl className="facts small">
        {Object.entries(facts).map(
          ([label, fact]) =>
            fact && (
              <Fact key={label} name={label}>
                {fact}
              </Fact>
            ),
        )}
      </dl>
      <Bytes bytes={monitor.bytes} />
    </Panel>
  );
}

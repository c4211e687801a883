import type { InstrumentHealth, LiveChannel } from '../../src-shared/contract/recording.ts';
import { counted, formatExact } from '../../src-shared/quantities/format.ts';
import { readableFrame, recorderState } from '../backend/live.ts';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';
import { INSTRUMENT_STATES } from '../ui/labels.ts';
import { ChartsMenu } from './ChartsMenu.tsx';
import { type BenchChart, isSameChannel } from './charts.ts';
import { readingText } from './expectation.ts';

function Instrument({ health }: { health: InstrumentHealth }) {
  const { name, state, rateHz, missing, rejected } = health;
  const { label, tone } = INSTRUMENT_STATES[state];
  return (
    <span className="row">
      <span className={`lamp tone-${tone}`} />
      <span className="truncate" title={name}>
        {name}
      </span>
      <span className="muted">{state === 'streaming' ? `${formatExact(rateHz)} Hz` : label}</span>
      {missing > 0 && <Badge tone="warning">{counted(missing, 'sample')} lost</Badge>}
      {rejected > 0 && <Badge>{rejected} unreadable</Badge>}
    </span>
  );
}

/** Each instrument's state, the readings of the channels that have no chart, and the choice of charts. */
export function Health({ charts }: { charts: readonly BenchChart[] }) {
  const instruments = recorderState.use()?.instruments ?? [];
  const hasChart = (channel: LiveChannel) => charts.some((chart) => chart.isShown && isSameChannel(chart, channel));
  const others = readableFrame.use()?.channels.filter((channel) => !hasChart(channel)) ?? [];
  if (instruments.length === 0 && charts.every(({ force, isShown }) => force && isShown)) return null;
  return (
    <section className="panel health" aria-label="Instruments">
      {instruments.some(({ simulated }) => simulated) && <SimulatedBadge />}
      {instruments.map((health) => (
        <Instrument key={health.name} health={health} />
      ))}
      <span className="grow" />
      {others.map(({ name, role, now, unit }) => (
        <span key={`${name} ${role}`} className="row">
          <span className={`swatch role-${role}`} />
          <span className="muted truncate" title={name}>
            {name}
          </span>
          <span className="reading">
            {readingText(now, role)} {unit}
          </span>
        </span>
      ))}
      <ChartsMenu charts={charts} />
    </section>
  );
}

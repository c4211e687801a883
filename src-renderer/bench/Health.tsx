import type { InstrumentHealth } from '../../src-shared/contract/recording.ts';
import { formatExact, formatFixed } from '../../src-shared/quantities/format.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { readableFrame, recorderState } from '../backend/live.ts';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';
import { INSTRUMENT_STATES } from '../ui/labels.ts';

function Instrument({ health }: { health: InstrumentHealth }) {
  const { name, state, rateHz, missing, rejected } = health;
  const { label, tone } = INSTRUMENT_STATES[state];
  return (
    <span className="row">
      <span className={`lamp tone-${tone}`} />
      <span className="truncate">{name}</span>
      <span className="muted">{state === 'streaming' ? `${formatExact(rateHz)} Hz` : label}</span>
      {missing > 0 && <Badge tone="warning">{missing} lost</Badge>}
      {rejected > 0 && <Badge>{rejected} unreadable</Badge>}
    </span>
  );
}

/** Each instrument's state, and the readings of the channels that have no strip. */
export function Health({ shownRoles }: { shownRoles: readonly string[] }) {
  const instruments = recorderState.use()?.instruments ?? [];
  const others = readableFrame.use()?.channels.filter(({ role }) => !shownRoles.includes(role)) ?? [];
  if (instruments.length === 0) return null;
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
          <span className="muted">{name}</span>
          <span className="reading">
            {formatFixed(now, isForceRole(role) ? 1 : role === 'torque' ? 3 : 2)} {unit}
          </span>
        </span>
      ))}
    </section>
  );
}

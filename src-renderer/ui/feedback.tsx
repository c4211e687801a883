import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { KeepUnits } from './KeepUnits.tsx';
import type { Tone } from './toasts.ts';

const ICONS: Record<Tone, LucideIcon> = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Notice({ tone = 'info', action, children }: { tone?: Tone; action?: ReactNode; children: ReactNode }) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon size={15} aria-hidden />
      <div className="notice-text">
        <KeepUnits>{children}</KeepUnits>
      </div>
      {action}
    </div>
  );
}

export function Badge({ tone = 'info', children }: { tone?: Tone | 'simulated'; children: ReactNode }) {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

export const SimulatedBadge = () => <Badge tone="simulated">Simulated</Badge>;
export const AssumedBadge = () => <Badge tone="warning">Assumed</Badge>;
export const AmplitudeBadge = ({ isMeasured }: { isMeasured: boolean }) =>
  isMeasured ? <Badge tone="good">Measured</Badge> : <Badge>Nominal</Badge>;

/** What stands in place of missing content: it says what to do next. */
export function Empty({ title, actions, children }: { title: string; actions?: ReactNode; children: ReactNode }) {
  return (
    <div className="empty">
      <h2>{title}</h2>
      <p>
        <KeepUnits>{children}</KeepUnits>
      </p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

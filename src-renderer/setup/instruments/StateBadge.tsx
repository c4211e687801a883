import type { InstrumentStatus } from '../../../src-shared/contract/instrument-setup.ts';
import { Badge } from '../../ui/feedback.tsx';
import type { Tone } from '../../ui/toasts.ts';

const STATES: Record<InstrumentStatus['state'], { label: string; tone: Tone }> = {
  connecting: { label: 'Connecting', tone: 'info' },
  streaming: { label: 'Streaming', tone: 'good' },
  silent: { label: 'Silent', tone: 'warning' },
  disconnected: { label: 'Disconnected', tone: 'danger' },
};

export function StateBadge({ state }: Pick<InstrumentStatus, 'state'>) {
  return <Badge tone={STATES[state].tone}>{STATES[state].label}</Badge>;
}

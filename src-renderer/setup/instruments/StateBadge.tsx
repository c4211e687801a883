import type { InstrumentStatus } from '../../../src-shared/contract/instrument-setup.ts';
import { Badge } from '../../ui/feedback.tsx';
import { INSTRUMENT_STATES } from '../../ui/instrument-states.ts';

export function StateBadge({ state }: Pick<InstrumentStatus, 'state'>) {
  const { label, tone } = INSTRUMENT_STATES[state];
  return <Badge tone={tone}>{label}</Badge>;
}

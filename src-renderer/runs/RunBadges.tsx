import type { Run } from '../../src-shared/contract/run.ts';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';

export function RunBadges({ run }: { run: Pick<Run, 'status' | 'simulated' | 'excluded'> }) {
  return (
    <>
      {run.simulated && <SimulatedBadge />}
      {run.status === 'recording' && <Badge tone="danger">Recording</Badge>}
      {run.status === 'interrupted' && <Badge tone="warning">Interrupted</Badge>}
      {run.excluded && <Badge>Excluded</Badge>}
    </>
  );
}

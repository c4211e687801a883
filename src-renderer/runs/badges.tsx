import type { ListedRun } from '../../src-shared/contract/runs.ts';
import { usePalette } from '../charts/palette.ts';
import { Badge, SimulatedBadge } from '../ui/feedback.tsx';
import { colourOf, type Painted } from './curves.ts';

export function RunBadges({
  run,
}: {
  run: Pick<ListedRun, 'status' | 'simulated' | 'excluded'> & { doubted?: boolean; outdated?: boolean };
}) {
  return (
    <>
      {run.simulated && <SimulatedBadge />}
      {run.status === 'recording' && <Badge tone="danger">Recording</Badge>}
      {run.status === 'interrupted' && <Badge tone="warning">Interrupted</Badge>}
      {run.doubted && <Badge tone="warning">In doubt</Badge>}
      {run.outdated && <Badge tone="warning">New analysis</Badge>}
      {run.excluded && <Badge>Excluded</Badge>}
    </>
  );
}

export function ChannelSwatch({ channel }: { channel: Painted }) {
  return <span className="swatch" style={{ background: usePalette()[colourOf(channel)] }} />;
}

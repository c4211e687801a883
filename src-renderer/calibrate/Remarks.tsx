import type { Remark } from '../../src-shared/contract/fit.ts';
import type { Values } from '../../src-shared/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { showToast } from '../ui/toasts.ts';
import { ObservationLink } from './ObservationLink.tsx';
import type { FitProps } from './use-calibration.ts';

const MOST_OUTLIERS_LISTED = 5;

/** What to know before trusting the fit, each with what can be done about it. */
export function Remarks({ state: { session }, calibration, observations }: FitProps) {
  const flagged = new Set(
    calibration.points.filter(({ outlier }) => outlier).map(({ observationId }) => observationId),
  );
  const outliers = observations.filter(({ id }) => flagged.has(id));

  async function queue(trial: Values) {
    const added = await attempt(call('trials.add', { sessionId: session.id, trials: [trial] }));
    if (added !== undefined) showToast('The trial is in the Bench’s queue.', { tone: 'good' });
  }

  function draw({ kind, text }: Remark) {
    if (kind === 'outlier' && outliers.length <= MOST_OUTLIERS_LISTED) {
      return outliers.map((observation) => {
        const exclude = () => attempt(call('observations.exclude', { ids: [observation.id], excluded: true }));
        const action = (
          <Button aria-label={`Exclude ${observation.label}`} onPress={exclude}>
            Exclude
          </Button>
        );
        return (
          <Notice key={observation.id} tone="warning" action={action}>
            <ObservationLink observation={observation} /> lies far from the rest. It stays in the fit unless you exclude
            it.
          </Notice>
        );
      });
    }
    const trial = calibration.evidence.coefficients.find(({ reason }) => reason === text)?.freeingTrial;
    const action = trial && session.closedAt === null && <Button onPress={() => queue(trial)}>Queue it</Button>;
    return (
      <Notice key={text} tone={kind === 'unused' || kind === 'scatter' ? 'info' : 'warning'} action={action}>
        {text}
      </Notice>
    );
  }

  return calibration.remarks.flatMap(draw);
}

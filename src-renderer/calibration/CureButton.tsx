import type { ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Cure } from '../../src-shared/contract/remark.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { showToast } from '../ui/toasts.ts';
import type { Calibrating } from './use-calibration.ts';

interface CureProps {
  cure: Cure;
  state: Calibrating;
  observations: readonly ScreenedObservation[];
}

const setExcluded = (ids: number[], excluded: boolean) => attempt(call('observations.exclude', { ids, excluded }));

async function queue(sessionId: number, trials: Values[]) {
  const added = await attempt(call('trials.add', { sessionId, trials }));
  const text = trials.length > 1 ? 'The trials are in the Bench’s queue.' : 'The trial is in the Bench’s queue.';
  if (added !== undefined) showToast(text, { tone: 'good' });
}

/** Null for what cannot be done in this session. */
function actionOf({ cure, state, observations }: CureProps): { label: string; run(): unknown } | null {
  const { session, spec, selection, select } = state;
  switch (cure.kind) {
    case 'use-uncorrected':
      return { label: 'Use them anyway', run: () => select({ useUncorrected: true }) };
    case 'merge-copies':
      return { label: 'Count copies once', run: () => select({ mergeCopies: true }) };
    case 'absolute-residuals':
      return { label: 'Use absolute residuals', run: () => select({ residuals: 'absolute' }) };
    case 'robust-loss':
      return { label: 'Use a robust loss', run: () => select({ loss: 'huber' }) };
    case 'correction':
      return { label: 'Fit with a correction', run: () => select({ model: { ...spec, correction: [] } }) };
    case 'confirm-units': {
      const confirmedUnits = [...new Set([...selection.confirmedUnits, ...cure.keys])];
      return { label: 'The numbers are right', run: () => select({ confirmedUnits }) };
    }
    case 'check-units':
      return { label: 'Check units again', run: () => select({ confirmedUnits: [] }) };
    case 'exclude': {
      const label = observations.find(({ id }) => id === cure.observationId)?.label;
      return { label: `Exclude ${label}`, run: () => setExcluded([cure.observationId], true) };
    }
    case 'include':
      return { label: 'Use again', run: () => setExcluded(cure.observationIds, false) };
    case 'queue':
      if (session.closedAt !== null) return null;
      return {
        label: cure.trials.length > 1 ? 'Add these trials' : 'Add this trial',
        run: () => queue(session.id, cure.trials),
      };
  }
}

export function CureButton(props: CureProps) {
  const action = actionOf(props);
  return action && <Button onPress={action.run}>{action.label}</Button>;
}

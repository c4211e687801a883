import type { ReactNode } from 'react';

import type { Session } from '../../src-shared/contract/sessions.ts';

import { recorderState, useIsBusy } from '../backend/live.ts';
import { useBackend } from '../backend/queries.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { navigate } from '../ui/route.ts';
import { useLastRun } from './use-last-run.ts';

/** What the last run measured; during a run, whether the Bench still shows the conditions that it is stored with. */
export function RunNotice({ session, stripChoice }: { session: Session; stripChoice: ReactNode }) {
  const { runConditions, lastRun } = recorderState.use() ?? {};
  const busy = useIsBusy();
  const isVirtual = useBackend('instruments.virtualBench').data && session.simulated;
  const summary = useLastRun(session.id);
  const planned = useBackend('trials.list', { sessionId: session.id }).data ?? [];
  if (runConditions && Object.entries(session.conditions).some(([key, value]) => runConditions[key] !== value)) {
    return (
      <Notice tone="warning">
        This run is stored with the conditions from its start. You can correct them later in Runs.
      </Notice>
    );
  }
  if (lastRun?.problem) return <Notice tone="danger">{lastRun.problem}</Notice>;
  if (isVirtual && !busy && !lastRun) {
    return (
      <Notice>
        Press Record to grind one slot, or Hands-free to grind all planned trials. Zero removes the offset.
      </Notice>
    );
  }
  if (!summary) return null;

  const { observations, remarks, warnings, name, id } = summary;
  const isSound = warnings.length === 0 && observations.length > 0 && observations.every(({ corrected }) => corrected);
  const notes = [
    ...(observations.length === 0 ? remarks : []),
    observations.length > 1 && `It has ${observations.length} cuts. The numbers below are of the last cut.`,
    observations.some(({ corrected }) => !corrected) &&
      'The means are not zeroed, because the run has no air to measure the zero.',
    ...warnings,
  ];
  const finished = planned.length > 0 && planned.every(({ status }) => status === 'done' || status === 'skipped');
  return (
    <Notice
      tone={isSound ? 'good' : 'warning'}
      action={
        <>
          {stripChoice}
          <Button onPress={() => navigate('runs', id)}>Review</Button>
          {finished && <Button onPress={() => navigate('calibrate', session.id)}>The plan is done: calibrate</Button>}
        </>
      }
    >
      <strong>{name} is stored.</strong> {[...new Set(notes)].filter(Boolean).join(' ')}
    </Notice>
  );
}

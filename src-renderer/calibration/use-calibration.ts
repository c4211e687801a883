import { useEffect, useMemo, useState } from 'react';
import { modelText } from '../../src-shared/calibration/model-text.ts';
import type { CoefficientSet, Scope } from '../../src-shared/contract/coefficient-set.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Calibration, FitOutcome, FitRequest, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { FitSelection } from '../../src-shared/contract/fit-selection.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { scopeOf } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import type { Task } from '../backend/task.ts';
import { useTask } from '../backend/task.ts';
import { useSetInUse } from '../sessions/use-set-in-use.ts';
import { otherSessionIds, requestOf } from './selection.ts';
import { useFittedSpec } from './use-fitted-spec.ts';
import { useSelection } from './use-selection.ts';
import { useStartingSpec } from './use-starting-spec.ts';

/** All that the parts of the Calibrate screen share. */
export interface Calibrating {
  session: Session;
  model: Model;
  spec: ModelSpec;
  /** Null while the session has no tool or material. */
  scope: Scope | null;
  inUse: CoefficientSet | null;
  selection: FitSelection;
  select(change: Partial<FitSelection>): void;
  /** The latest answer for this model, with the request that it answers. */
  outcome: (FitOutcome & { request: FitRequest }) | null;
  /** Whether that answer is for what is picked now. */
  isFresh: boolean;
  /** The fit of what is picked now ended without an answer. */
  isCancelled: boolean;
  fitting: Task;
  refit(): void;
}

/** What a tab that needs a fit is given. */
export interface FitProps {
  state: Calibrating;
  calibration: Calibration;
  observations: readonly ScreenedObservation[];
}

/** Fits at once, and again whenever the selection, the observations, the library or the set in use change. */
export function useCalibration(session: Session, sessionModel: ModelSpec): Calibrating {
  const { selection, select, isLoading } = useSelection(session.id, sessionModel);
  const observations = useBackend('observations.list', {
    sessionIds: [session.id, ...otherSessionIds(selection)],
  }).data;
  const named = useStartingSpec(selection.model ?? sessionModel, session, observations);
  const spec = useFittedSpec(named, session, selection, observations);
  const model = useMemo(() => resolveModel(spec), [spec]);
  const inUse = useSetInUse({ ...session, model: spec });
  const inUseId = inUse === undefined ? undefined : (inUse?.id ?? null);
  const [attempt, setAttempt] = useState(0);
  const question = useMemo(
    () =>
      !isLoading && observations && inUseId !== undefined
        ? { request: { ...requestOf(session.id, selection, observations), model: spec }, attempt }
        : undefined,
    [session, selection, isLoading, observations, inUseId, spec, attempt],
  );

  const fitting = useTask();
  const { run, cancel } = fitting;
  const [answer, setAnswer] = useState<{ question: typeof question; outcome: Calibrating['outcome'] }>();
  const [unanswered, setUnanswered] = useState<typeof question>();
  useEffect(() => {
    if (!question) return;
    const { request } = question;
    void run((options) => call('calibration.fit', request, options)).then((found) =>
      found ? setAnswer({ question, outcome: { ...found, request } }) : setUnanswered(question),
    );
    return cancel;
  }, [question, run, cancel]);

  return {
    session,
    model,
    spec,
    scope: scopeOf({ ...session, model: spec }),
    inUse: inUse ?? null,
    selection,
    select,
    outcome: answer?.question && modelText(answer.question.request.model) === modelText(spec) ? answer.outcome : null,
    isFresh: question !== undefined && answer?.question === question,
    isCancelled: question !== undefined && unanswered === question && !fitting.running,
    fitting,
    refit: () => setAttempt(attempt + 1),
  };
}

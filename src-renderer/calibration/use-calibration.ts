import { useEffect, useMemo, useState } from 'react';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import { startingPowerLaw } from '../../src-shared/calibration/starting-power-law.ts';
import type { FitSelection } from '../../src-shared/contract/calibration.ts';
import type { CoefficientSet, Scope } from '../../src-shared/contract/coefficient-set.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Calibration, FitOutcome, FitRequest, ScreenedObservation } from '../../src-shared/contract/fit.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { isConfigurable, resolveModel } from '../../src-shared/models/registry.ts';
import { scopeOf } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt, type Task, useTask } from '../backend/task.ts';
import { useSetInUse } from '../sessions/session-queries.ts';
import { DEFAULT_SELECTION, otherSessionIds, requestOf, selectionUnder } from './selection.ts';
import { useFittedSpec } from './use-fitted-spec.ts';

/** A session's fit options, which are stored at every change. The caller is keyed by the session. */
function useSelection(sessionId: number, spec: ModelSpec) {
  const { data: stored, isLoading } = useBackend('calibration.selection', { id: sessionId });
  // The screen does not wait for a change to be stored and read back.
  const [picked, setPicked] = useState<FitSelection>();
  const latest = picked ?? stored ?? DEFAULT_SELECTION;
  const sessionModel = modelText(spec);
  const selection = useMemo(() => selectionUnder(sessionModel, latest), [sessionModel, latest]);

  function select(change: Partial<FitSelection>) {
    const next = { ...selection, ...change, sessionModel };
    setPicked(next);
    void attempt(call('calibration.select', { id: sessionId, selection: next }));
  }

  return { selection, select, isLoading };
}

/** A power law whose factors and forces nobody has chosen. */
export const isOpenPowerLaw = (spec: ModelSpec): boolean => isConfigurable(spec) && !spec.factors && !spec.outputs;

/** A power law that was chosen before there were trials follows them, unless it has a set in use as it is. */
function useStartingSpec(named: ModelSpec, session: Session, observations: readonly Observation[] = []) {
  const inUse = useSetInUse({ ...session, model: named });
  const follows = isOpenPowerLaw(named) && inUse === null;
  // As text, so that the same factors give the same spec.
  const text = follows ? JSON.stringify(startingPowerLaw(observations)) : undefined;
  return useMemo((): ModelSpec => (text ? JSON.parse(text) : named), [named, text]);
}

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

import type { z } from 'zod';
import { type CalibrationTask, calibrate } from '../../src-shared/calibration/calibrate.ts';
import { withCorrectionFactors } from '../../src-shared/calibration/model-spec.ts';
import { screenObservations } from '../../src-shared/calibration/screening.ts';
import { namesOf } from '../../src-shared/calibration/wording.ts';
import type { CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import { type Calibration, type FitOutcome, fitRequest } from '../../src-shared/contract/fit.ts';
import type { Remark } from '../../src-shared/contract/remark.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { missingInputsText, requireModel, requireScope } from '../../src-shared/sessions/sessions.ts';
import { doubtfulStandInSentence, doubtfulStandIns, standInSentences, standIns } from '../runs/stand-ins.ts';
import { adoptedSet, adoptSet, listSets, saveSet } from '../store/coefficient-sets.ts';
import { type Database, write } from '../store/database.ts';
import { savedEquations } from '../store/equations.ts';
import { listObservations } from '../store/observations.ts';
import { getSession } from '../store/sessions.ts';

type Request = z.input<typeof fitRequest> & {
  /** For the command line, which cannot ask for a condition that only some runs lack. */
  assumesVaried?: boolean;
};
type Progress = CalibrationTask['progress'];

function mixingRemarks(session: Session, others: readonly Session[], { observations }: CalibrationTask): Remark[] {
  const fitted = new Set(observations.filter(({ use }) => use === 'calibration').map(({ sessionId }) => sessionId));
  const foreign = others.filter(
    ({ id, toolId, materialId }) => fitted.has(id) && (toolId !== session.toolId || materialId !== session.materialId),
  );
  if (foreign.length === 0) return [];
  const names = namesOf(foreign.map(({ name }) => name));
  const text = `Fitted with observations of another tool or material (${names}).`;
  const { tool, material } = session;
  const owner = tool && material ? ` The set will belong to ${tool.name} on ${material.name}.` : '';
  return [{ kind: 'mixed', text: text + owner }];
}

/** The observations that a request names, screened, with all else that a fit or a ranking needs. */
export function sessionTask(
  db: Database,
  { assumesVaried, ...request }: Request,
  progress?: Progress,
): CalibrationTask {
  const { sessionId, otherSessionIds, model: chosen, ...options } = fitRequest.parse(request);
  const session = getSession(db, sessionId);
  const others = otherSessionIds.map((id) => getSession(db, id));
  const named = chosen ?? requireModel(session);
  const model = resolveModel(named);
  const stored = listObservations(db, { sessionIds: [sessionId, ...otherSessionIds] });
  const late = new Map([session, ...others].flatMap((each) => [...standIns(db, model, each, stored)]));
  const doubtful = new Map(
    (assumesVaried ? [session, ...others] : []).flatMap((each) => [...doubtfulStandIns(model, each, stored)]),
  );
  const completed = stored.map((observation) => ({
    ...observation,
    inputs: { ...doubtful.get(observation.id), ...late.get(observation.id), ...observation.inputs },
  }));
  const spec = withCorrectionFactors(named, completed, options, session.simulated);
  const task: CalibrationTask = {
    model: spec,
    observations: screenObservations(resolveModel(spec), completed, options, session.simulated),
    options,
    inUse: adoptedSet(db, { ...session, model: spec }),
    simulated: session.simulated,
    doubt: doubtfulStandInSentence(doubtful.values()),
    equations: savedEquations(db),
    progress,
  };
  const filling = standInSentences(late.values()).map((text): Remark => ({ kind: 'mixed', text }));
  return { ...task, remarks: [...mixingRemarks(session, others, task), ...filling] };
}

/** Names all at once what the model needs and no observation has. Screening would name only the first. */
export function refuseIfLacking(session: Session, { model, observations }: CalibrationTask): void {
  if (observations.length === 0) return;
  const conditions = Object.assign({}, ...observations.map(({ inputs }) => inputs));
  const missing = missingInputsText(resolveModel(model), { ...session, conditions });
  if (missing) throw new Refusal(missing);
}

/** Fits a session's observations. If there is no fit, `problem` says why. */
export function fitSession(db: Database, request: Request, progress?: Progress): FitOutcome {
  const task = sessionTask(db, request, progress);
  const observations = [...task.observations];
  try {
    refuseIfLacking(getSession(db, request.sessionId), task);
    return { observations, calibration: calibrate(task), problem: null };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // A cancellation is a Refusal too, and this raises it again.
    progress?.(1, 'Fitting');
    return { observations, calibration: null, problem: error.message };
  }
}

/** What a new set belongs to, and is named after. A session is one. */
export type SetOwner = Pick<Session, 'toolId' | 'materialId' | 'name'> & { id: number | null };

/** Stores a fit as a new set and puts it in use. */
export function adoptCalibration(
  db: Database,
  owner: SetOwner,
  calibration: Calibration,
  name?: string,
): CoefficientSet {
  const { model, simulated, values, evidence } = calibration;
  const scope = requireScope({ ...owner, model, simulated });
  return write(db, () => {
    const numbered = `Fit ${listSets(db, scope).length + 1}: ${owner.name}`.slice(0, 200);
    const set = saveSet(db, { ...scope, sessionId: owner.id, name: name ?? numbered, values, evidence });
    adoptSet(db, set.id);
    return set;
  });
}

import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import type { Model } from '../../src-shared/models/model.ts';
import { formatQuantity, lowerLabel } from '../../src-shared/quantities/format.ts';
import { sameLevel } from '../../src-shared/quantities/levels.ts';
import { quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import type { Database } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { settingOf } from '../store/run-settings.ts';
import { getRun } from '../store/runs.ts';
import { getSession } from '../store/sessions.ts';

const isCondition = (key: string) => quantityOf(key).owner === 'condition';

/** Today's values of those of the session's tool and material that the run was made with. */
function libraryValues(db: Database, session: Session, runId: number): Values {
  const { tool, material } = settingOf(db, getRun(db, runId));
  return {
    ...(material?.id === session.materialId && session.material?.values),
    ...(tool?.id === session.toolId && session.tool?.values),
  };
}

/** Whether an observation gives another value than the Bench's, so that a blank may stand for any. */
const differsFromBench = (session: Session, own: readonly Observation[], key: string) =>
  own.some(({ inputs }) => Object.hasOwn(inputs, key) && !sameLevel(key, inputs[key], session.conditions[key]));

/**
 * By observation id, what a session offers for the inputs that a model needs and an observation lacks. They are never
 * stored, and whoever uses them names them. A blank among other values of a condition stays blank: it may have varied.
 */
export function standIns(
  db: Database,
  model: Model,
  session: Session,
  observations: readonly Observation[],
): Map<number, Values> {
  const own = observations.filter(({ sessionId }) => sessionId === session.id);
  const unknown = model.inputs.filter((key) => own.every(({ inputs }) => !Object.hasOwn(inputs, key)));
  const forRows = pick(inputsOf(session), unknown);
  const unvaried = model.inputs.filter((key) => !differsFromBench(session, own, key));
  const forRuns = pick(session.conditions, unvaried);
  return new Map(
    own.map(({ id, runId, inputs }) => {
      const lacking = model.inputs.filter((key) => !Object.hasOwn(inputs, key));
      if (lacking.length === 0) return [id, {}];
      return [id, pick(runId === null ? forRows : { ...libraryValues(db, session, runId), ...forRuns }, lacking)];
    }),
  );
}

/**
 * By observation id, the Bench's values for the blanks that `standIns` leaves. Scripts give each file only the conditions
 * in which it differs from its session, and rely on these. Of a run with no condition at all, too little is known.
 */
export function doubtfulStandIns(
  model: Model,
  session: Session,
  observations: readonly Observation[],
): Map<number, Values> {
  const own = observations.filter(({ sessionId }) => sessionId === session.id);
  const varied = model.inputs.filter((key) => differsFromBench(session, own, key));
  const runs = own.filter(({ runId, excluded, inputs }) => runId && !excluded && Object.keys(inputs).some(isCondition));
  return new Map(
    runs.map(({ id, inputs }) => {
      const lacking = varied.filter((key) => !Object.hasOwn(inputs, key));
      return [id, pick(session.conditions, lacking)];
    }),
  );
}

function sentenceOn(start: string, entries: readonly [string, number][]): string[] {
  const texts = entries.map(([key, value]) => `${lowerLabel(key)} ${formatQuantity(key, value)}`);
  return texts.length > 0 ? [`${start}: ${[...new Set(texts)].join(', ')}.`] : [];
}

export const doubtfulStandInSentence = (used: Iterable<Values>): string | undefined =>
  sentenceOn(
    'Some runs lack a condition that was varied, and are given the session’s',
    [...used].flatMap((values) => Object.entries(values)),
  )[0];

/** A sentence for the conditions among them, and one for the values of tool and material. */
export function standInSentences(used: Iterable<Values>): string[] {
  const entries = [...used].flatMap((values) => Object.entries(values));
  const conditions = entries.filter(([key]) => isCondition(key));
  const others = entries.filter(([key]) => !isCondition(key));
  return [
    ...sentenceOn('Where not given, assumed to be as the session’s Bench is set', conditions),
    ...sentenceOn('Not recorded with the runs, so taken from today’s library', others),
  ];
}

/** Each observation's inputs together with its stand-ins, and the sentences that name those. */
export function modelInputs(db: Database, sessionIds: readonly number[]) {
  const all = sessionIds.flatMap((id) => {
    const session = getSession(db, id);
    const model = modelOf(session);
    const observations = listObservations(db, { sessionIds: [id] });
    const assumed = model && standIns(db, model, session, observations);
    return observations.map(({ id, inputs }) => ({ id, inputs, assumed: assumed?.get(id) ?? {} }));
  });
  return {
    observations: all.map(({ id, inputs, assumed }) => ({ id, inputs: { ...assumed, ...inputs } })),
    assumptions: standInSentences(all.map(({ assumed }) => assumed)),
  };
}

import { correctionSentences } from '../../src-shared/calibration/disputed.ts';
import type { CoefficientEstimate, CoefficientSet } from '../../src-shared/contract/coefficient-set.ts';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Observation } from '../../src-shared/contract/observation.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { namingBy, writtenPowerLaw } from '../../src-shared/models/formulas/power-law.ts';
import { coefficientsIn, type Model } from '../../src-shared/models/model.ts';
import { isConfigurable } from '../../src-shared/models/registry.ts';
import { forecast } from '../../src-shared/prediction/forecast.ts';
import { varies } from '../../src-shared/quantities/levels.ts';
import { quantityOf, type Values } from '../../src-shared/quantities/quantities.ts';
import { conditionKeys, forceKeys, modelOf } from '../../src-shared/sessions/sessions.ts';
import { standInSentences, standIns } from '../runs/stand-ins.ts';
import { adoptedSet, listSets } from '../store/coefficient-sets.ts';
import type { Database } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { listColumns } from '../store/own-columns.ts';
import { settingOf } from '../store/run-settings.ts';
import { getRun, sessionRunIds } from '../store/runs.ts';
import { getSession } from '../store/sessions.ts';
import { listTrials } from '../store/trials.ts';

/** The session's own calibration speaks for it, even once a later session's has been adopted. */
function setOf(db: Database, session: Session): { set: CoefficientSet | null; standing: string } {
  const inUse = adoptedSet(db, session);
  const own = listSets(db, session).find(({ sessionId }) => sessionId === session.id);
  if (inUse?.sessionId === session.id) return { set: inUse, standing: 'fitted to this session, and in use' };
  if (own) return { set: own, standing: 'fitted to this session, but not in use' };
  return { set: inUse, standing: inUse ? 'in use, but not fitted to this session' : 'not calibrated' };
}

export interface Comparison {
  readonly key: string;
  readonly measured: number | undefined;
  readonly standardError: number | undefined;
  readonly predicted: number | undefined;
  readonly band: { low: number; high: number } | undefined;
  /** (measured − predicted) / predicted. */
  readonly deviation: number | undefined;
}

const withoutConditions = (values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([key]) => quantityOf(key).owner !== 'condition'));

/** An assumed condition goes into the prediction, and stays blank among the observation's own. */
function compared(model: Model | null, set: CoefficientSet | null, observation: Observation, assumed: Values = {}) {
  const modelInputs = { ...assumed, ...observation.inputs };
  const prediction = model && forecast({ model, set }, modelInputs);
  const band = prediction?.ok ? prediction.band : null;
  const comparisons = forceKeys(model).map((key): Comparison => {
    const [measured, predicted] = [observation.forces[key], prediction?.ok ? prediction.forces[key] : undefined];
    const deviation = measured !== undefined && predicted ? measured / predicted - 1 : undefined;
    return { key, measured, standardError: observation.errors[key], predicted, band: band?.[key], deviation };
  });
  const remarks = [
    observation.excluded && 'Excluded.',
    observation.doubted && 'In doubt.',
    !observation.corrected && 'Not zeroed.',
    prediction && !prediction.ok && prediction.reason,
  ];
  return {
    ...observation,
    inputs: { ...withoutConditions(assumed), ...observation.inputs },
    modelInputs,
    comparisons,
    remark: remarks.filter(Boolean).join(' '),
  };
}

/** The keys of the model's inputs that nobody measured or gave for this observation. */
function assumedKeys(
  { inputs, modelInputs }: { inputs: Values; modelInputs: Values },
  items: readonly (LibraryItem | null | undefined)[],
): string[] {
  const isTypical = (key: string) =>
    items.some((item) => item?.assumed.includes(key) && item.values[key] === inputs[key]);
  return Object.keys(modelInputs).filter((key) => !Object.hasOwn(inputs, key) || isTypical(key));
}

type CoefficientRow = Omit<CoefficientEstimate, 'status' | 'freeingTrial'> & { label: string; status: string };

function coefficientRows(model: Model, set: CoefficientSet | null): CoefficientRow[] {
  return (set ? coefficientsIn(model, set.values) : model.coefficients).map(({ name, label, value }) => ({
    name,
    label,
    value: set?.values[name] ?? value,
    stderr: null,
    low: null,
    high: null,
    reason: null,
    status: set ? 'given' : 'default',
    ...set?.evidence?.coefficients.find((estimate) => estimate.name === name),
  }));
}

/** All that a workbook or a report of a session says. */
export function sessionContent(db: Database, sessionId: number) {
  const session = getSession(db, sessionId);
  const model = modelOf(session);
  const { set, standing } = setOf(db, session);
  const stored = listObservations(db, { sessionIds: [sessionId] });
  const assumed = model ? standIns(db, model, session, stored) : new Map<number, Values>();
  const runs = sessionRunIds(db, sessionId).map((runId) => {
    const run = getRun(db, runId);
    return { ...run, setting: settingOf(db, run) };
  });
  const observations = stored.map((each) => {
    const observation = compared(model, set, each, assumed.get(each.id));
    const run = runs.find(({ id }) => id === each.runId);
    return {
      ...observation,
      assumed: assumedKeys(observation, [run?.setting.tool, run?.setting.material, session.tool, session.material]),
      // A row of a table has the time of its import, as an undated run has.
      measuredAt: run && !run.snapshot.undated ? each.observedAt : undefined,
    };
  });
  const inputs = observations.map((observation) => observation.inputs);
  const givenConditions = inputs.flatMap(Object.keys).filter((key) => quantityOf(key).owner === 'condition');
  const inputKeys = [...new Set([...conditionKeys(model), ...(model?.inputs ?? givenConditions)])];
  const isPartlyKnown = (key: string) => new Set(inputs.map((each) => Object.hasOwn(each, key))).size > 1;
  const naming = namingBy(listColumns(db));
  const fitted = new Set(set?.sessionId === sessionId ? set.evidence?.observations.map(({ label }) => label) : []);
  const isVaried = (key: string) => varies(inputs, key) || isPartlyKnown(key);
  const reportedKeys = [...new Set([...inputKeys, ...givenConditions])];
  return {
    session,
    model,
    set,
    setName: `${set?.name ?? (model?.needsCalibration ? 'None yet' : 'Default coefficients')} (${standing})`,
    coefficients: model && (set || !model.needsCalibration) ? coefficientRows(model, set) : [],
    equations: model && set && isConfigurable(set.model) ? writtenPowerLaw(model, set.values, naming) : [],
    naming,
    correction: model && set ? correctionSentences(model, set) : [],
    observations,
    assumptions: standInSentences(assumed.values()),
    inputKeys,
    /** Those that differ between the observations, or that only some of them give. */
    variedKeys: inputKeys.filter(isVaried),
    /** The same, with the conditions that the model does not read. */
    allVariedKeys: reportedKeys.filter(isVaried),
    /** The conditions that have one level at most, whether the model reads them or not. */
    unvariedKeys: [...new Set([...conditionKeys(model), ...givenConditions])].filter((key) => !varies(inputs, key)),
    /** The user chose to fit the set to cuts that are not zeroed. */
    usesUncorrected: observations.some(
      ({ label, corrected, excluded, doubted }) => !corrected && !excluded && !doubted && fitted.has(label),
    ),
    trials: listTrials(db, sessionId),
    runs,
  };
}

export type SessionContent = ReturnType<typeof sessionContent>;

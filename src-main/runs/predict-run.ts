import { isDeepStrictEqual } from 'node:util';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { RunDetail, RunPrediction, RunSetting } from '../../src-shared/contract/runs.ts';
import { defaultCoefficients, type Model } from '../../src-shared/models/model.ts';
import { resolveModel } from '../../src-shared/models/registry.ts';
import { forcesOf } from '../../src-shared/prediction/forecast.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { inputsOf, pick } from '../../src-shared/quantities/values.ts';
import { missingInputs, missingInputsText } from '../../src-shared/sessions/sessions.ts';
import { adoptedSets } from '../store/coefficient-sets.ts';
import type { Database } from '../store/database.ts';
import { listObservations } from '../store/observations.ts';
import { getSession } from '../store/sessions.ts';
import { outputsOf } from './observe.ts';
import { standInSentences, standIns } from './stand-ins.ts';

/** What a fit of the run's session takes for the inputs that the run lacks. */
function standInsOf(db: Database, { id, sessionId }: Run, model: Model, lacking: readonly string[]): Values {
  if (sessionId === null || lacking.length === 0) return {};
  const observations = listObservations(db, { sessionIds: [sessionId] });
  const own = observations.find(({ runId }) => runId === id);
  return pick((own && standIns(db, model, getSession(db, sessionId), observations).get(own.id)) ?? {}, lacking);
}

export function predictRun(db: Database, run: Run, setting: RunSetting): RunPrediction {
  const none = { predictedBy: null, predictions: [], assumptions: [] };
  if (!setting.model) return { ...none, predictionProblem: null };
  const model = resolveModel(setting.model);
  const { coefficients, coefficientSet } = setting;
  if (model.needsCalibration && coefficientSet === null) return { ...none, predictionProblem: model.trust };
  const predictedBy = `${model.name}, ${coefficientSet === null ? 'published coefficients' : `“${coefficientSet}”`}`;
  const assumed = standInsOf(db, run, model, missingInputs(model, { ...setting, conditions: run.conditions }));
  const known = { ...setting, conditions: { ...assumed, ...run.conditions } };
  const missing = missingInputsText(model, known);
  if (missing) return { ...none, predictedBy, predictionProblem: missing };
  const values = coefficientSet === null ? { ...defaultCoefficients(model), ...coefficients } : coefficients;
  const prediction = forcesOf({ model, set: { values, evidence: null } })(inputsOf(known));
  if (!prediction.ok) return { ...none, predictedBy, predictionProblem: prediction.reason };
  const predictions = outputsOf(setting).flatMap(([key, role]) => {
    const force = prediction.forces[key];
    return force === undefined ? [] : { key, role, force };
  });
  return { predictedBy, predictions, assumptions: standInSentences([assumed]), predictionProblem: null };
}

export function adoptedPredictions(db: Database, run: Run, setting: RunSetting): RunDetail['adopted'] {
  const owner = { toolId: setting.tool?.id ?? null, materialId: setting.material?.id ?? null };
  const ownModel = setting.model && modelText(setting.model);
  return adoptedSets(db, { ...owner, simulated: run.simulated })
    .filter(({ model, values }) => modelText(model) !== ownModel || !isDeepStrictEqual(values, setting.coefficients))
    .map(({ id, model, name, values }) => ({
      setId: id,
      ...predictRun(db, run, { ...setting, model, coefficients: values, coefficientSet: name }),
    }));
}

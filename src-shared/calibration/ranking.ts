import type { ModelSpec } from '../contract/common.ts';
import type { RankedModel, Ranking } from '../contract/fit.ts';
import { formatPercent } from '../format.ts';
import { defaultCoefficients, type Model } from '../models/model.ts';
import { POWER_LAW_ID } from '../models/power-law.ts';
import { isConfigurable, PAPER_MODELS, resolveModel } from '../models/registry.ts';
import type { Values } from '../quantities.ts';
import { Refusal } from '../refusal.ts';
import { own, pick } from '../values.ts';
import { aiccOf, type CalibrationTask, calibrationObservations } from './calibrate.ts';
import { fitCoefficients } from './fit.ts';
import { leaveOneOutError } from './leave-one-out.ts';
import { varies } from './levels.ts';
import { objectiveOf } from './objective.ts';
import { inputsIn, meanError, type Point, pointsOf, predictions } from './points.ts';
import { lowerLabel } from './wording.ts';

/** Leave-one-out errors within this ratio are too close to call on a few dozen trials. */
const CLOSE = 1.05;

/** The paper's own values for inputs that no observation has. */
function assumedInputs(model: Model, points: readonly Point[]): Values {
  const { tool, material, conditions } = model.presets;
  const lacking = model.inputs.filter((key) => points.every(({ inputs }) => own(inputs, key) === undefined));
  return pick({ ...material.values, ...tool.values, ...conditions }, lacking);
}

/** Refuses a model that cannot predict every one of the points. */
function score(
  spec: ModelSpec,
  measured: readonly Point[],
  task: CalibrationTask,
  onEvaluate: () => void,
): RankedModel {
  const model = resolveModel(spec);
  const assumed = assumedInputs(model, measured);
  const points = measured.map((point) => ({ ...point, inputs: { ...assumed, ...point.inputs } }));
  for (const { inputs } of points) {
    const prediction = model.predict(inputs, defaultCoefficients(model));
    if (!prediction.ok) throw new Refusal(prediction.reason);
  }
  const isOwn = spec.id === task.model.id && !isConfigurable(spec);
  const choices = isOwn ? task.options : { loss: task.options.loss, free: {}, set: {} };
  const objective = { ...objectiveOf(model, points, task.options.residuals), onEvaluate };
  const fit = fitCoefficients(objective, choices, isOwn ? task.inUse?.values : undefined);
  return {
    model: spec,
    name: model.name,
    fitted: fit.free.length,
    mape: Number(meanError(points, predictions(model, points, fit.values))),
    looMape: leaveOneOutError(fit),
    aicc: aiccOf(fit),
    assumed,
  };
}

function conclude([first, second]: readonly RankedModel[]): string {
  if (!first || first.looMape === null) return 'There are too few different conditions to rank the models.';
  if (!second || second.looMape === null) return `Only ${first.name} can be tested on these observations.`;
  const figures = `${formatPercent(first.looMape)} against ${formatPercent(second.looMape)}`;
  if (second.looMape <= CLOSE * first.looMape)
    return `${first.name} and ${second.name} predict about equally well: ${figures}.`;
  return isConfigurable(first.model)
    ? `The power law beats the physics of ${second.name} here: ${figures}. It holds only within the range of these trials.`
    : `${first.name} predicts best: ${figures} for ${second.name}.`;
}

/** Fits every model that applies to the same forces of the same observations, and ranks them by leave-one-out error. */
export function rankModels(task: CalibrationTask): Ranking {
  const chosen = resolveModel(task.model);
  const points = pointsOf(calibrationObservations(task.observations));
  const measured = chosen.outputs.filter((output) => points.some((point) => point.output === output));
  const factors = chosen.inputs.filter((key) => varies(inputsIn(points), key));
  const groups = measured.length > 1 ? [measured, ...measured.map((output) => [output])] : [measured];
  const inapplicable = new Map<string, string>();
  for (const { name, outputs } of PAPER_MODELS) {
    if (outputs.some((output) => measured.includes(output))) continue;
    inapplicable.set(name, `It predicts ${outputs.map(lowerLabel).join(' and ')}, not what was measured here.`);
  }

  const contests = groups.map((outputs, index) => {
    const entrants: ModelSpec[] = [
      ...PAPER_MODELS.filter((model) => outputs.every((output) => model.outputs.includes(output))).map(({ id }) => ({
        id,
      })),
      { id: POWER_LAW_ID, factors, outputs },
    ];
    const among = points.filter(({ output }) => outputs.includes(output));
    const models = entrants.flatMap((spec, place) => {
      const { name } = resolveModel(spec);
      const report = () => task.progress?.((index + place / entrants.length) / groups.length, `Fitting ${name}`);
      try {
        return score(spec, among, task, report);
      } catch (error) {
        // A cancellation is a Refusal too, and this raises it again.
        report();
        if (!(error instanceof Refusal)) throw error;
        inapplicable.set(name, error.message);
        return [];
      }
    });
    models.sort((a, b) => (a.looMape ?? Number.MAX_VALUE) - (b.looMape ?? Number.MAX_VALUE));
    return { outputs, models, conclusion: conclude(models) };
  });
  return { contests, inapplicable: [...inapplicable].map(([name, reason]) => ({ name, reason })) };
}

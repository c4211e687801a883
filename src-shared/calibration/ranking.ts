import type { ModelSpec } from '../contract/common.ts';
import type { Ranking } from '../contract/fit.ts';
import { conversionsFor, converted } from '../import/tables/conversions.ts';
import { equationSpec, modelKey } from '../models/equation/equation-spec.ts';
import { isSigned, type Model } from '../models/model.ts';
import { POWER_LAW_ID } from '../models/power-law.ts';
import { isConfigurable, PAPER_MODELS, resolveModel } from '../models/registry.ts';
import { counted, lowerLabel } from '../quantities/format.ts';
import { repeatGroups, varies } from '../quantities/levels.ts';
import type { Values } from '../quantities/quantities.ts';
import { isSameSetting } from '../quantities/settings.ts';
import { pick } from '../quantities/values.ts';
import { Refusal, unlessRefused } from '../refusal.ts';
import { aiccOf, type CalibrationTask, calibrationObservations } from './calibrate.ts';
import { fitModel } from './corrected-fit.ts';
import { valuesForScreening } from './guessed-start.ts';
import { leaveOneOutPredictions } from './leave-one-out.ts';
import { factorsToCorrect, withoutCorrection } from './model-spec.ts';
import { objectiveOf } from './objective.ts';
import { inputsIn, meanError, type Point, pointsOf, predictions, relativeErrors } from './points.ts';
import { type Entry, standings } from './standings.ts';
import { nameInText, namesInText } from './wording.ts';

/** The points with all that a model needs: a feed in its other form is converted, and the paper supplies the rest. */
function completed(model: Model, measured: readonly Point[]): { points: Point[]; assumed: Values } {
  const { tool, material, conditions } = model.presets;
  const rows = inputsIn(measured);
  const keys = [...new Set(rows.flatMap(Object.keys))];
  const conversions = conversionsFor(model.inputs, keys);
  const lacking = model.inputs.filter((key) => !keys.includes(key) && !conversions.some((each) => each.key === key));
  for (const key of lacking) {
    const other = keys.find((each) => isSameSetting(each, key) && varies(rows, each));
    if (other) throw new Refusal(`It needs the ${lowerLabel(key)}, and these trials give the ${lowerLabel(other)}.`);
  }
  const assumed = pick({ ...material.values, ...tool.values, ...conditions }, lacking);
  const points = measured.map((point) => ({
    ...point,
    inputs: { ...assumed, ...converted(point.inputs, conversions) },
  }));
  return { points, assumed };
}

/** A power law takes trials that a paper's model cannot, such as those without vibration. Those few are left out. */
function sharedPoints(candidates: readonly ModelSpec[], points: readonly Point[]): readonly Point[] {
  const covers = candidates.flatMap((spec) => {
    const model = resolveModel(spec);
    const whole = unlessRefused(() => completed(model, points).points);
    if (!whole) return [];
    return [predictions(model, whole, valuesForScreening(model, inputsIn(whole))).map(Number.isFinite)];
  });
  const isShared = covers.reduce(
    (shared, covered) => {
      const both = shared.map((isIn, i) => isIn && covered[i] === true);
      return both.filter(Boolean).length >= points.length / 2 ? both : shared;
    },
    points.map(() => true),
  );
  return points.filter((_, i) => isShared[i]);
}

/** Refuses a model that cannot predict every one of the points. */
function score(spec: ModelSpec, measured: readonly Point[], task: CalibrationTask, onEvaluate: () => void): Entry {
  const model = resolveModel(spec);
  const { points, assumed } = completed(model, measured);
  const start = valuesForScreening(model, inputsIn(points));
  for (const { inputs } of points) {
    const prediction = model.predict(inputs, start, true);
    if (!prediction.ok) throw new Refusal(prediction.reason);
  }
  const negative = points.find(({ measured, output }) => measured < 0 && !isSigned(model, output));
  if (negative)
    throw new Refusal(`It cannot give a value below zero, and ${nameInText(negative.output)} has negative values.`);
  const isOwn = modelKey(spec) === modelKey(task.model) && !isConfigurable(spec);
  // What was chosen for a correction's exponents does not apply to the plain model.
  const names = model.coefficients.map(({ name }) => name);
  const { loss, free, set } = task.options;
  const ofModel = <Value>(chosen: Record<string, Value>) =>
    Object.fromEntries(
      Object.entries(chosen).filter(([name]) => isOwn && (names.includes(name) || !task.model.correction)),
    );
  const choices = { loss, free: ofModel(free), set: ofModel(set) };
  const objective = { ...objectiveOf(model, points, task.options.residuals), onEvaluate };
  const fit = fitModel(objective, choices, isOwn ? task.inUse?.values : undefined);
  if (model.correction && !fit.prior) {
    const forces = namesInText([...new Set(points.map(({ output }) => output))]);
    throw new Refusal(`For ${forces}, the correction has no exponent to add, so it equals the model itself.`);
  }
  const leaveOneOut = leaveOneOutPredictions(fit);
  return {
    model: spec,
    name: model.name,
    fitted: fit.free.length,
    mape: Number(meanError(points, predictions(model, points, fit.values))),
    looMape: leaveOneOut && meanError(points, leaveOneOut),
    errors: relativeErrors(points, leaveOneOut ?? []),
    aicc: aiccOf(fit),
    assumed,
  };
}

/** The lab's equations that give all these forces. The chosen one stands in for a saved one of its name. */
function equationCandidates(
  { model: { equation: chosen }, equations = [] }: CalibrationTask,
  outputs: readonly string[],
): ModelSpec[] {
  return [...(chosen ? [chosen] : []), ...equations.filter(({ name }) => name !== chosen?.name)]
    .map(equationSpec)
    .filter((spec) => outputs.every((output) => resolveModel(spec).outputs.includes(output)));
}

/** All that varied, unless the user picked its factors. With fewer than a correction has, it would lose unfairly. */
function powerLawFactors(chosen: Model, { model, observations }: CalibrationTask, rows: readonly Values[]): string[] {
  const others = isConfigurable(model) ? [] : [...(model.correction ?? []), ...factorsToCorrect(chosen, observations)];
  return [...new Set([...chosen.inputs, ...others])].filter((key) => varies(rows, key));
}

/** A correction enters for the chosen model, and for the one that leads without it. */
function correctedCandidates(entries: readonly Entry[], task: CalibrationTask): ModelSpec[] {
  const plain = entries.filter(({ model, looMape }) => !isConfigurable(model) && looMape !== null);
  const least = Math.min(...plain.map(({ looMape }) => Number(looMape)));
  return plain.flatMap(({ model, looMape }) => {
    const isChosen = modelKey(model) === modelKey(task.model);
    const correction = (isChosen && task.model.correction) || factorsToCorrect(resolveModel(model), task.observations);
    return (isChosen || looMape === least) && correction.length > 0 ? { ...model, correction } : [];
  });
}

/** Fits every model that applies to the same forces of the same observations, and ranks them by leave-one-out error. */
export function rankModels(task: CalibrationTask, withCorrections = false): Ranking {
  const chosen = resolveModel(withoutCorrection(task.model));
  const points = pointsOf(calibrationObservations(task.observations));
  const measured = chosen.outputs.filter((output) => points.some((point) => point.output === output));
  const factors = powerLawFactors(chosen, task, inputsIn(points));
  const groups = measured.length > 1 ? [measured, ...measured.map((output) => [output])] : [measured];
  const inapplicable = new Map<string, string>();
  for (const { name, outputs } of PAPER_MODELS) {
    if (outputs.some((output) => measured.includes(output))) continue;
    inapplicable.set(name, `It predicts ${outputs.map(lowerLabel).join(' and ')}, not what was measured here.`);
  }

  const contests = groups.map((outputs, index) => {
    const candidates: ModelSpec[] = [
      ...PAPER_MODELS.filter((model) => outputs.every((output) => model.outputs.includes(output))).map(({ id }) => ({
        id,
      })),
      ...equationCandidates(task, outputs),
      { id: POWER_LAW_ID, factors, outputs },
    ];
    const all = points.filter(({ output }) => outputs.includes(output));
    const among = isConfigurable(task.model) || chosen.equation ? sharedPoints(candidates, all) : all;
    let place = 0;
    const enter = (spec: ModelSpec) => {
      const { name } = resolveModel(spec);
      const done = (index + place++ / (candidates.length + 2)) / groups.length;
      const report = () => task.progress?.(done, `Fitting ${name}`);
      try {
        return score(spec, among, task, report);
      } catch (error) {
        // A cancellation is a Refusal too, and this raises it again.
        report();
        if (!(error instanceof Refusal)) throw error;
        inapplicable.set(name, error.message);
        return [];
      }
    };
    const plain = candidates.flatMap(enter);
    const entries = [...plain, ...(withCorrections ? correctedCandidates(plain, task).flatMap(enter) : [])];
    const contest = { outputs, ...standings(entries, repeatGroups(inputsIn(among), factors)) };
    const ranked = new Set(among);
    const skipped = new Set(all.filter((point) => !ranked.has(point)).map(({ observationId }) => observationId));
    if (skipped.size === 0) return contest;
    const note = `This leaves out ${counted(skipped.size, 'observation')} that some models cannot predict.`;
    return { ...contest, conclusion: `${contest.conclusion} ${note}` };
  });
  return { contests, inapplicable: [...inapplicable].map(([name, reason]) => ({ name, reason })) };
}

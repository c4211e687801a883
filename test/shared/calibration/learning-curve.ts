import { predictionBand } from '../../../src-shared/calibration/band.ts';
import { fitModel } from '../../../src-shared/calibration/corrected-fit.ts';
import { statisticsOf } from '../../../src-shared/calibration/fit-statistics.ts';
import { objectiveOf } from '../../../src-shared/calibration/objective.ts';
import { pointsOf } from '../../../src-shared/calibration/points.ts';
import { uncertaintyOf } from '../../../src-shared/calibration/uncertainty.ts';
import { correctionFactors } from '../../../src-shared/calibration/varied-factors.ts';
import { withCorrection } from '../../../src-shared/models/correction.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { mean } from '../../../src-shared/numerics/statistics.ts';
import { shuffled } from '../../../src-shared/plans/designs.ts';
import { rangeOf, varies } from '../../../src-shared/quantities/levels.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { KANG_TRUTH, kang, measure, paperTrials } from './synthetic.ts';

const CHOICES = { loss: 'squared', free: {}, set: {} };

/** The three rivals, as a lab would set them up from the trials that it has so far. */
const RIVALS = {
  physics: (physics) => physics,
  'power law': (physics, factors) => resolveModel({ id: 'power-law', factors, outputs: [...physics.outputs] }),
  correction: withCorrection,
};

/** The error of each force of `tests`, and whether the band holds it, after a fit to `trials`. Null if there is no fit. */
function heldOut(model, trials, tests) {
  const observations = trials.map((row, id) => ({ id, inputs: row, forces: row, usable: [...model.outputs] }));
  try {
    const fit = fitModel(objectiveOf(model, pointsOf(observations), 'relative'), CHOICES);
    const spread = statisticsOf(fit);
    const uncertainty = spread && uncertaintyOf(fit, spread);
    const set = { values: fit.values, evidence: { residuals: 'relative', outputs: model.outputs, uncertainty } };
    return tests.flatMap((cut) => {
      const [{ forces }, band] = [model.predict(cut, fit.values), predictionBand(model, set, cut)];
      return model.outputs.map((output) => ({
        error: Math.abs(forces[output] / cut[output] - 1),
        isCovered: band && band[output].low <= cut[output] && cut[output] <= band[output].high,
      }));
    });
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** For each rival, over splits of `{trials, tests}`: the mean error, and how often a band, if there is one, holds the force. */
export function scoreRivals(physics, factors, splits, rivals = Object.keys(RIVALS)) {
  const scores = rivals.map((name) => {
    const results = splits.flatMap(({ trials, tests }) => {
      const varied = factors.filter((key) => varies(trials, key));
      return varied.length > 0 ? heldOut(RIVALS[name](physics, varied), trials, tests) : [];
    });
    const banded = results.filter(({ isCovered }) => isCovered !== null);
    const error = mean(results.map((result) => result.error));
    return [name, { error, coverage: banded.length > 0 ? mean(banded.map(({ isCovered }) => +isCovered)) : null }];
  });
  return Object.fromEntries(scores);
}

/** `count` rows at random, tested on the rest. With all of them, each is left out in turn. */
export function splitsOf(rows, count, draws) {
  if (count >= rows.length) return rows.map((row, i) => ({ trials: rows.toSpliced(i, 1), tests: [row] }));
  return Array.from({ length: draws }, (_, seed) => {
    const drawn = shuffled(rows, seed + 1);
    return { trials: drawn.slice(0, count), tests: drawn.slice(count) };
  });
}

export const KANG_FACTORS = correctionFactors(kang.inputs, paperTrials(kang));

/**
 * Labs whose forces are Kang's times a power of each factor, with exponents drawn with this deviation, and 4 % noise.
 * Each runs `count` of Kang's 20 trials, and is tested on new cuts anywhere in the range of those trials.
 */
export function simulatedLabs(deviation, count, labs) {
  const truthModel = withCorrection(kang, KANG_FACTORS);
  const plan = paperTrials(kang);
  return Array.from({ length: labs }, (_, lab) => {
    const random = createRandom(lab + 1);
    const truth = { ...KANG_TRUTH };
    for (const { coefficient } of truthModel.correction.exponents)
      truth[coefficient.name] = deviation * random.normal();
    for (const { key, coefficient } of truthModel.correction.references) truth[coefficient.name] = plan[0][key];
    const trials = shuffled(plan, lab + 1).slice(0, count);
    const within = ({ min, max }) => min + (max - min) * random.uniform();
    const anywhere = () => ({
      ...plan[0],
      ...Object.fromEntries(KANG_FACTORS.map((key) => [key, within(rangeOf(trials, key))])),
    });
    return {
      trials: measure(truthModel, trials, truth, { random }),
      tests: measure(truthModel, Array.from({ length: 4 }, anywhere), truth, { random }),
    };
  });
}

/** A model from outside: one free scale times a force that is worked out from each row. */
export function scaledModel(output, inputs, forceOf) {
  return {
    ...resolveModel({ id: 'power-law', factors: inputs, outputs: [output] }),
    needsCalibration: false,
    coefficients: [{ name: 'c', label: 'Scale', value: 1, min: 1e-9, max: 1e9, free: true, scale: 'log' }],
    predict: (row, { c }) => ({ ok: true, forces: { [output]: c * forceOf(row) }, details: {}, warnings: [] }),
  };
}

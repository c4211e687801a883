import { predictionBand } from '../../../src-shared/calibration/band.ts';
import { fitCoefficients } from '../../../src-shared/calibration/fit.ts';
import { statisticsOf } from '../../../src-shared/calibration/fit-statistics.ts';
import { objectiveOf } from '../../../src-shared/calibration/objective.ts';
import { pointsOf } from '../../../src-shared/calibration/points.ts';
import { coefficientEstimate, uncertaintyOf } from '../../../src-shared/calibration/uncertainty.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { rangeOf } from '../../../src-shared/quantities/levels.ts';
import { measure, taskOf } from './synthetic.ts';

const NEW_CUTS = 4;

/**
 * Over seeded sessions, how often each fitted coefficient's 95 % interval holds the truth, and how often the band
 * holds a new cut drawn anywhere within the trials' ranges.
 */
export function coverage(model, spec, trials, truth, { sessions = 1000, noise, ...choices } = {}) {
  const tallies = {};
  const count = (name, { low, high }, value) => {
    tallies[name] ??= [];
    tallies[name].push(low <= value && value <= high);
  };
  for (let seed = 1; seed <= sessions; seed++) {
    const random = createRandom(seed);
    const { observations, options } = taskOf(spec, measure(model, trials, truth, { random, noise }), choices);
    const fit = fitCoefficients(objectiveOf(model, pointsOf(observations), options.residuals), options);
    const spread = statisticsOf(fit);
    for (const free of fit.free) count(free.name, coefficientEstimate(fit, spread, free), truth[free.name]);

    const evidence = { residuals: options.residuals, outputs: model.outputs, uncertainty: uncertaintyOf(fit, spread) };
    const anywhere = () => {
      const drawn = model.factors.map(({ key }) => {
        const { min, max } = rangeOf(trials, key);
        return [key, min + (max - min) * random.uniform()];
      });
      return { ...trials[0], ...Object.fromEntries(drawn) };
    };
    for (const cut of measure(model, Array.from({ length: NEW_CUTS }, anywhere), truth, { random, noise })) {
      const band = predictionBand(model, { values: fit.values, evidence }, cut);
      for (const output of model.outputs) count(`band of ${output}`, band[output], cut[output]);
    }
  }
  return Object.fromEntries(
    Object.entries(tallies).map(([name, hits]) => [name, hits.filter(Boolean).length / hits.length]),
  );
}

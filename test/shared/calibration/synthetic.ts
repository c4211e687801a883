import { readFileSync } from 'node:fs';
import { calibrate } from '../../../src-shared/calibration/calibrate.ts';
import { screenObservations } from '../../../src-shared/calibration/screening.ts';
import { fitOptions } from '../../../src-shared/contract/fit.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { fixture } from '../../support/files.ts';

export const kang = resolveModel({ id: 'kang-2021' });
/** The values behind kang-2021-synthetic-trials.csv. */
export const KANG_TRUTH = { ...defaultCoefficients(kang), a0: 0.45, a1: 0.22, a2: -0.35, Ks: 0.2 };

export const paperTrials = (model) =>
  model.presets.plans[0].trials.map((trial) => ({ ...presetInputs(model), ...trial }));

export function fixtureRows(name) {
  const [header, ...lines] = readFileSync(fixture(`models/${name}.csv`), 'utf8')
    .trim()
    .split(/\r?\n/);
  return lines.map((line) =>
    Object.fromEntries(line.split(',').map((cell, i) => [header.split(',')[i], Number(cell)])),
  );
}

/** Each trial with the model's forces, under log-normal noise: one figure, or one for each force. */
export function measure(model, trials, truth, { noise = 0.04, seed = 1, random = createRandom(seed) } = {}) {
  return trials.map((inputs) => {
    const forces = Object.entries(model.predict(inputs, truth).forces);
    return {
      ...inputs,
      ...Object.fromEntries(
        forces.map(([key, force]) => [key, force * Math.exp((noise[key] ?? noise) * random.normal())]),
      ),
    };
  });
}

/** A row may hold `flags`, such as `{ corrected: false }`. Ids count from 1. */
export const observationsOf = (rows) =>
  rows.map(({ flags, ...values }, position) => ({
    id: position + 1,
    sessionId: null,
    runId: null,
    position,
    label: `Row ${position + 1}`,
    observedAt: '2026-01-01T00:00:00.000Z',
    inputs: values,
    forces: values,
    errors: {},
    corrected: true,
    simulated: false,
    excluded: false,
    ...flags,
  }));

export function taskOf(spec, rows, { inUse, ...choices } = {}) {
  const options = fitOptions.parse(choices);
  return {
    model: spec,
    options,
    inUse,
    simulated: false,
    observations: screenObservations(resolveModel(spec), observationsOf(rows), options, false),
  };
}

/** `fit.a1` is that coefficient's estimate. */
export function fitRows(spec, rows, choices) {
  const calibration = calibrate(taskOf(spec, rows, choices));
  return {
    ...calibration,
    fit: Object.fromEntries(calibration.evidence.coefficients.map((found) => [found.name, found])),
  };
}

import { readFileSync } from 'node:fs';
import { adoptSet, saveSet } from '../../src-main/store/coefficient-sets.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { saveObservations } from '../../src-main/store/observations.ts';
import { ensurePreset, seedLibrary } from '../../src-main/store/presets.ts';
import { createSession, openSession } from '../../src-main/store/sessions.ts';
import { kang } from '../../src-shared/models/kang/kang.ts';
import { defaultCoefficients } from '../../src-shared/models/model.ts';
import { presetInputs } from '../../src-shared/models/presets.ts';
import { modelDefaults } from '../../src-shared/sessions/sessions.ts';
import { fixture } from './files.ts';

/** A table of test/fixtures/models as rows of numbers, read without the product's own reader. */
export function referenceTable(name) {
  const [header, ...rows] = readFileSync(fixture(`models/${name}.csv`), 'utf8')
    .trim()
    .split(/\r?\n/);
  return rows.map((row) => Object.fromEntries(row.split(',').map((cell, i) => [header.split(',')[i], Number(cell)])));
}

/** Forces and details at the paper's presets and default coefficients, but for the changes. */
export function atPresets(model, change = {}, coefficients = {}) {
  const prediction = model.predict(
    { ...presetInputs(model), ...change },
    { ...defaultCoefficients(model), ...coefficients },
  );
  if (!prediction.ok) throw new Error(prediction.reason);
  return { ...prediction.details, ...prediction.forces };
}

export const relativeError = (actual, expected) => (actual === expected ? 0 : Math.abs(actual / expected - 1));

/** How far the upper edge of `syntheticSet`'s band lies above its prediction. */
export const BAND_RATIO = Math.exp(2 * 0.04);

/** The truth behind Kang's synthetic trials, as a fit with exactly known coefficients and 4 % scatter would store it. */
export function syntheticSet() {
  const trials = referenceTable('kang-2021-synthetic-trials');
  const spanOf = (values) => ({ min: Math.min(...values), max: Math.max(...values) });
  return {
    values: { ...defaultCoefficients(kang), a0: 0.45, a1: 0.22, a2: -0.35, Ks: 0.2 },
    evidence: {
      residuals: 'relative',
      loss: 'squared',
      grade: 'good',
      coefficients: [],
      uncertainty: { names: ['Ks'], covariance: [[0]], scatter: 0.04, degreesOfFreedom: 60, coverageFactor: 2 },
      range: Object.fromEntries(kang.inputs.map((key) => [key, spanOf(trials.map((trial) => trial[key]))])),
      outputs: [...kang.outputs],
      mape: 0.03,
      looMape: 0.035,
      observations: trials.map(({ axial_n, feed_n, ...inputs }, index) => ({
        label: `Trial ${index + 1}`,
        use: 'calibration',
        inputs,
        forces: { axial_n, feed_n },
      })),
    },
  };
}

/** Makes a database whose open session holds Kang's synthetic trials, with `syntheticSet` adopted. */
export function createCalibratedSession(path) {
  const db = openDatabase(path);
  seedLibrary(db);
  const { conditions, outputRoles } = modelDefaults(kang);
  const scope = {
    model: { id: kang.id },
    toolId: ensurePreset(db, kang, 'tool').id,
    materialId: ensurePreset(db, kang, 'material').id,
    simulated: true,
  };
  const centre = { ...conditions, spindle_rpm: 4500, feed_mm_min: 30, depth_mm: 1.5 };
  const session = createSession(db, { ...scope, name: 'Slots in K9', outputRoles, conditions: centre, notes: '' });
  openSession(db, session.id);
  const set = syntheticSet();
  const made = {
    sessionId: session.id,
    runId: null,
    observedAt: session.createdAt,
    errors: {},
    levels: {},
    setValues: {},
    measurements: {},
    corrected: true,
    simulated: true,
  };
  saveObservations(
    db,
    set.evidence.observations.map(({ use, ...kept }, position) => ({ ...made, ...kept, position })),
  );
  adoptSet(db, saveSet(db, { ...scope, ...set, sessionId: session.id, name: 'First fit' }).id);
  db.close();
  return session;
}

/** Whether a force `rises`, `falls`, stays `level` or is `mixed` as one input steps through its levels. */
export function trend(model, output, key, levels, others = {}) {
  const forces = levels.map((level) => atPresets(model, { ...others, [key]: level })[output]);
  const signs = new Set(forces.slice(1).map((force, i) => Math.sign(force - forces[i])));
  return signs.size > 1 ? 'mixed' : ['falls', 'level', 'rises'][[...signs][0] + 1];
}

import type { Session } from '../../src-shared/contract/sessions.ts';
import { type Coefficients, defaultCoefficients, type Model } from '../../src-shared/models/model.ts';
import { DEFAULT_MODEL } from '../../src-shared/models/registry.ts';
import { clamp } from '../../src-shared/numerics/vectors.ts';
import { fitsSetValue } from '../../src-shared/quantities/levels.ts';
import { type ForceRole, QUANTITIES, type Values } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import { inputsOf } from '../../src-shared/quantities/values.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';

/** As much of a session as the virtual machine needs. */
export type TrialSetting = Pick<Session, 'model' | 'outputRoles' | 'conditions'> & {
  tool: { values: Values } | null;
  material: { values: Values } | null;
};

const { amplitude, depth, feedRate, spindleSpeed } = QUANTITIES;

/** The true multipliers stand to the published ones in these ratios, in the order of their declaration. */
const RATIOS = [0.85, 1.2, 0.9, 1.15];
/** How force grows with each factor where no physics says. */
const USUAL_EXPONENTS = new Map([
  [spindleSpeed.key, -0.4],
  [feedRate.key, 0.6],
  [depth.key, 0.5],
  [amplitude.key, -0.2],
]);
/** Published coefficients that give less than this would drown in a dynamometer's noise, and are scaled up. */
const MIN_FORCE_N = 2;
const USUAL_FORCE_N = 25;
const SCALING_ROUNDS = 40;
/** A multiplier with less room than this below its bound is a ratio of the physics, not a scale of the force. */
const SCALING_ROOM = 1e4;
/** Assumed, since no model covers both: without vibration, forces are this many times those at the paper's amplitude. */
const CONVENTIONAL_FACTOR = 1.5;

function presetForces(model: Model, coefficients: Coefficients): number[] {
  const factors = Object.fromEntries(model.factors.map(({ key, min, max }) => [key, (min + max) / 2]));
  const prediction = model.predict({ ...factors, ...inputsOf(model.presets) }, coefficients);
  return prediction.ok ? Object.values(prediction.forces) : [];
}

/** The coefficients that the virtual bench really grinds with. They are the same in every session. */
export function hiddenCoefficients(model: Model): Coefficients {
  const hidden = defaultCoefficients(model);
  const multipliers = model.coefficients.filter(({ free, scale }) => free && scale === 'log');
  for (const [index, { name, value }] of multipliers.entries()) {
    hidden[name] = value * (RATIOS[index % RATIOS.length] ?? 1);
  }
  if (model.needsCalibration) {
    for (const { name, needsVarying: [factor] = [] } of model.coefficients) {
      if (factor !== undefined) hidden[name] = USUAL_EXPONENTS.get(factor) ?? 0.3;
    }
  }
  const largest = () => Math.max(...presetForces(model, hidden));
  if (largest() < MIN_FORCE_N || model.needsCalibration) {
    const scalable = multipliers.filter(({ value, max }) => max / value >= SCALING_ROOM);
    // Small steps, since a force need not be proportional to its multipliers.
    for (let round = 0; round < SCALING_ROUNDS && largest() > 0; round++) {
      const step = (USUAL_FORCE_N / largest()) ** 0.3;
      for (const { name, min, max } of scalable) {
        hidden[name] = clamp((hidden[name] ?? 1) * step, min, max);
      }
    }
  }
  return Object.fromEntries(Object.entries(hidden).map(([name, value]) => [name, Number(value.toPrecision(4))]));
}

/** Where the model does not apply, the bench still grinds: the forces at its paper's conditions, scaled by the usual trends. */
function plausibleForces(model: Model, hidden: Coefficients, inputs: Values): Values {
  const usual = presetForces(model, hidden);
  let factor = 1;
  for (const [key, exponent] of USUAL_EXPONENTS) {
    const ratio = (inputs[key] ?? 0) / (model.presets.conditions[key] ?? 0);
    if (ratio > 0 && Number.isFinite(ratio)) factor *= ratio ** exponent;
  }
  return Object.fromEntries(model.outputs.map((output, i) => [output, factor * (usual[i] ?? USUAL_FORCE_N)]));
}

function modelForces(model: Model, inputs: Values): Values {
  const hidden = hiddenCoefficients(model);
  const prediction = model.predict(inputs, hidden);
  return prediction.ok ? prediction.forces : plausibleForces(model, hidden, inputs);
}

/** A paper is of grinding either with vibration or without. The other kind is scaled from it. */
function forcesAt(model: Model, inputs: Values): Values {
  const [given, ofPaper] = [inputs[amplitude.key], model.presets.conditions[amplitude.key]];
  const isOff = fitsSetValue(amplitude.key, 0, given);
  const scaled = (forces: Values, factor: number) =>
    Object.fromEntries(Object.entries(forces).map(([output, force]) => [output, factor * force]));
  if (ofPaper && isOff) return scaled(modelForces(model, { ...inputs, [amplitude.key]: ofPaper }), CONVENTIONAL_FACTOR);
  const addsVibration = !ofPaper && given !== undefined && !isOff && !model.inputs.includes(amplitude.key);
  return scaled(modelForces(model, inputs), addsVibration ? 1 / CONVENTIONAL_FACTOR : 1);
}

/** The true mean force in each direction during the steady cut, in newtons. */
export function trueForces(trial: TrialSetting): Record<ForceRole, number> {
  // The start values of a typed equation are guesses, whose forces may be of any size.
  const model = (!trial.model?.equation && modelOf(trial)) || DEFAULT_MODEL;
  const forces = Object.entries(forcesAt(model, inputsOf(trial)));
  const largest = Math.max(...forces.map(([, force]) => force));
  const along = (role: ForceRole, share: number) =>
    forces.find(([output]) => roleOf(trial.outputRoles, output) === role)?.[1] ?? share * largest;
  return { axial: along('axial', 0.6), feed: along('feed', 0.35), cross: along('cross', 0.12) };
}

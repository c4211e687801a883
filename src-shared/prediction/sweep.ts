import { predictionBand } from '../calibration/band.ts';
import { evenlySpaced } from '../numerics/vectors.ts';
import { sameLevel } from '../quantities/levels.ts';
import type { Values } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { forcesOf, type Predictor } from './forecast.ts';
import type { Range } from './ranges.ts';

const POINTS = 41;

/** One force against one factor. A null force is outside the model. */
export interface SweepCurve {
  readonly output: string;
  readonly points: readonly { x: number; force: number | null; low?: number; high?: number }[];
}

/** Each force along one factor, with the other inputs held. */
export function sweep(predictor: Predictor, inputs: Values, { key, min, max }: Range): SweepCurve[] {
  const predict = forcesOf(predictor);
  const steps = evenlySpaced(min, max, POINTS).map((x) => {
    const here = { ...inputs, [key]: x };
    return { x, prediction: predict(here), band: predictionBand(predictor.model, predictor.set, here) };
  });
  return predictor.model.outputs.map((output) => ({
    output,
    points: steps.map(({ x, prediction, band }) => ({
      x,
      force: prediction.ok ? (prediction.forces[output] ?? null) : null,
      ...band?.[output],
    })),
  }));
}

export interface Measurement {
  readonly label: string;
  readonly inputs: Values;
  readonly forces: Values;
}

export interface SweepMark {
  readonly label: string;
  readonly output: string;
  readonly x: number;
  readonly force: number;
  /** It was measured at other conditions, and its force is multiplied by the model's ratio between the two. */
  readonly scaled: boolean;
}

/** Measurements as points of the sweep along `key`. One that the model cannot bring to these conditions is left out. */
export function sweepMarks(
  predictor: Predictor,
  inputs: Values,
  key: string,
  measurements: readonly Measurement[],
): SweepMark[] {
  const predict = forcesOf(predictor);
  const held = predictor.model.inputs.filter((other) => other !== key);
  return measurements.flatMap(({ label, inputs: measuredAt, forces }) => {
    const x = own(measuredAt, key);
    if (x === undefined) return [];
    // What a run did not record, such as another model's inputs, is taken to be as it is now.
    const there = { ...inputs, ...measuredAt };
    const scaled = held.some((other) => !sameLevel(other, own(there, other), own(inputs, other)));
    const [from, to] = scaled ? [predict(there), predict({ ...inputs, [key]: x })] : [];
    return predictor.model.outputs.flatMap((output) => {
      const ratio = from?.ok && to?.ok ? Number(to.forces[output]) / Number(from.forces[output]) : NaN;
      const force = Number(own(forces, output)) * (scaled ? ratio : 1);
      return Number.isFinite(force) ? [{ label, output, x, force, scaled }] : [];
    });
  });
}

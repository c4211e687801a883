import type { Correction } from '../models/model.ts';
import { orthogonalTo } from '../numerics/linear-fit.ts';
import { dot, norm, type Vector } from '../numerics/vectors.ts';
import { centralConditions, rangeOf, varies } from '../quantities/levels.ts';
import type { Fit } from './fit.ts';
import { columnsAt } from './objective.ts';
import { inputsIn, type Point, predictions } from './points.ts';

/** Two coefficients do one job if their effects correlate this well. */
const MAX_CORRELATION = 0.95;

/** The middle of the trials, and each factor moved to both ends from there. So no two factors move together. */
function starPoints({ objective: { model, points }, values }: Fit): Point[] {
  const rows = inputsIn(points);
  const centre = centralConditions(rows, model.inputs);
  const ends = model.inputs
    .filter((key) => varies(rows, key))
    .flatMap((key) => Object.values(rangeOf(rows, key)).map((end) => ({ ...centre, [key]: end })));
  const outputs = [...new Set(points.map(({ output }) => output))];
  const star = [centre, ...ends].flatMap((inputs) =>
    outputs.map((output) => ({ observationId: 0, inputs, output, measured: 1 })),
  );
  const forces = predictions(model, star, values);
  return star.filter((_, i) => Number(forces[i]) > 0);
}

/**
 * Without the exponents that the physics fits itself, as Kang's a1 does for the amplitude. Two coefficients for one
 * effect would leave both unknown.
 */
export function exponentsToAdd(physics: Fit, exponents: Correction['exponents']): Correction['exponents'] {
  const points = starPoints(physics);
  const { outputs } = physics.objective.model;
  const columnsOf = (varied: Fit['free']) =>
    columnsAt({ ...physics.objective, points, residuals: 'relative' }, physics.values, varied);
  // What a scale can do is no part of an exponent's effect.
  const shapeOf = orthogonalTo([
    ...outputs.map((output) => points.map((point) => Number(point.output === output))),
    ...columnsOf(physics.free.filter(({ scale }) => scale === 'log')),
  ]);
  const shaping = columnsOf(physics.free.filter(({ scale }) => scale !== 'log')).map(shapeOf);
  const effects = columnsOf(exponents.map(({ coefficient }) => coefficient)).map(shapeOf);
  const isAlike = (a: Vector, b: Vector) => Math.abs(dot(a, b)) > MAX_CORRELATION * norm(a) * norm(b);
  return exponents.filter((_, j) => !shaping.some((effect) => isAlike(effect, effects[j] ?? [])));
}

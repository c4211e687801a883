import { forceContours } from '../../../src-shared/charts/results/contour-lines.ts';
import type { Scene } from '../../../src-shared/models/drawing/drawing.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { type FeedQuestion, fastestFeed } from '../../../src-shared/prediction/fastest-feed.ts';
import { forceMap, type MapRequest } from '../../../src-shared/prediction/force-map.ts';
import { forcesOf, type Predictor, upperForcesOf } from '../../../src-shared/prediction/forecast.ts';
import { type Range, trustedRange } from '../../../src-shared/prediction/ranges.ts';
import { type Measurement, sweep, sweepMarks } from '../../../src-shared/prediction/sweep.ts';
import type { Values } from '../../../src-shared/quantities/quantities.ts';
import type { Basis } from '../use-exploration.ts';

const MAP_SIZE = 100;
/** A band costs a prediction for each coefficient, and its edge is a smooth line that needs few points. */
const BAND_MAP_SIZE = 25;

const predictorOf = ({ spec, set }: Basis): Predictor => ({ model: resolveModel(spec), set });

const sourceOf = ({ model, set }: Predictor): string => (set?.evidence ? model.name : `${model.name} (uncalibrated)`);

interface SweepsRequest extends Basis {
  readonly inputs: Values;
  readonly ranges: readonly Range[];
  readonly overlays: readonly Basis[];
  readonly measurements: readonly Measurement[];
}

/** What the screen leaves to another thread, so that typing never waits for it. */
export const COMPUTATIONS = {
  sweeps(request: SweepsRequest) {
    const { inputs, measurements } = request;
    const predictor = predictorOf(request);
    const others = request.overlays.map(predictorOf);
    return request.ranges.map((range) => ({
      range,
      source: sourceOf(predictor),
      trusted: trustedRange(predictor, range.key) ?? range,
      current: Number(inputs[range.key]),
      curves: sweep(predictor, inputs, range),
      marks: sweepMarks(predictor, inputs, range.key, measurements),
      others: others.map((other) => ({
        name: other.model.name,
        source: sourceOf(other),
        curves: sweep(other, inputs, range).filter(({ output }) => predictor.model.outputs.includes(output)),
      })),
    }));
  },

  map(request: Basis & MapRequest) {
    const predictor = predictorOf(request);
    const { set, output, x, y } = request;
    const hasBand = set?.evidence?.uncertainty && set.evidence.outputs.includes(output);
    const forces = forceMap(forcesOf(predictor), request, MAP_SIZE);
    return {
      output,
      x,
      y,
      here: [x, y].map(({ key }) => Number(request.inputs[key])),
      forces,
      contours: forceContours(forces),
      upperEdge: hasBand ? forceMap(upperForcesOf(predictor), request, BAND_MAP_SIZE) : null,
    };
  },

  feed: (request: Basis & FeedQuestion) => fastestFeed(predictorOf(request), request),

  figure(request: Basis & { readonly title: string; readonly inputs: Values; readonly scene: Scene }) {
    const { model, set } = predictorOf(request);
    const figure = model.figures?.find(({ title }) => title === request.title);
    return figure?.draw(request.inputs, set?.values ?? defaultCoefficients(model), request.scene) ?? null;
  },
};

export type ComputationName = keyof typeof COMPUTATIONS;
export type RequestOf<Name extends ComputationName> = Parameters<(typeof COMPUTATIONS)[Name]>[0];
export type ResultOf<Name extends ComputationName> = ReturnType<(typeof COMPUTATIONS)[Name]>;

/** What a model draws, as plain data: a screen renders it without knowing the model. */
import type { ForceRole } from '../../quantities/quantities.ts';

export type Point = readonly [x: number, y: number];

/** Tool and cut to scale, in millimetres. The tool feeds towards +x, and y points up. */
export interface Section {
  /** Outlines. */
  readonly work: readonly Point[];
  readonly tool: readonly (readonly Point[])[];
  /** The far side of a hollow tool, seen behind the cut faces. */
  readonly behind?: readonly Point[];
  /** The stretches of the tool that cut, with the output that each mainly loads. */
  readonly zones: readonly { readonly label: string; readonly output?: string; readonly line: readonly Point[] }[];
  /** A square round the cutting edge, for a cut too fine to see beside the whole tool. */
  readonly closeUp: { readonly centre: Point; readonly size: number };
}

interface Axes {
  readonly title: string;
  /** Names with their units. */
  readonly x: string;
  readonly y: string;
}

export interface Curves extends Axes {
  readonly kind: 'curves';
  /** A curve with no role is a guide line. */
  readonly curves: readonly { readonly name: string; readonly role?: ForceRole; readonly points: readonly Point[] }[];
}

export interface HeightMap extends Axes {
  readonly kind: 'height-map';
  readonly z: string;
  /** The distance between neighbouring cells. */
  readonly pitch: number;
  readonly rows: readonly (readonly number[])[];
}

interface Histogram extends Axes {
  readonly kind: 'histogram';
  readonly values: readonly number[];
}

export type Plot = Curves | HeightMap | Histogram;

export interface Plate {
  readonly caption: string;
  readonly plots: readonly Plot[];
}

/** What a figure may need beyond inputs and coefficients. */
export interface Scene {
  readonly seed: number;
  /** The tool's measured protrusion heights. */
  readonly protrusionsUm: readonly number[] | null;
}

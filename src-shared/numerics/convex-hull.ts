import { along, dot, minus, type Rows, type Vector } from './vectors.ts';

const MAX_STEPS = 1000;
/** For coordinates of about 1. */
const TOLERANCE = 1e-6;

/** All corners have `dot(normal, corner) <= offset`. */
interface Plane {
  normal: Vector;
  offset: number;
}

/** Walks from a corner towards the point, staying inside the hull, by the pairwise Frank-Wolfe method. */
function separatingPlane(corners: Rows, point: Vector): Plane | undefined {
  const weights = new Map([[0, 1]]);
  let nearest = corners[0] as Vector;
  for (let step = 0; step < MAX_STEPS; step++) {
    const normal = minus(point, nearest);
    const distance = Math.sqrt(dot(normal, normal));
    if (distance < TOLERANCE) break;
    const heights = corners.map((corner) => dot(normal, corner));
    const heightOf = (index: number) => heights[index] ?? NaN;
    const to = heights.reduce((best, height, index) => (height > heightOf(best) ? index : best), 0);
    const offset = heightOf(to) + TOLERANCE * distance;
    if (dot(normal, point) > offset) return { normal, offset };

    const from = [...weights.keys()].reduce((worst, index) => (heightOf(index) < heightOf(worst) ? index : worst));
    const direction = minus(corners[to] as Vector, corners[from] as Vector);
    const available = weights.get(from) ?? 0;
    const moved = Math.min(available, dot(normal, direction) / dot(direction, direction));
    if (!(moved > 0)) break;
    nearest = along(nearest, direction, moved);
    weights.set(to, (weights.get(to) ?? 0) + moved);
    if (moved === available) weights.delete(from);
    else weights.set(from, available - moved);
  }
  return undefined;
}

/** Makes a test of whether a point lies in the convex hull of the corners, its surface included. */
export function convexHullTest(corners: Rows): (point: Vector) => boolean {
  // A plane that has excluded one point excludes most of its neighbours, at far less cost than a new walk.
  const planes: Plane[] = [];
  return (point) => {
    if (planes.some(({ normal, offset }) => dot(normal, point) > offset)) return false;
    const plane = separatingPlane(corners, point);
    if (plane) planes.push(plane);
    return !plane;
  };
}

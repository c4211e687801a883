/** Sections through the kinds of tool that the models describe. Lengths come in metres and leave in millimetres. */
import { evenlySpaced } from '../../numerics/vectors.ts';
import type { Si } from '../declare.ts';
import type { Point, Section } from './drawing.ts';

const MM = 1000;
const DOWN = -Math.PI / 2;

const arc = ([x, y]: Point, radius: number, from: number, to: number, count = 32): Point[] =>
  evenlySpaced(from, to, count).map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);

/** The machined floor is at y = 0, and `face` leads from it up to the uncut surface at `depth`. */
function workOutline(face: readonly Point[], depth: number, reach: number): Point[] {
  const bottom = -0.3 * reach;
  return [[-reach, bottom], [-reach, 0], ...face, [reach, depth], [reach, bottom]];
}

interface CoreTool extends Si<'outerDiameter' | 'innerDiameter'> {
  readonly filletRadius?: number;
  readonly depth?: number;
}

/** A hollow tool along its axis. `lateralOutput` is left out by a model in which the end face alone cuts. */
export function coreToolSection(si: CoreTool, endOutput: string, lateralOutput?: string): Section {
  const [Ro, Ri] = [(si.outerDiameter / 2) * MM, (si.innerDiameter / 2) * MM];
  const [rc, ap] = [(si.filletRadius ?? 0) * MM, (si.depth ?? 0) * MM];
  const top = ap + 0.7 * Ro;
  const centre: Point = [Ro - rc, rc];
  const wall: Point[] = [[Ri, top], [Ri, 0], ...arc(centre, rc, DOWN, 0), [Ro, top]];
  const fillet = arc(centre, rc, DOWN, DOWN + (ap < rc ? Math.acos(1 - ap / rc) : Math.PI / 2));
  const lateral: Point[] = ap > rc ? [rc, ap].map((y) => [Ro, y]) : [];
  const zones: Section['zones'] = [
    { label: 'End face', output: endOutput, line: [Ri, Ro - rc].map((x) => [x, 0]) },
    { label: 'Fillet', line: rc > 0 ? fillet : [] },
    { label: 'Lateral face', output: lateralOutput, line: lateralOutput ? lateral : [] },
  ];
  const size = Math.max(ap, rc) || Ro - Ri;
  return {
    work: workOutline([...fillet, ...lateral], ap, 1.35 * Ro),
    tool: [wall, wall.map(([x, y]) => [-x, y])],
    behind: [
      [-Ri, 0],
      [Ri, 0],
      [Ri, top],
      [-Ri, top],
    ],
    zones: zones.filter(({ line }) => line.length > 0),
    closeUp: { centre: [Ro - size / 2, ap / 2], size: 2.5 * size },
  };
}

/** A round edge that sinks `depth` into the work: a wheel across its axis, or a turning tool's nose from above. */
export function roundEdgeSection(radius: number, depth: number, zone: { label: string; output: string }): Section {
  const [r, ap] = [radius * MM, depth * MM];
  const contactAngle = Math.acos(Math.max(0, 1 - ap / r));
  const flank: Point[] = ap > r ? [[r, ap]] : [];
  const contact = [...arc([0, r], r, DOWN, DOWN + contactAngle), ...flank];
  const top = Math.max(r, ap) + 0.15 * r;
  const edge = [
    ...arc([0, r], r, -Math.PI, DOWN - contactAngle),
    ...arc([0, r], r, DOWN - contactAngle, DOWN + contactAngle, 64),
    ...arc([0, r], r, DOWN + contactAngle, 0),
  ];
  const length = r * Math.sin(contactAngle);
  return {
    work: workOutline(contact, ap, 1.6 * r),
    tool: [[[-r, top], ...edge, [r, top]]],
    zones: [{ ...zone, line: contact }],
    closeUp: { centre: [length / 2, ap / 2], size: 1.1 * Math.max(length, 1.5 * ap) },
  };
}

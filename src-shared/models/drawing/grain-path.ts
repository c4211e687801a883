import { evenlySpaced } from '../../numerics/vectors.ts';
import type { ForceRole } from '../../quantities/quantities.ts';
import type { Si } from '../declare.ts';
import type { Curves, Plate, Point } from './drawing.ts';

type Motion = Si<'spindleSpeed' | 'feedRate' | 'amplitude' | 'frequency' | 'outerDiameter'>;
type Vector = Record<ForceRole, number>;

const CYCLES = 3;
const POINTS = 241;
const DIRECTIONS = [
  { role: 'cross', name: 'Across (x)' },
  { role: 'feed', name: 'Feed (y)' },
  { role: 'axial', name: 'Axial (z)' },
] as const;

/** Kang's Eqs. 1 to 3 for a grain on the rim, in SI. */
export function grainMotion(si: Motion, t: number): Record<'position' | 'velocity' | 'acceleration', Vector> {
  const { feedRate: vF, amplitude: A } = si;
  const r = si.outerDiameter / 2;
  const omega = 2 * Math.PI * si.spindleSpeed;
  const w = 2 * Math.PI * si.frequency;
  const [sin, cos] = [Math.sin(omega * t), Math.cos(omega * t)];
  return {
    position: { cross: -r * cos, feed: r * sin + vF * t, axial: A * Math.sin(w * t) },
    velocity: { cross: r * omega * sin, feed: r * omega * cos + vF, axial: w * A * Math.cos(w * t) },
    acceleration: { cross: r * omega ** 2 * cos, feed: -r * omega ** 2 * sin, axial: -(w ** 2) * A * Math.sin(w * t) },
  };
}

/** The grain's path with the depth to which it sinks, and its velocity and acceleration. */
export function grainPathPlate(si: Motion, penetration: number): Plate {
  const cycles = evenlySpaced(0, CYCLES / si.frequency, POINTS);
  const turn = evenlySpaced(0, 1 / si.spindleSpeed, POINTS);
  const travelledUm = (t: number) => Math.PI * si.outerDiameter * si.spindleSpeed * t * 1e6;
  const components = (point: (t: number, role: ForceRole) => Point, times: number[]): Curves['curves'] =>
    DIRECTIONS.map(({ name, role }) => ({ name, role, points: times.map((t) => point(t, role)) }));
  const surfaceUm = (penetration - si.amplitude) * 1e6;

  return {
    caption: `A grain on the tool’s rim makes ${Math.round(si.frequency / si.spindleSpeed)} strokes per turn. It cuts while it is below the workpiece surface.`,
    plots: [
      {
        kind: 'curves',
        title: 'Path along the cut',
        x: 'Distance along the rim (µm)',
        y: 'Height (µm)',
        curves: [
          {
            name: 'Grain tip',
            role: 'axial',
            points: cycles.map((t) => [travelledUm(t), grainMotion(si, t).position.axial * 1e6]),
          },
          { name: 'Work surface', points: [0, CYCLES / si.frequency].map((t) => [travelledUm(t), surfaceUm]) },
        ],
      },
      {
        kind: 'curves',
        title: 'Position over one turn',
        x: 'Time (ms)',
        y: 'Position (mm)',
        // The axial stroke is a thousandth of the radius, and far too fast for this many points.
        curves: components((t, role) => [t * 1e3, grainMotion(si, t).position[role] * 1e3], turn).slice(0, 2),
      },
      {
        kind: 'curves',
        title: 'Velocity',
        x: 'Time (µs)',
        y: 'Velocity (m/s)',
        curves: components((t, role) => [t * 1e6, grainMotion(si, t).velocity[role]], cycles),
      },
      {
        kind: 'curves',
        title: 'Acceleration',
        x: 'Time (µs)',
        y: 'Acceleration (km/s²)',
        curves: components((t, role) => [t * 1e6, grainMotion(si, t).acceleration[role] / 1e3], cycles),
      },
    ],
  };
}

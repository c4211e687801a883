import { meanAndDeviation } from '../../numerics/normality.ts';
import { createRandom } from '../../numerics/random.ts';
import { formatNumber } from '../../quantities/format.ts';
import type { Plate, Plot, Scene } from '../drawing/drawing.ts';
import { GRAIN_COUNT_FACTOR } from '../ultrasonic.ts';
import { gritsOf, type WheelInputs } from './grits.ts';

const MAP_SIDE = 40;
const MAX_WHEELS = 200;
const MIN_WHEELS = 20;
/** Bounds the time of a figure: a finer wheel is drawn fewer times. */
const MAX_GRITS = 3e6;

/** Measured heights stand for the tool only while its mean and deviation are still theirs. */
function measuredHeights(si: WheelInputs, { protrusionsUm }: Scene): number[] | undefined {
  if (!protrusionsUm || protrusionsUm.length < 2) return undefined;
  const heights = protrusionsUm.map((height) => height * 1e-6);
  const { mean, deviation } = meanAndDeviation(heights);
  const mismatch = Math.max(Math.abs(mean - si.protrusion), Math.abs(deviation - si.protrusionDeviation));
  return mismatch <= 1e-3 * mean ? heights : undefined;
}

function heightSource(si: WheelInputs, seed: number, measured: readonly number[] | undefined): () => number {
  const random = createRandom(seed);
  if (measured) return () => measured[Math.floor(random.uniform() * measured.length)] ?? 0;
  return () => {
    let height = 0;
    while (height <= 0) height = si.protrusion + si.protrusionDeviation * random.normal();
    return height;
  };
}

/** Eq. 1 for a patch of one wheel, and Eq. 13 summed over each of many wheels. */
export function wheelPlate(si: WheelInputs, K: number, scene: Scene): Plate {
  const measured = measuredHeights(si, scene);
  const nextHeight = heightSource(si, scene.seed, measured);
  const source = measured ? `the tool’s ${measured.length} measured heights` : 'a normal distribution';
  const map: Plot = {
    kind: 'height-map',
    title: 'A patch of the wheel',
    x: 'x (mm)',
    y: 'y (mm)',
    z: 'Protrusion (µm)',
    pitch: (si.protrusion * 1e3) / Math.sqrt(GRAIN_COUNT_FACTOR * si.concentration ** (2 / 3)),
    rows: Array.from({ length: MAP_SIDE }, () => Array.from({ length: MAP_SIDE }, () => nextHeight() * 1e6)),
  };

  const grits = gritsOf(si, K);
  const count = Math.max(1, Math.round(grits.count));
  const wheels = Math.min(MAX_WHEELS, Math.floor(MAX_GRITS / count));
  if (wheels < MIN_WHEELS) {
    const caption = `Heights are drawn from ${source}. The wheel’s ${formatNumber(count)} grits are too many to sum one by one, so the scatter is calculated by a formula.`;
    return { caption, plots: [map] };
  }
  const forces = Array.from({ length: wheels }, () => {
    let force = 0;
    for (let grit = 0; grit < count; grit++) force += grits.force(nextHeight());
    return force;
  });
  const { mean, deviation } = meanAndDeviation(forces);
  return {
    caption: `${wheels} random wheels of ${count} grits, with heights drawn from ${source}, give ${formatNumber(mean, 4)} N with a standard deviation of ${formatNumber(deviation, 2)} N.`,
    plots: [
      map,
      { kind: 'histogram', title: 'Force from wheel to wheel', x: 'Axial force (N)', y: 'Wheels', values: forces },
    ],
  };
}

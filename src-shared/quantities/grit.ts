/** What a diamond or CBN tool's data sheet says about its grains. */

import { limitProblem, QUANTITIES, type Values } from './quantities.ts';
import { readUngrouped } from './read-quantity.ts';

/** The sieves of ISO 6106 and ASTM E11, coarsest first: the US mesh number and the opening in µm. */
const SIEVES = [
  [16, 1180],
  [18, 1000],
  [20, 850],
  [25, 710],
  [30, 600],
  [35, 500],
  [40, 425],
  [45, 355],
  [50, 300],
  [60, 250],
  [70, 212],
  [80, 180],
  [100, 150],
  [120, 125],
  [140, 106],
  [170, 90],
  [200, 75],
  [230, 63],
  [270, 53],
  [325, 45],
  [400, 38],
] as const;

/** A sieve's opening is about 0.6 of its pitch, an inch over the mesh number. */
const OPENING_TIMES_MESH_UM = 15_200;
/** Finer FEPA F grits are graded by sedimentation, and their numbers are no mesh numbers. */
const FINEST_SIEVED_F = 220;
/** A W grade names its largest grain, and reaches down to about this share of it. */
const W_GRADE_LOWER_END = 0.7;

/** Without the word “mesh”, a pair below this could as well be a powder's range in µm, such as 20/30. */
const COARSEST_BARE_MESH = 50;

const openingOf = (mesh: number): number =>
  SIEVES.find(([number]) => number === mesh)?.[1] ?? OPENING_TIMES_MESH_UM / mesh;

/**
 * A FEPA number is the opening that the grains pass, plus the number of sieves down to the one that holds them: D91 is
 * 90 to 75 µm, and D252 is 250 to 180 µm. Any other number is a maker's nominal size in µm.
 */
function fepaSize(number: number): number {
  for (const steps of [1, 2]) {
    const upper = SIEVES.findIndex(([, opening]) => opening + steps === number);
    const lower = upper < 0 ? undefined : SIEVES[upper + steps];
    if (lower) return (number - steps + lower[1]) / 2;
  }
  return number;
}

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const TO = '[/–~-]';
const MESH = '(?:#|mesh|grit|目)';
const MICRONS = '(?:[μu]m|microns?)';

/** Each way to write a grit, in lower case without spaces, and its mean grain size in µm. */
const FORMS: readonly [pattern: string, sizeOf: (first: number, second: number) => number | undefined][] = [
  [`(?:fepa)?[db]${NUMBER}`, fepaSize],
  [`(?:fepa)?f${NUMBER}`, (mesh) => (mesh <= FINEST_SIEVED_F ? openingOf(mesh) : undefined)],
  [`w${NUMBER}`, (largest) => (largest * (1 + W_GRADE_LOWER_END)) / 2],
  [`${NUMBER}${MICRONS}`, (size) => size],
  [`${NUMBER}${TO}${NUMBER}${MICRONS}`, (from, to) => (from + to) / 2],
  [`${MESH}${NUMBER}`, openingOf],
  [`${NUMBER}${MESH}`, openingOf],
  [`${MESH}${NUMBER}${TO}${NUMBER}`, meanOpening],
  [`${NUMBER}${TO}${NUMBER}${MESH}`, meanOpening],
  [`${NUMBER}/${NUMBER}`, (coarse, fine) => (coarse >= COARSEST_BARE_MESH ? meanOpening(coarse, fine) : undefined)],
];

function meanOpening(coarse: number, fine: number): number {
  return (openingOf(coarse) + openingOf(fine)) / 2;
}

/** The mean grain size in µm of a grit such as D91, 170/200, #200 or 10-20 µm. Undefined if it is unclear. */
export function grainSizeOfGrit(grit: string): number | undefined {
  const text = grit.normalize('NFKC').toLowerCase().replace(/\s/g, '');
  for (const [pattern, sizeOf] of FORMS) {
    const [whole, first = '', second = ''] = new RegExp(`^${pattern}$`).exec(text) ?? [];
    if (whole === undefined) continue;
    const size = sizeOf(readUngrouped(first) ?? NaN, readUngrouped(second) ?? NaN);
    return size === undefined || limitProblem(QUANTITIES.grainSize.key, size) ? undefined : size;
  }
  return undefined;
}

const USUAL_CONCENTRATION = 100;
/** Concentration 100 is a quarter of the layer's volume. */
const VOLUME_PER_CONCENTRATION = 0.25 / 100;
/** Of the grain size. The rest sits in the bond. */
const PROTRUSION_SHARE = 1 / 3;
/** Of the protrusion, so that nearly every grain stands above the bond. */
const DEVIATION_SHARE = 1 / 3;
/** Of the grain size. */
const TIP_RADIUS_SHARE = 1 / 20;
/** An octahedron's, between opposite edges. */
const HALF_ANGLE_DEG = 45;

/** Rules of thumb for all that the models ask about a tool's grains. Nobody has measured any of them on this tool. */
export function typicalGrainValues(sizeUm: number, concentration = USUAL_CONCENTRATION): Values {
  const protrusion = PROTRUSION_SHARE * sizeUm;
  const tipRadius = TIP_RADIUS_SHARE * sizeUm;
  const grainsPerArea = (6 * VOLUME_PER_CONCENTRATION * concentration) / (Math.PI * sizeUm ** 2);
  const values = {
    [QUANTITIES.grainSize.key]: sizeUm,
    [QUANTITIES.protrusion.key]: protrusion,
    [QUANTITIES.protrusionDeviation.key]: DEVIATION_SHARE * protrusion,
    [QUANTITIES.grainHalfAngle.key]: HALF_ANGLE_DEG,
    [QUANTITIES.concentration.key]: concentration,
    [QUANTITIES.grainTipRadius.key]: tipRadius,
    // From one grain to the next on a track that is one tip radius wide.
    [QUANTITIES.activeGrainSpacing.key]: 1 / (grainsPerArea * tipRadius),
  };
  const possible = Object.entries(values).filter(([key, value]) => !limitProblem(key, value));
  return Object.fromEntries(possible.map(([key, value]) => [key, Number(value.toPrecision(3))]));
}

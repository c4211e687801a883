/** The columns that are computed from a row's conditions and forces. */
import { QUANTITIES, type Values } from '../quantities/quantities.ts';
import type { Column } from './table.ts';

export const CROSS_FORCE = 'cross_n';
export const TORQUE = 'torque_n_m';
export const REMOVAL_RATE = 'removal_rate_mm3_min';

/** The forces of one direction, under the keys that the models give it. */
const DIRECTIONS = [
  [QUANTITIES.normalForce, QUANTITIES.axialForce],
  [QUANTITIES.tangentialForce, QUANTITIES.cuttingForce, QUANTITIES.feedForce],
  [{ key: CROSS_FORCE, symbol: 'Fy' }],
] as const;

/** One way to compute a column. It gives NaN for a row that lacks an input. */
interface Formula {
  readonly text: string;
  compute(values: Values): number;
}

/** A core tool cuts a slot as wide as itself, unless the width of cut is smaller. */
const cutsSlot = ({ inner_diameter_mm: inner, outer_diameter_mm: outer, width_mm: width }: Values): boolean =>
  inner !== undefined && outer !== undefined && (width === undefined || width >= outer);

/** In mm². Each fillet leaves a corner of the slot standing. */
function slotSection({ outer_diameter_mm: Do = NaN, depth_mm: ap = NaN, fillet_radius_mm: rc = NaN }: Values): number {
  const height = Math.min(ap, rc);
  const segment = rc ** 2 * Math.acos(1 - height / rc) - (rc - height) * Math.sqrt(height * (2 * rc - height));
  return 2 * rc <= Do ? Do * ap - (2 * rc * height - segment) : NaN;
}

/** A lathe's feed per revolution belongs to the workpiece. Beside a wheel's speed it would give a wrong rate. */
const isTurning = (values: Values): boolean => values.cutting_n !== undefined && values.feed_mm_min === undefined;

const REMOVAL_RATES: readonly Formula[] = [
  {
    text: 'Q = S · vf, where S is the section of a slot of width Do and depth ap, less what the fillets rc leave',
    compute: (values) => (cutsSlot(values) ? slotSection(values) * (values.feed_mm_min ?? NaN) : NaN),
  },
  {
    text: 'Q = Do · ap · vf, for a slot as wide as the core tool',
    compute: (values) => {
      const { outer_diameter_mm: Do = NaN, depth_mm: ap = NaN, feed_mm_min: vf = NaN } = values;
      return cutsSlot(values) ? Do * ap * vf : NaN;
    },
  },
  {
    text: 'Q = w · ap · vf',
    compute: ({ width_mm: w = NaN, depth_mm: ap = NaN, feed_mm_min: vf = NaN }) => w * ap * vf,
  },
  {
    text: 'Q = vc · fr · ap, in turning',
    compute: (values) => {
      const { cutting_speed_m_s: vc = NaN, feed_mm_rev: fr = NaN, depth_mm: ap = NaN } = values;
      return isTurning(values) ? 60_000 * vc * fr * ap : NaN;
    },
  },
];

function firstOf(formulas: readonly Formula[], values: Values): { formula: Formula; value: number } | undefined {
  for (const formula of formulas) {
    const value = formula.compute(values);
    if (Number.isFinite(value)) return { formula, value };
  }
  return undefined;
}

/** In mm³/min. Undefined if the conditions and the tool do not give it. */
export const removalRate = (values: Values): number | undefined => firstOf(REMOVAL_RATES, values)?.value;

/** In J/mm³. */
const perVolume = (watts: number, values: Values): number => (60 * watts) / (removalRate(values) ?? NaN);

/** The feed force of a core tool is not along its cutting speed, so in a slot only the torque gives the spindle's work. */
const SPECIFIC_ENERGIES: readonly Formula[] = [
  {
    text: 'u = 2π · n · M / Q, from the torque M, without the power of the vibration',
    compute: (values) =>
      perVolume((2 * Math.PI * (values.spindle_rpm ?? NaN) * Math.abs(values[TORQUE] ?? NaN)) / 60, values),
  },
  {
    text: 'u = Ft · vc / Q',
    compute: (values) => perVolume(Math.abs(values.tangential_n ?? NaN) * (values.cutting_speed_m_s ?? NaN), values),
  },
  {
    text: 'u = Ft · π · Do · n / Q',
    compute: (values) => {
      const { tangential_n: Ft = NaN, outer_diameter_mm: Do = NaN, spindle_rpm: n = NaN } = values;
      return perVolume((Math.abs(Ft) * Math.PI * Do * n) / 60_000, values);
    },
  },
  {
    text: 'u = Fc · vc / Q, in turning',
    compute: (values) =>
      isTurning(values)
        ? perVolume(Math.abs(values.cutting_n ?? NaN) * (values.cutting_speed_m_s ?? NaN), values)
        : NaN,
  },
];

const RATIOS: readonly Formula[] = [
  [QUANTITIES.normalForce, QUANTITIES.tangentialForce] as const,
  [QUANTITIES.axialForce, QUANTITIES.feedForce] as const,
].map(([over, under]) => ({
  text: `${over.symbol} / ${under.symbol}`,
  compute: (values) => Math.abs((values[over.key] ?? NaN) / (values[under.key] ?? NaN)),
}));

/** Every row's resultant has the same number of components, or rows with a third channel would seem larger. */
function resultants(rows: readonly Values[]): Formula[] {
  const forces = DIRECTIONS.flat();
  const sets = new Map<string, typeof forces>();
  for (const row of rows) {
    const measured = forces.filter(({ key }) => row[key] !== undefined);
    sets.set(measured.map(({ key }) => key).join(), measured);
  }
  const count = Math.max(...[...sets.values()].map(({ length }) => length));
  // Four forces cannot be at right angles: some are the others in another frame.
  if (count < 2 || count > 3) return [];
  return [...sets.values()]
    .filter(({ length }) => length === count)
    .map((set) => ({
      text: `F = √(${set.map(({ symbol }) => `${symbol}²`).join(' + ')})`,
      compute: (values) => Math.hypot(...set.map(({ key }) => values[key] ?? NaN)),
    }));
}

interface DerivedColumn {
  readonly column: Column;
  /** One for each row. */
  readonly values: readonly (number | undefined)[];
}

/** The derived columns that some row has the inputs for. `rows` hold conditions, tool and mean forces by key. */
export function derivedColumns(rows: readonly Values[]): DerivedColumn[] {
  const all = [
    { key: 'resultant_n', label: 'Resultant force', symbol: 'F', unit: 'N', formulas: resultants(rows) },
    { key: 'force_ratio', label: 'Force ratio', unit: '', formulas: RATIOS },
    { key: REMOVAL_RATE, label: 'Removal rate', symbol: 'Q', unit: 'mm³/min', formulas: REMOVAL_RATES },
    { key: 'specific_energy_j_mm3', label: 'Specific energy', symbol: 'u', unit: 'J/mm³', formulas: SPECIFIC_ENERGIES },
  ];
  return all.flatMap(({ formulas, ...names }) => {
    const found = rows.map((row) => firstOf(formulas, row));
    const used = formulas.filter((formula) => found.some((each) => each?.formula === formula));
    if (used.length === 0) return [];
    const column: Column = { ...names, kind: 'derived', formula: used.map(({ text }) => text).join('; or ') };
    return { column, values: found.map((each) => each?.value) };
  });
}

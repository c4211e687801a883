/** A feed or a speed that a table gives in another form than the one that is wanted. */
import { formatQuantity, lowerLabel } from '../../quantities/format.ts';
import { QUANTITIES, quantityOf, type Values } from '../../quantities/quantities.ts';
import { tidy } from '../../quantities/units.ts';
import { own, pick } from '../../quantities/values.ts';

export interface Conversion {
  readonly key: string;
  /** The key that the table has. */
  readonly from: string;
  readonly by: string;
  convert(from: number, by: number): number;
}

const { spindleSpeed, cuttingSpeed, feedRate, feedPerRevolution, outerDiameter } = QUANTITIES;

/** The speed comes first, since a feed may need it. */
const CONVERSIONS: readonly Conversion[] = [
  {
    key: spindleSpeed.key,
    from: cuttingSpeed.key,
    by: outerDiameter.key,
    convert: (speed, diameter) => speed / (Math.PI * diameter * outerDiameter.toSi) / spindleSpeed.toSi,
  },
  { key: feedRate.key, from: feedPerRevolution.key, by: spindleSpeed.key, convert: (feed, speed) => feed * speed },
  { key: feedPerRevolution.key, from: feedRate.key, by: spindleSpeed.key, convert: (feed, speed) => feed / speed },
];

/** A paper's speed may turn a feed per revolution into a feed rate, but its tool's diameter is not the lab's. */
export const knownForConversion = (preset: Values, session: Values): Values => ({
  ...pick(preset, [spindleSpeed.key]),
  ...session,
});

/** Those that give a wanted key which is not among the table's. `known` holds what the lab has said of every row. */
export function conversionsFor(wanted: readonly string[], keys: readonly string[], known: Values = {}): Conversion[] {
  const found: Conversion[] = [];
  for (const conversion of CONVERSIONS) {
    const { key, from, by } = conversion;
    const hasOther = keys.includes(by) || Object.hasOwn(known, by) || isConverted(by, found);
    if (wanted.includes(key) && !keys.includes(key) && keys.includes(from) && hasOther) found.push(conversion);
  }
  return found;
}

const isConverted = (key: string, conversions: readonly Conversion[]) => conversions.some((each) => each.key === key);

/** A row with the converted values. `known` must not hold a key of the table's, or it would fill a blank cell. */
export function converted(row: Values, conversions: readonly Conversion[], known: Values = {}): Values {
  const values = { ...row };
  for (const { key, from, by, convert } of conversions) {
    const value = convert(
      own(values, from) ?? NaN,
      own(values, by) ?? (isConverted(by, conversions) ? undefined : own(known, by)) ?? NaN,
    );
    if (Number.isFinite(value)) values[key] = tidy(value);
  }
  return values;
}

export function conversionNotices(conversions: readonly Conversion[], known: Values = {}): string[] {
  return conversions.map(({ key, from, by }) => {
    const other =
      Object.hasOwn(known, by) && !isConverted(by, conversions) ? ` of ${formatQuantity(by, known[by])}` : '';
    return `${quantityOf(key).label} was calculated from the ${lowerLabel(from)} and the ${lowerLabel(by)}${other}.`;
  });
}

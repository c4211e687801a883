/** The units that people write, and how they convert. */
import { type Measure, measureOf, NO_DIMENSION } from './unit-symbols.ts';

/** The kinds of unit that we read, each with those that a form offers. */
const KINDS: readonly (readonly string[])[] = [
  ['N', 'kN', 'daN', 'mN', 'kgf', 'gf', 'lbf'],
  ['nm', 'µm', 'mm', 'cm', 'm', 'in'],
  ['s', 'ms', 'µs', 'ns', 'min'],
  ['mm/min', 'mm/s', 'µm/s', 'm/min', 'm/s', 'in/min'],
  ['mm/rev', 'µm/rev', 'in/rev'],
  ['mm/tooth', 'µm/tooth'],
  ['rpm', 'krpm', 'rev/s'],
  ['Hz', 'kHz'],
  ['Pa', 'kPa', 'MPa', 'GPa'],
  ['°', 'rad'],
  ['g/cm³', 'kg/m³'],
  ['MPa·√m'],
  ['J/m²'],
  ['N·m', 'N·cm', 'N·mm'],
  ['V', 'mV'],
];

const LONGEST = 40;
const MAX_REMEMBERED = 1000;

/** With `^` for superscripts, which Unicode's plain form would run into the number: 10³ would be 103. */
export const plainText = (text: string): string =>
  text
    .replace(/\^?([⁺⁻¯]?[⁰¹²³⁴-⁹]+)/g, '^$1')
    .replaceAll('¯', '-')
    .normalize('NFKC')
    .replace(/[−–‐‑]/g, '-')
    .replace(/[⁄∕]/g, '/');

const TIMES_A_NUMBER = String.raw`[x×*]\s*(?:10\s*(?:\^|\*\*)\s*[({]?[+-]?\d\d?[)}]?|10-\d|1e[+-]?\d\d?|\d{1,3}(?:[ ,]000)+|\d+(?:[.,]\d+)?)`;
const POWER_OF_TEN = String.raw`10\s*(?:\^|\*\*)\s*[({]?[+-]?\d\d?[)}]?|10-\d|1e[+-]?\d\d?`;
/** `×1000`, `10^3` or `1e-3`, in plain text. A bare 1000 is none: `Fz (1000 N)` may name a sensor's range. */
export const MULTIPLIER = `(?:${TIMES_A_NUMBER}|${POWER_OF_TEN})`;
const LEADING_MULTIPLIER = new RegExp(`^(${MULTIPLIER})[\\s·⋅*×]*(.*)$`, 'i');

/** Takes `×10³ rpm` apart. */
export function splitMultiplier(written: string): { multiplier: number; unit: string } {
  const [, found, unit = ''] = LEADING_MULTIPLIER.exec(plainText(written).trim()) ?? [];
  if (!found) return { multiplier: 1, unit: written };
  const digits = found.replace(/^[x×*]|[\s(){}]|,(?=000)/gi, '').replace(',', '.');
  // Text copied from a paper loses its superscripts, so that 10³ is 103 and 10⁻³ is 10-3.
  return { multiplier: Number(digits.replace(/^10(?:\^|\*\*|(?=-|[2-9]$))/, '1e')), unit };
}

/** In one notation: `mm per min` is `mm/min`, `√m` is `m^0.5`, and `kS/s` is `kHz`. */
const normalised = (unit: string): string =>
  plainText(unit)
    .replace(/[μΜ]/g, 'u')
    .replace(/r\.p\.m\.?/i, 'rpm')
    // Text copied from a paper has a space after the prefix.
    .replace(/^([uk]) (?=\p{L})/u, '$1')
    .replace(/[\s_-]+(?:per|pro|par|por)[\s_-]+|每/gi, '/')
    .replace(/(?:√|sqrt)[\s_(]*m\)?|m[\s^({]*(?:1\/2|0[.,]5)[)}]?/i, ' m^0.5')
    .replace(/^([kMG]?)\s?(?:(?:sa?|samples?|scans?|points?|pts)\s?\/\s?s(?:ec(?:ond)?)?|sps)$/i, '$1Hz')
    .replace(/\/\s?(?:sample|point)$/i, '')
    // Alone, h is more often a height than an hour.
    .replace(/(?<=\/)h$|(?<=[\s·⋅])h(?=\^?-1$)/, 'hr')
    .replace(/^(mm|um|m|r)(min|s|r|rev)(?=[\s^({]*-1)|^(mm|m)(min|rev)$|^(mm)(s)$/i, '$1$3$5 $2$4$6')
    .replace(/\*\*/g, '^')
    .replace(/[()[\]{}]/g, ' ')
    .trim();

const FACTOR = /([\s_·⋅•∙・*×.-]*)(\/?)\s*([\p{L}°]+)(?:[\s^]*(-?\d(?:\.5)?))?\.?/uy;
const TURN = measureOf('rev') as Measure;

const times = (a: Measure, b: Measure, power: number): Measure => ({
  size: power < 0 ? a.size / b.size ** -power : a.size * b.size ** power,
  dimension: a.dimension.map((own, i) => own + power * (b.dimension[i] ?? 0)),
});

const isAlike = (a: Measure, b: Measure) => a.dimension.every((power, i) => power === b.dimension[i]);

function factorsOf(text: string): { measure: Measure; power: number }[] | undefined {
  const factors = [];
  FACTOR.lastIndex = text.startsWith('1/') ? 1 : 0;
  while (FACTOR.lastIndex < text.length) {
    const [, , slash, symbol = '', power = '1'] = FACTOR.exec(text) ?? [];
    const measure = measureOf(symbol);
    if (!measure) return undefined;
    factors.push({ measure, power: slash ? -Math.abs(Number(power)) : Number(power) });
  }
  return factors;
}

/** What a unit may mean, the literal meaning first. */
function parse(written: string): Measure[] {
  const { multiplier, unit } = splitMultiplier(written);
  const text = normalised(unit);
  const [first, second, ...others] = factorsOf(text) ?? [];
  if (!first || others.length > 0 || !(multiplier > 0)) return [];
  const start = times({ size: multiplier, dimension: NO_DIMENSION }, first.measure, first.power);
  if (second) {
    // Keys and variable names cannot hold a slash: `mm_min`, `g_cm3`.
    const powers = second.power > 0 ? [second.power, -second.power] : [second.power];
    return powers.map((power) => times(start, second.measure, power));
  }
  // `1/min` counts revolutions, and `1/s` revolutions or cycles.
  if (first.power === -1) return [times(start, TURN, 1), ...(first.measure.size === 1 ? [start] : [])];
  // A lone `z` or `r` is a name, and `Fz 1` is a channel.
  return first.power === 1 && !/\d/.test(text) ? [start, ...(/^ms$/i.test(text) ? parse('m/s') : [])] : [];
}

/** A recording asks about the same few units in every row. */
const remembered = new Map<string, Measure[]>();

function meaningsOf(written: string): Measure[] {
  if (written.length > LONGEST) return [];
  if (remembered.size > MAX_REMEMBERED) remembered.clear();
  if (!remembered.has(written)) remembered.set(written, parse(written));
  return remembered.get(written) ?? [];
}

/** Without the noise of binary fractions that a conversion leaves. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

/** What turns a value in a unit as somebody wrote it into one of our units. Undefined if it is of another kind. */
export function unitFactor(written: string, unit: string): number | undefined {
  if (written.toLowerCase() === unit.toLowerCase() && meaningsOf(unit).length === 0) return 1;
  const [to] = meaningsOf(unit);
  const from = to && meaningsOf(written).find((meaning) => isAlike(meaning, to));
  if (!from) return undefined;
  const factor = from.size / to.size;
  // A sixtieth keeps all its digits.
  return Number(factor.toPrecision(14)) === tidy(factor) ? tidy(factor) : factor;
}

const kindOf = (written: string) => KINDS.find(([unit = '']) => unitFactor(written, unit) !== undefined);

export const isKnownUnit = (written: string): boolean =>
  meaningsOf(written).length > 0 && kindOf(written) !== undefined;

/** The units that convert into this one, itself among them. */
export const unitsLike = (unit: string): string[] => [...(kindOf(unit) ?? [unit])];

/** The symbols and words of which a unit is made. Revolutions and teeth count as dimensions, so rpm is never Hz. */

/** The powers of force, length, time, revolutions, teeth, angle, mass and voltage. */
type Dimension = readonly number[];

export interface Measure {
  /** In N, µm, s and degrees, in which the usual units are whole numbers. */
  readonly size: number;
  readonly dimension: Dimension;
}

const powers = ({ force = 0, length = 0, time = 0, turn = 0, tooth = 0, angle = 0, mass = 0, volt = 0 }): Dimension => [
  force,
  length,
  time,
  turn,
  tooth,
  angle,
  mass,
  volt,
];

export const NO_DIMENSION = powers({});
const [FORCE, LENGTH, TIME] = [powers({ force: 1 }), powers({ length: 1 }), powers({ time: 1 })];
const WORK = powers({ force: 1, length: 1 });
const STANDARD_GRAVITY = 9.80665;
const POUND_FORCE = 4.4482216152605;

const PREFIXES: Readonly<Record<string, { size: number; words: readonly string[] }>> = {
  n: { size: 1e-9, words: ['nano', '纳'] },
  u: { size: 1e-6, words: ['micro', 'mikro', '微', 'мк'] },
  m: { size: 1e-3, words: ['milli', '毫', 'м'] },
  c: { size: 1e-2, words: ['centi', '厘', 'с'] },
  d: { size: 0.1, words: ['deci'] },
  da: { size: 10, words: ['deca', 'deka'] },
  k: { size: 1e3, words: ['kilo', '千', 'к'] },
  万: { size: 1e4, words: [] },
  M: { size: 1e6, words: ['mega', '兆', 'М'] },
  G: { size: 1e9, words: ['giga', 'Г'] },
};

/** Spellings, size, dimension and prefixes. Where the case is lost, the earlier prefix wins: `mhz` is MHz. */
const UNITS: readonly (readonly [string, number, Dimension, string?])[] = [
  ['N newton newtons 牛 牛顿 Н', 1, FORCE, 'n u m c d da k M'],
  ['gf', STANDARD_GRAVITY / 1000, FORCE, 'k'],
  ['kp', STANDARD_GRAVITY, FORCE],
  ['lbf lb lbs pound pounds', POUND_FORCE, FORCE],
  ['m metre metres meter meters 米 м', 1e6, LENGTH, 'n u m c d k'],
  ['micron microns', 1, LENGTH],
  ['in inch inches', 25_400, LENGTH],
  ['mil mils thou', 25.4, LENGTH],
  ['ft', 304_800, LENGTH],
  ['s sec secs second seconds sek sekunde sekunden seg 秒 с', 1, TIME, 'n u m'],
  ['millis', 1e-3, TIME],
  ['micros', 1e-6, TIME],
  ['min mins minute minutes minuten 分 分钟 мин', 60, TIME],
  ['hr hrs hour hours 小时', 3600, TIME],
  ['Hz hertz 赫 赫兹 Гц', 1, powers({ time: -1 }), 'k M G m'],
  ['rpm', 1 / 60, powers({ turn: 1, time: -1 }), 'k'],
  ['rps', 1, powers({ turn: 1, time: -1 })],
  ['r rev revs revolution revolutions rot U Umdr tr giri giro obr 转 転 об', 1, powers({ turn: 1 }), 'k 万'],
  ['tooth teeth z flute Zahn dent 齿 刃 зуб', 1, powers({ tooth: 1 })],
  ['ipm', 25_400 / 60, powers({ length: 1, time: -1 })],
  ['sfm fpm', 304_800 / 60, powers({ length: 1, time: -1 })],
  ['mpm', 1e6 / 60, powers({ length: 1, time: -1 })],
  ['mmpm', 1000 / 60, powers({ length: 1, time: -1 })],
  ['ipr', 25_400, powers({ length: 1, turn: -1 })],
  ['Pa Па', 1e-12, powers({ force: 1, length: -2 }), 'k M G'],
  ['° deg degree degrees 度', 1, powers({ angle: 1 })],
  ['rad', 180 / Math.PI, powers({ angle: 1 }), 'm'],
  ['g', 1, powers({ mass: 1 }), 'k'],
  ['J', 1e6, WORK, 'm k'],
  ['Nm 牛米', 1e6, WORK, 'm c d da k'],
  ['Ncm', 1e4, WORK],
  ['Nmm', 1e3, WORK],
  ['V volt volts В', 1, powers({ volt: 1 }), 'u m k'],
];

const SYMBOLS = UNITS.flatMap(([spellings, size, dimension, prefixes]) =>
  spellings.split(' ').flatMap((spelling) => [
    { symbol: spelling, size, dimension },
    ...(prefixes?.split(' ') ?? []).flatMap((letter) => {
      const { size: times = 1, words = [] } = PREFIXES[letter] ?? {};
      return [letter, ...words].map((prefix) => ({ symbol: prefix + spelling, size: times * size, dimension }));
    }),
  ]),
);

const BY_LOWER_CASE = Map.groupBy(SYMBOLS, ({ symbol }) => symbol.toLowerCase());

/** The symbol as written, or else in another case, since headers come in capitals and keys in small letters. */
export function measureOf(written: string): Measure | undefined {
  const alike = BY_LOWER_CASE.get(written.toLowerCase());
  return alike?.find(({ symbol }) => symbol === written) ?? alike?.[0];
}

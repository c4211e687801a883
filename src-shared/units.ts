/** The units that people write in files, and how they convert. Each family lists its units with their relative size. */
const FAMILIES: readonly Readonly<Record<string, number>>[] = [
  { N: 1, kN: 1e3, daN: 10, mN: 1e-3, kgf: 9.80665, gf: 9.80665e-3, lbf: 4.4482216152605 },
  { nm: 1e-3, µm: 1, mm: 1e3, cm: 1e4, m: 1e6, in: 25_400 },
  { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, min: 60 },
  { 'mm/min': 1, 'mm/s': 60, 'µm/s': 0.06, 'm/min': 1e3, 'm/s': 6e4, 'in/min': 25.4 },
  { 'mm/rev': 1e3, 'µm/rev': 1, 'in/rev': 25_400 },
  { rpm: 1, krpm: 1e3, 'rev/s': 60 },
  { Hz: 1, kHz: 1e3 },
  { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9 },
  { '°': 1, rad: 180 / Math.PI },
  { 'g/cm³': 1e3, 'kg/m³': 1 },
  { 'MPa·√m': 1 },
  { 'J/m²': 1 },
  { V: 1, mV: 1e-3 },
];

const OTHER_SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  N: ['newton', 'newtons', '牛'],
  µm: ['micron', 'microns', 'micrometre', 'micrometer', '微米'],
  mm: ['millimetre', 'millimeter', '毫米'],
  in: ['inch'],
  s: ['sec', 'secs', 'second', 'seconds', '秒'],
  ms: ['msec', 'millis', 'millisecond', 'milliseconds', '毫秒'],
  µs: ['usec', 'micros', 'microseconds'],
  'mm/min': ['mm·min-1'],
  'm/min': ['m·min-1'],
  'm/s': ['m·s-1'],
  'in/min': ['ipm'],
  'mm/rev': ['mm/r', 'mm/U', 'mm·r-1'],
  rpm: ['r/min', 'rev/min', '1/min', 'U/min', 'min-1', 'r·min-1'],
  'rev/s': ['r/s', 'rps'],
  MPa: ['N/mm²'],
  '°': ['deg', 'degree', 'degrees'],
  'MPa·√m': ['MPa sqrt m', 'MPa·m^0.5', 'MPa·m^1/2'],
  V: ['volt', 'volts'],
};

/** Without case and punctuation, so that `mm_per_min`, `MM/MIN` and `mm min` are one. */
const bare = (unit: string): string =>
  unit
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replace(/[\s_]per[\s_]|[\s_/⁄·⋅*^.()[\]−-]/g, '');

const SIZES = FAMILIES.map(
  (family) =>
    new Map(
      Object.entries(family).flatMap(([unit, size]) =>
        [unit, ...(OTHER_SPELLINGS[unit] ?? [])].map((spelling) => [bare(spelling), size] as const),
      ),
    ),
);

const familyIndex = (unit: string): number => FAMILIES.findIndex((family) => Object.hasOwn(family, unit));

export const isKnownUnit = (written: string): boolean => SIZES.some((sizes) => sizes.has(bare(written)));

/** What turns a value in a unit as somebody wrote it into one of our units. Undefined if it is of another kind. */
export function unitFactor(written: string, unit: string): number | undefined {
  if (bare(written) === bare(unit)) return 1;
  const sizes = SIZES[familyIndex(unit)];
  const [from, to] = [sizes?.get(bare(written)), sizes?.get(bare(unit))];
  return from === undefined || to === undefined ? undefined : from / to;
}

/** The units that convert into this one, itself among them. */
export const unitsLike = (unit: string): string[] => Object.keys(FAMILIES[familyIndex(unit)] ?? { [unit]: 1 });

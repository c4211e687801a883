import { expect, it } from 'vitest';
import { unitFactor } from '../../../src-shared/quantities/units.ts';

// By the definitions of the units: an inch is 25.4 mm, and standard gravity 9.80665 m/s².
it.each([
  ['KN', 'N', 1000],
  ['Newtons', 'N', 1],
  ['kgf', 'N', 9.80665],
  ['μm', 'mm', 0.001],
  ['um', 'mm', 0.001],
  ['m_per_min', 'm/s', 1 / 60],
  ['m·s⁻¹', 'mm/min', 60_000],
  ['ipm', 'mm/min', 25.4],
  ['min⁻¹', 'rpm', 1],
  ['N/mm²', 'GPa', 0.001],
  ['kg/m^3', 'g/cm³', 0.001],
  ['mm min−1', 'mm/min', 1],
  ['mms-1', 'mm/min', 60],
  ['MM/MIN', 'mm/min', 1],
  ['об/мин', 'rpm', 1],
  ['毫米/分钟', 'mm/min', 1],
  ['mm r-1', 'mm/rev', 1],
  ['mhz', 'Hz', 1e6],
  ['×10³ r/min', 'rpm', 1000],
  ['10-3 mm', 'µm', 1],
  ['MPa·m^(1/2)', 'MPa·√m', 1],
])('converts %s to %s', (written, unit, factor) => {
  expect(unitFactor(written, unit)).toBeCloseTo(factor, 12);
});

it.each([
  ['mm/rev', 'mm/min'],
  ['Volts', 'N'],
  ['Nm', 'N'],
  ['Nm', 'µm'],
  ['rms', 'rpm'],
  ['Hz', 'rpm'],
  ['µm/tooth', 'mm/rev'],
  ['constructor', 'N'],
])('does not convert %s to %s', (written, unit) => {
  expect(unitFactor(written, unit)).toBeUndefined();
});

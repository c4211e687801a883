import { expect, test } from 'vitest';
import {
  formatDuration,
  formatExact,
  formatNumber,
  formatPercent,
  formatQuantity,
} from '../../../src-shared/quantities/format.ts';
import { formatEstimate } from '../../../src-shared/quantities/precision.ts';
import { safeFileName } from '../../../src-shared/text/file-name.ts';

test('a number shows no more digits than it has', () => {
  expect(formatEstimate(12.3456, 0.2149)).toBe('12.35 ± 0.21');
  expect(formatEstimate(21_520, 1340)).toBe('21500 ± 1300');
  expect(formatEstimate(-0.0001, 0.5)).toBe('0.0 ± 0.5');
  expect([formatNumber(8), formatNumber(-0.01234), formatNumber(Number.NaN)]).toEqual(['8.00', '−0.0123', '–']);
  expect([formatPercent(0.0423, { signed: true }), formatDuration(3725)]).toEqual(['+4.2 %', '1:02:05']);
});

test.each([
  ['../../K9: run "1".csv', '_.._K9_ run _1_.csv'],
  ['con.csv', '_con.csv'],
  ['.csv', 'grindbench.csv'],
  ['Schliff µ 玻璃.svg', 'Schliff µ 玻璃.svg'],
])('“%s” saves as “%s”', (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});

test('a huge bound is written with an exponent', () => {
  expect([1e20, 2_500_000].map(formatExact)).toEqual(['1e20', '2500000']);
});

test('a degree sign stands close to its number', () => {
  expect([formatQuantity('crack_angle_deg', 25), formatQuantity('depth_mm', 2)]).toEqual(['25°', '2 mm']);
});

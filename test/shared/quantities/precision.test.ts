import { expect, test } from 'vitest';
import {
  formatEstimate,
  formatInterval,
  formatRelativeError,
  formatSignificant,
  formatWithin,
} from '../../../src-shared/quantities/precision.ts';

test.each([
  [12.3456, 0.2149, '12.35 ± 0.21'],
  [0.198_71, 0.000_38, '0.1987 ± 0.0004'],
  [0.523_37, 0.000_98, '0.5234 ± 0.0010'],
  [953.5, 42, '950 ± 40'],
  [-0.0001, 0.5, '0.0 ± 0.5'],
  [1.234_56e-9, 4e-11, '1.23e−9 ± 4e−11'],
  [0.4, 60, '0 ± 60'],
  [7, 60, '10 ± 60'],
  [12_116, null, '12100'],
])('%d with the error %s is written %s', (value, error, text) => {
  expect(formatEstimate(value, error)).toBe(text);
});

test.each([
  [11.734, 11.21, 12.28, '11.7', '11.2 to 12.3'],
  [0.198_71, 0.197_94, 0.199_48, '0.1987', '0.1979 to 0.1995'],
  [143.2, 101.7, 201.9, '140', '100 to 210'],
  [11.7, 2.1, 812, '12', '2 to 820'],
  [0.85, 0.08, 9.06, '0.8', '0.08 to 9.1'],
  [0.5, -0.002, 1.002, '0.5', '−0.002 to 1.1'],
  [14, 9.6, 18.4, '14', '9 to 19'],
  [2, 1.7, 2.3, '2.0', '1.7 to 2.3'],
])('%d in %d to %d is written %s and %s', (value, low, high, text, interval) => {
  expect([formatWithin(value, { low, high }), formatInterval(value, { low, high })]).toEqual([text, interval]);
});

test('a relative error has two digits at most', () => {
  expect([0.0061, 0.0994, 0.0996, 0.139, 3.456, null].map((error) => formatRelativeError(error))).toEqual([
    '0.6 %',
    '9.9 %',
    '10 %',
    '14 %',
    '350 %',
    '–',
  ]);
  expect([0, Number.NaN].map((value) => formatSignificant(value))).toEqual(['0', '–']);
});

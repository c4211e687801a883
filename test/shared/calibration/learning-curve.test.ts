// The figures are those of docs/correction.md: the mean error in %, and the share of cuts that the band holds.
import { describe, expect, test } from 'vitest';
import { hasSharedData } from '../../support/files.ts';
import { KANG_FACTORS, scoreRivals, simulatedLabs, splitsOf } from './learning-curve.ts';
import { liaoTable, liuTable, turningTables } from './measured-tables.ts';
import { kang } from './synthetic.ts';

const scoresOn = ({ physics, factors, rows }, count) =>
  Object.values(scoreRivals(physics, factors, splitsOf(rows, count, 200)));
const printed = (scores, decimals = 0) =>
  scores
    .map(({ error, coverage }) => `${(100 * error).toFixed(1)} (${(100 * coverage).toFixed(decimals)})`)
    .join(' | ');

describe('the physics, a power law and the correction', { tags: 'slow' }, () => {
  test.each([
    [4, '13.6 (97) | 22.3 (93) | 13.9 (97)'],
    [8, '13.1 (99) | 14.6 (92) | 13.4 (98)'],
    [13, '13.0 (100) | 11.5 (92) | 13.4 (100)'],
  ])('on %i of Liu’s trials', (count, figures) => {
    expect(printed(scoresOn(liuTable(), count))).toBe(figures);
  });

  test('in the 300 simulated labs whose corrected bands miss the target', () => {
    const scores = scoreRivals(kang, KANG_FACTORS, simulatedLabs(0.3, 4, 300));
    expect(printed(Object.values(scores), 1)).toBe('7.5 (99.2) | 8.6 (95.5) | 4.8 (98.4)');
  });

  test.skipIf(!hasSharedData).each([
    [4, '11.8 (95) | 72.3 (87) | 12.8 (97)'],
    [8, '11.4 (95) | 13.4 (95) | 11.3 (95)'],
    [27, '11.1 (93) | 10.4 (93) | 10.8 (96)'],
  ])('on %i of Liao’s trials', (count, figures) => {
    expect(printed(scoresOn(liaoTable(), count))).toBe(figures);
  });

  test.skipIf(!hasSharedData)('on all 27 trials of nine turning forces, as medians', () => {
    const tables = turningTables().map((table) => scoresOn(table, 27));
    const median = (rival) => tables.map((scores) => 100 * scores[rival].error).sort((a, b) => a - b)[4];
    expect([0, 1, 2].map((rival) => median(rival).toFixed(1))).toEqual(['25.0', '7.5', '7.6']);
  });
});

// The column for five trials in docs/calibration.md. The benchmark `verdict` repeats the whole table.
import { describe, expect, test } from 'vitest';
import { PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { FAULTS, verdictRates } from './verdict-rates.ts';

describe.each(PAPER_MODELS)('of sessions of five trials under $name', (model) => {
  test.each([
    ['sound', 200, model.id === 'li-2018' ? [87, 87] : [97, 100]],
    ['feed exponent off by 0.3', 50, [0, 80]],
    ['feed exponent of one force off by 0.4', 50, [0, 88]],
    ['wear of 30 %', 50, [14, 34]],
    ['one extreme trial doubled', 50, [0, 0]],
  ])('%s: of %i, the share graded good is within %j per cent', { tags: 'slow' }, (fault, sessions, [least, most]) => {
    const percent = 100 * verdictRates(model, { count: 5, sessions, fault: FAULTS[fault] }).good;
    expect(Math.round(percent)).toBeGreaterThanOrEqual(least);
    expect(Math.round(percent)).toBeLessThanOrEqual(most);
  });
});

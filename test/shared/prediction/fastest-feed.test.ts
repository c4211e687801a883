import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { liu } from '../../../src-shared/models/liu.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { PAPER_MODELS, resolveModel } from '../../../src-shared/models/registry.ts';
import { zhang } from '../../../src-shared/models/zhang.ts';
import { describeFeed, fastestFeed } from '../../../src-shared/prediction/fastest-feed.ts';
import { atPresets, BAND_RATIO, relativeError, syntheticSet } from '../../support/models.ts';

const ask = (model, question, set = null) => fastestFeed({ model, set }, { inputs: presetInputs(model), ...question });

// Zhang's force goes as (feed × depth / speed)^(12/13), and the reference table has 82.208 N at 6, 0.06 and 3000.
test('agrees with the closed form of Zhang’s model at every point of the range', () => {
  const speed = { key: 'spindle_rpm', min: 2000, max: 8000 };
  const answer = ask(zhang, { limits: { axial_n: 100 }, speed, depth: { key: 'depth_mm', min: 0.02, max: 0.1 } });
  for (const { feed, conditions } of answer.grid) {
    const exact = 6 * (100 / 82.20804031) ** (13 / 12) * (conditions.spindle_rpm / 3000) * (0.06 / conditions.depth_mm);
    expect(feed).toBeLessThanOrEqual(exact);
    expect(relativeError(feed, exact)).toBeLessThan(1.1e-3);
  }
  expect(describeFeed(answer)).toEqual([
    'The fastest feed is 59.34 mm/min at 8000 rpm and 0.02 mm, where the axial force reaches its limit.',
    '2.967 mm/min stays under the limits in the whole range. The worst case is 2000 rpm and 0.1 mm.',
    'There is no band for the axial force, so this leaves no margin for the model’s error.',
  ]);
});

test.each(PAPER_MODELS)('$id is under its limit at the answer, and over it just beyond', async (model) => {
  const [output] = model.outputs;
  await fc.assert(
    fc.property(fc.double({ min: 0.2, max: 5, noNaN: true }), (share) => {
      const limit = share * atPresets(model)[output];
      const { fastest, feedKey } = ask(model, { limits: { [output]: limit } });
      expect(atPresets(model, { [feedKey]: fastest.feed })[output]).toBeLessThanOrEqual(limit);
      if (fastest.limitedBy)
        expect(atPresets(model, { [feedKey]: 1.002 * fastest.feed })[output]).toBeGreaterThan(limit);
    }),
    { numRuns: 20 },
  );
});

test('names the force that reaches its limit first', () => {
  expect(ask(kang, { limits: { axial_n: 10, feed_n: 100 } }).fastest.limitedBy).toBe('axial_n');
  expect(ask(kang, { limits: { axial_n: 100, feed_n: 10 } }).fastest.limitedBy).toBe('feed_n');
});

test('holds the upper edge of the band, and not the prediction, against the limit', () => {
  const answer = ask(kang, { limits: { feed_n: 10 } }, syntheticSet());
  const { forces, band } = answer.fastest.forecast;
  expect(band.feed_n.high).toBeLessThanOrEqual(10);
  expect(relativeError(forces.feed_n, 10 / BAND_RATIO)).toBeLessThan(1e-3);
  expect(describeFeed(answer).at(-1)).toMatch(/upper edge of the 95 % band/);
});

test('says so where the model ends before any force reaches its limit', () => {
  // Feed marks as high as the cut is deep: 2 √(0.5² − 0.4²) = 0.6 mm.
  const answer = ask(liu, { limits: { cutting_n: 1e5 } });
  expect(answer.fastest).toMatchObject({ feed: 0.5999, limitedBy: null });
  expect(describeFeed(answer)[0]).toMatch(/model stops applying/);
});

test('says so where no feed is slow enough, in all of the range or in part of it', () => {
  expect(describeFeed(ask(kang, { limits: { axial_n: 1e-9 } }))).toEqual([expect.stringMatching(/^No feed keeps/)]);
  const partly = ask(kang, { limits: { feed_n: 0.002 }, speed: { key: 'spindle_rpm', min: 100, max: 20_000 } });
  expect(partly.fastest.feed).toBeGreaterThan(0);
  expect(partly.slowest).toBeNull();
});

test('refuses a question with no limit, no feed, no vibration or no calibration', () => {
  const limits = { axial_n: 10 };
  expect(() => ask(kang, { limits: {} })).toThrow(/at least one force/);
  expect(() => ask(resolveModel({ id: 'power-law', factors: ['depth_mm'] }), { limits })).toThrow(/no fastest feed/);
  expect(() => ask(kang, { limits, inputs: { ...presetInputs(kang), amplitude_um: 0 } })).toThrow(/no vibration/);
  expect(() => ask(resolveModel({ id: 'power-law' }), { limits })).toThrow(/until it is calibrated/);
});

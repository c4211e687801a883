import * as fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { analysis } from '../../../src-shared/contract/analysis.ts';
import { analyze } from '../../../src-shared/cuts/analyze.ts';
import { baselineOf } from '../../../src-shared/cuts/baseline.ts';
import { Profile } from '../../../src-shared/cuts/profile.ts';
import { createRandom } from '../../../src-shared/numerics/random.ts';
import { FORCE_CHANNELS, makeRecording, profileOf, slotCourse, slotErrors } from '../../support/slots.ts';

// Every expected force here is the one that makeRecording was told to make: 40 N and −12 N unless given.
const analysed = (options, windows) =>
  analyze(profileOf(makeRecording(options)), windows && { contacts: [], ...windows });
const expectWithin = (value, truth, share = 0.01) => expect(Math.abs(value / truth - 1)).toBeLessThan(share);
const said = ({ remarks }) => remarks.join(' ');

describe('of 1,000 seeded slots', { tags: 'slow' }, () => {
  let errors;
  beforeAll(() => {
    errors = slotErrors(1000);
  }, 900_000);

  test('990 have corrected means within 1 % of the truth', () => {
    expect(errors.filter(({ relative }) => relative > 0.01).length).toBeLessThanOrEqual(10);
  });

  test('two standard errors cover the truth in at least 92 %', () => {
    expect(errors.filter(({ standardised }) => standardised < 2).length).toBeGreaterThanOrEqual(920);
  });
});

describe('finding cuts', () => {
  test.each(['straight', 'smooth', 'round'])('keeps clear of long %s ramps', (ramp) => {
    const { cuts, air, remarks } = analysed({ course: slotCourse({ airS: 5, rampS: 12, cutS: 20 }), ramp });
    expect(cuts).toHaveLength(1);
    expectWithin(cuts[0].means[0], 40, 0.002);
    expectWithin(cuts[0].means[1], -12, 0.003);
    expect(cuts[0].endS - cuts[0].startS).toBeGreaterThan(15);
    expect(air.map(({ startS, endS }) => endS <= 5.2 || startS >= 48.8)).toEqual([true, true]);
    expect([cuts[0].correction, remarks]).toEqual(['drift', []]);
  });

  test('puts the entry where a straight ramp reaches a tenth', () => {
    expect(analysed({ course: slotCourse({ airS: 4, rampS: 5 }) }).cuts[0].entryS).toBeCloseTo(4.5, 1);
  });

  test('gives each of several cuts its own mean, whatever its size and sign', () => {
    const loads = [0.2, 1, -0.6];
    const course = [
      [3, 0],
      ...loads.flatMap((load) => slotCourse({ airS: 2, rampS: 1, cutS: 6 }).map(([s, on]) => [s, on * load])),
    ];
    const { cuts } = analysed({ course, driftsPerS: [0.1, -0.03] });
    expect(cuts).toHaveLength(3);
    for (const [i, load] of loads.entries()) expectWithin(cuts[i].means[0], 40 * load);
  });

  test('takes a step in depth for two cuts', () => {
    const { cuts } = analysed({
      course: [
        [3, 0],
        [1, 0.4],
        [8, 0.4],
        [1, 1],
        [8, 1],
        [1, 0],
        [3, 0],
      ],
    });
    expect(cuts.map(({ means }) => Math.round(means[0]))).toEqual([16, 40]);
  });

  test('with air only before, removes the zero and says that drift is left', () => {
    const result = analysed({
      course: [
        [4, 0],
        [3, 1],
        [20, 1],
      ],
      driftsPerS: [0.02, 0],
    });
    const [cut] = result.cuts;
    expect(cut).toMatchObject({ correction: 'zero', endS: 26.999 });
    // 15 s lie between the middles of air and cut, in which the amplifier drifts by 0.3 N.
    expect(cut.means[0]).toBeCloseTo(40.3, 1);
    expect(cut.errors[0]).toBeGreaterThan(0.2);
    expect(said(result)).toContain('no air after the cut, so the zero is removed but drift is not');
  });

  test.each([40, -40])('does not take a start in a cut of %d N for air', (force) => {
    const result = analysed({
      forces: [force],
      startLoad: 1,
      course: [
        [15, 1],
        [2, 0],
        [4, 0],
      ],
      driftsPerS: [0],
      ripple: 0,
    });
    expect(result.cuts).toMatchObject([{ startS: 0, correction: 'zero', entryS: null }]);
    expectWithin(result.cuts[0].means[0], force);
    expect(said(result)).toContain('no air before the cut');
  });

  test('zeroes on air in the middle when both ends cut', () => {
    const { cuts } = analysed({
      startLoad: 1,
      course: [
        [10, 1],
        [1, 0],
        [4, 0],
        [1, 1],
        [10, 1],
      ],
      driftsPerS: [0, 0],
    });
    expect(cuts.map(({ means }) => Math.round(means[0]))).toEqual([40, 40]);
  });

  test.each([0, 0.3])('zeroes on a pause near zero between two cuts, though it shakes as they do (%d)', (ripple) => {
    const course = [
      [10, 1],
      [1, 0],
      [4, 0],
      [1, 1],
      [10, 1],
    ];
    const result = analysed({ startLoad: 1, course, ripple, airRipple: ripple, driftsPerS: [0, 0] });
    expect(result.cuts.map(({ means }) => Math.round(means[0]))).toEqual([40, 40]);
    expect(result.doubts.map(({ kind }) => kind)).toEqual(['swapped']);
  });

  test('is not misled by an offset that makes the cut read zero', () => {
    expectWithin(analysed({ course: slotCourse(), offsets: [-40, 12] }).cuts[0].means[0], 40);
  });

  test('removes a drift larger than the force', () => {
    const course = slotCourse({ airS: 5, rampS: 9, cutS: 80 });
    const { cuts } = analysed({ course, forces: [1.5], offsets: [18], driftsPerS: [0.04], noise: 0.05, rateHz: 500 });
    expectWithin(cuts[0].means[0], 1.5);
  });

  test('zeroes on the air after the coolant came on', () => {
    const course = [
      [3, 0],
      [0.2, 0.03],
      [5, 0.03],
      [3, 1.03],
      [20, 1.03],
      [3, 0.03],
      [4, 0.03],
    ];
    expectWithin(analysed({ course }).cuts[0].means[0], 40, 0.002);
  });

  test('keeps a wearing cut whole, and says that it changes', () => {
    const result = analysed({
      course: [
        [4, 0],
        [3, 0.92],
        [50, 1.08],
        [3, 0],
        [4, 0],
      ],
    });
    expect(result.cuts).toHaveLength(1);
    expectWithin(result.cuts[0].means[0], 40);
    expect(said(result)).toMatch(/Fz rises by 1\d\.\d % across the window/);
    expect(result.cuts[0].unsteady).toEqual([0]);
  });

  test('takes a force that varies by a tenth for one cut', () => {
    const wander = [1.1, 0.92, 1.04, 0.9, 0.98, 1.08, 0.95].map((load) => [2.5, load]);
    const { cuts } = analysed({ course: [[3, 0], [1, 1], ...wander, [1, 0], [3, 0]] });
    expect(cuts).toHaveLength(1);
    expectWithin(cuts[0].means[0], 40, 0.02);
    expect(cuts[0].errors[0]).toBeGreaterThan(0.3);
  });

  test('says when only a small part of the time under load is steady', () => {
    const result = analysed({
      course: [
        [3, 0],
        [1, 1],
        [5, 1],
        [7, 2.2],
        [7, 0.8],
        [1, 0],
        [3, 0],
      ],
    });
    expect(result.cuts).toHaveLength(1);
    expect(said(result)).toContain('only a small part of its time under load');
  });

  test('with no air, gives uncorrected means and says so', () => {
    const result = analysed({ startLoad: 1, course: [[5, 1]], driftsPerS: [0, 0] });
    expect(result.cuts).toMatchObject([{ startS: 0, endS: 4.999, correction: 'none' }]);
    expectWithin(result.cuts[0].means[0], 43);
    expect(said(result)).toContain('no air to zero on, so the means are not zeroed');
  });

  const peck = [
    [0.25, 1],
    [0.1, 1],
    [0.25, 0],
    [0.3, 0],
  ];
  test.each([
    ['air near zero', { course: [[10, 0]], offsets: [0.2, -0.1] }, 'the whole run is treated as air'],
    [
      'a run stopped during entry',
      {
        course: [
          [4, 0],
          [6, 1],
        ],
      },
      '1 contact has no steady part',
    ],
    [
      'a force that rises and falls at once',
      {
        course: [
          [4, 0],
          [5, 1],
          [5, 0],
          [4, 0],
        ],
      },
      '1 contact has no steady part',
    ],
    [
      'pecking',
      { course: [[3, 0], ...Array(20).fill(peck).flat(), [3, 0]], ramp: 'smooth' },
      '20 contacts have no steady part',
    ],
    ['a few samples', { course: [[0.05, 0]] }, 'too short'],
    ['a few seconds at 1 Hz', { course: [[6, 0]], rateHz: 1 }, 'too short'],
  ])('finds no cut in %s, and says why', (_name, options, why) => {
    const result = analysed(options);
    expect([result.cuts, result.doubts]).toEqual([[], []]);
    expect(said(result)).toContain(why);
  });
});

describe('means', () => {
  test('leave out spikes and count them', () => {
    const result = analysed({ course: slotCourse(), spikesPerS: 5, ripple: 1 });
    // Left in, they would add about 12 %.
    expectWithin(result.cuts[0].means[0], 40, 0.005);
    expect(said(result)).toMatch(/leave out \d+ spikes/);
  });

  test('keep the narrow pulses of a single tooth', () => {
    const pulse = (i) => (i % 200 < 8 ? 500 * Math.sin((Math.PI * ((i % 200) + 0.5)) / 8) : 0);
    const { normal } = createRandom(2);
    const samples = Float64Array.from(
      { length: 100_000 },
      (_, i) => (i >= 20_000 && i < 80_000 ? pulse(i) : 0) + 0.1 * normal(),
    );
    const truth = Array.from({ length: 200 }, (_, i) => pulse(i)).reduce((a, b) => a + b) / 200;
    expectWithin(analyze(profileOf({ rateHz: 10_000, channels: [samples] })).cuts[0].means[0], truth);
  });

  test('keep the long tail of grain impacts', () => {
    const { uniform } = createRandom(3);
    // An exponential distribution whose mean is 20 N.
    const samples = Float64Array.from({ length: 300_000 }, (_, i) =>
      i >= 50_000 && i < 250_000 ? -20 * Math.log(1 - uniform()) : 0,
    );
    expectWithin(analyze(profileOf({ rateHz: 10_000, channels: [samples] })).cuts[0].means[0], 20, 0.007);
  });

  test('are not moved by gaps, in the cut or in the air', () => {
    const recording = makeRecording({ course: slotCourse(), driftsPerS: [0.3, -0.1] });
    for (const samples of recording.channels) samples.fill(Number.NaN, 200, 2000).fill(Number.NaN, 9000, 14_000);
    const result = analyze(profileOf(recording));
    expect(result.cuts).toHaveLength(1);
    expectWithin(result.cuts[0].means[0], 40, 0.002);
    expect(said(result)).toMatch(/3\d\.\d % of the window’s samples are missing/);
  });

  test('of a dead channel are null, and the others stand', () => {
    const recording = makeRecording({ course: slotCourse() });
    recording.channels[1].fill(Number.NaN);
    const [{ means, errors }] = analyze(profileOf(recording)).cuts;
    expectWithin(means[0], 40);
    expect([means[1], errors[1]]).toEqual([null, null]);
  });

  test('have the standard error of an autocorrelated noise, with that of the zero', { tags: 'slow' }, () => {
    const [correlation, rateHz] = [0.98, 1000];
    const windows = {
      contacts: [],
      air: [
        { startS: 0, endS: 2 },
        { startS: 10, endS: 12 },
      ],
      cuts: [{ startS: 2, endS: 10 }],
    };
    const errors = Array.from({ length: 60 }, (_, seed) => {
      const { normal } = createRandom(seed);
      let noise = normal();
      const samples = Float64Array.from({ length: 12 * rateHz }, () => {
        noise = correlation * noise + Math.sqrt(1 - correlation ** 2) * normal();
        return noise;
      });
      return analyze(profileOf({ rateHz, channels: [samples] }), windows).cuts[0].errors[0];
    });
    // The mean of n such samples has the variance (1 + ρ) / (1 − ρ) / n, and each air counts half in the zero.
    const truth = Math.sqrt(((1 + correlation) / (1 - correlation)) * (1 / 8000 + 2 * 0.25 * (1 / 2000)));
    expectWithin(errors.reduce((a, b) => a + b) / errors.length, truth, 0.2);
  });
});

describe('the user’s windows', () => {
  const slot = { course: slotCourse(), driftsPerS: [0.1, 0] };
  const air = [
    { startS: 0, endS: 3 },
    { startS: 26, endS: 28 },
  ];
  const cuts = [{ startS: 10, endS: 20 }];

  test('are measured as given, with a drift line through the air', () => {
    const result = analysed(slot, { air, cuts });
    expect(result).toMatchObject({ edited: true, cuts });
    expect(baselineOf(result, 0)(15)).toBeCloseTo(3 + 0.1 * 15, 1);
    expectWithin(result.cuts[0].means[0], 40, 0.002);
  });

  test('may set the drift line by hand', () => {
    const result = analysed(slot, { air: air.map((window) => ({ ...window, setLevels: [0, null] })), cuts });
    expectWithin(result.cuts[0].means[0], 40 + 3 + 0.1 * 15, 0.002);
    expectWithin(result.cuts[0].means[1], -12);
    expect(said(result)).toContain('moved by hand');
  });

  test.each([
    [{ startS: 2, endS: 10 }, /overlap/],
    [{ startS: 12, endS: 10 }, /must end after it starts/],
    [{ startS: 100, endS: 110 }, /too few samples/],
    [{ startS: -1e300, endS: -1e299 }, /too few samples/],
  ])('are refused as %o', (cut, sentence) => {
    expect(() => analysed(slot, { air, cuts: [cut] })).toThrow(sentence);
  });
});

test('the result does not depend on how the samples arrive', async () => {
  const recording = makeRecording({ course: slotCourse({ cutS: 25 }), spikesPerS: 1 });
  const whole = analyze(profileOf(recording));
  const property = fc.property(fc.integer({ min: 7, max: 20_000 }), (size) => {
    const profile = new Profile({ rateHz: recording.rateHz, startS: 0, channels: FORCE_CHANNELS.slice(0, 2) });
    for (let from = 0; from < recording.channels[0].length; from += size) {
      profile.add(recording.channels.map((samples) => samples.subarray(from, from + size)));
    }
    expect(analyze(profile.finish())).toEqual(whole);
  });
  await fc.assert(property, { numRuns: 8 });
});

test('any signal gives a valid analysis, whose windows can be measured again', { tags: 'slow' }, async () => {
  const level = fc.oneof(fc.integer({ min: -300, max: 300 }), fc.constantFrom(0, Number.NaN, 1e30, 1e-30, Infinity));
  const pieces = fc.array(fc.tuple(fc.oneof(fc.integer({ min: 1, max: 600 }), fc.integer({ min: 1, max: 6 })), level), {
    maxLength: 12,
  });
  const property = fc.property(
    pieces,
    fc.constantFrom(0.5, 100, 1e4),
    fc.constantFrom(0, 1),
    (course, rateHz, noise) => {
      const { normal } = createRandom(1);
      const samples = Float64Array.from(
        course.flatMap(([count, value]) => Array(count).fill(value)),
        (x) => x + noise * normal(),
      );
      const profile = profileOf({ rateHz, channels: [samples] });
      const found = analysis.parse(analyze(profile));
      expect(analyze(profile, found).cuts).toEqual(found.cuts);
      for (const { other } of found.doubts) analysis.parse(analyze(profile, other));
    },
  );
  await fc.assert(property, { numRuns: 300 });
});

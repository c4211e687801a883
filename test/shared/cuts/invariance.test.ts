// @module-tag slow
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze } from '../../../src-shared/cuts/analyze.ts';
import { makeRecording, padded, profileOf } from '../../support/slots.ts';

/** One to three contacts, each a cut or a peck, in air that is quieter than they are or just as loud. */
const recordings = fc
  .record({
    contacts: fc.array(
      fc.record({
        load: fc.constantFrom(1, 0.6, -0.5),
        rampS: fc.constantFrom(0.3, 1, 3),
        cutS: fc.constantFrom(0, 4, 12),
      }),
      { minLength: 1, maxLength: 3 },
    ),
    ripple: fc.constantFrom(0, 0.3),
    seed: fc.nat(1000),
  })
  .map(({ contacts, ripple, seed }) => {
    const course = contacts.flatMap(({ load, rampS, cutS }) => [
      [rampS, load],
      [cutS, load],
      [rampS, 0],
      [3, 0],
    ]);
    return makeRecording({ course: [[3, 0], ...course], ripple, seed, rateHz: 600, rippleHz: 43, offsets: [0, 0] });
  });

const mapped = ({ rateHz, channels }, change) => ({ rateHz, channels: channels.map((samples) => samples.map(change)) });

/** The same contacts and cuts, to within `slackS`, with means that are `factor` times as large. */
function expectSame(recording, changed, { factor = 1, shiftS = 0, slackS = 0.06 }) {
  const [before, after] = [analyze(profileOf(recording)), analyze(profileOf(changed))];
  for (const kind of ['contacts', 'cuts']) {
    expect(after[kind]).toHaveLength(before[kind].length);
    for (const [i, { startS, endS }] of before[kind].entries()) {
      expect(Math.abs(after[kind][i].startS - shiftS - startS)).toBeLessThan(slackS);
      expect(Math.abs(after[kind][i].endS - shiftS - endS)).toBeLessThan(slackS);
    }
  }
  for (const [i, { means }] of before.cuts.entries()) {
    expect(Math.abs(after.cuts[i].means[0] / factor / means[0] - 1)).toBeLessThan(0.005);
  }
}

const holdsFor = (values, check) => fc.assert(fc.property(recordings, values, check), { numRuns: 25 });

test('scaling or negating a signal does not change what is found', () =>
  holdsFor(fc.constantFrom(-1, 1e-6, -1e-3, 0.3, 4096, -1e9), (recording, factor) => {
    expectSame(
      recording,
      mapped(recording, (value) => factor * value),
      { factor },
    );
  }));

test('an offset does not change what is found', () =>
  holdsFor(fc.oneof(fc.integer({ min: -60, max: 60 }), fc.constantFrom(-2e4, 1e7)), (recording, offset) => {
    expectSame(
      recording,
      mapped(recording, (value) => value + offset),
      {},
    );
  }));

test('padding does not change what is found', () =>
  holdsFor(
    fc.tuple(fc.constantFrom(0, 2, 90), fc.constantFrom(0.5, 200), fc.constantFrom(0, -9999, 40)),
    (recording, padding) => {
      expectSame(recording, padded(recording, ...padding), { shiftS: padding[0], slackS: 0.5 });
    },
  ));

test('resampling does not change what is found', () =>
  holdsFor(fc.constantFrom(100, 200, 1100, 3000), (recording, rateHz) => {
    const channels = recording.channels.map((samples) =>
      Float64Array.from({ length: Math.floor(((samples.length - 1) * rateHz) / recording.rateHz) }, (_, i) => {
        const at = (i * recording.rateHz) / rateHz;
        return samples[Math.floor(at)] * (1 - (at % 1)) + samples[Math.floor(at) + 1] * (at % 1);
      }),
    );
    expectSame(recording, { rateHz, channels }, { slackS: 0.7 });
  }));

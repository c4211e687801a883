import * as fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { analyzeRun } from '../../../src-main/runs/analyze-run.ts';
import { readSpectrum } from '../../../src-main/runs/run-spectrum.ts';
import { readStatistics } from '../../../src-main/runs/statistics.ts';
import { readTraces } from '../../../src-main/runs/traces.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { NO_FILTERS } from '../../../src-shared/contract/trace.ts';
import { applyFilters } from '../../../src-shared/signal/filters.ts';
import { newDatabasePath } from '../../support/application.ts';
import { makeRecording, slotCourse } from '../../support/slots.ts';
import { beginStoredRun, jobContext, storeRun, storeStream } from '../../support/stored-run.ts';

// Expected figures are worked out here from the same samples, held in plain arrays.
const db = openDatabase(newDatabasePath());
afterAll(() => db.close());
const context = jobContext(db);
const [RATE, START_S, LENGTH] = [10_000, 8, 2_200_000];
const recording = makeRecording({ course: slotCourse({ airS: 5, rampS: 5, cutS: 200 }), rateHz: RATE, rippleHz: 100 });
const samples = Float32Array.from(recording.channels[0].fill(Number.NaN, 600_000, 630_000));
const runId = storeRun(db, { ...recording, startS: START_S });
analyzeRun({ runId }, context);

const viewOf = (from, to, more = {}) => ({
  runId,
  startS: START_S + from / RATE,
  endS: START_S + (to - 1) / RATE,
  corrected: false,
  filters: NO_FILTERS,
  ...more,
});
const withFilters = (filters, more = {}) => ({ ...more, filters: { ...NO_FILTERS, ...filters } });

function figuresOf(part) {
  let [count, sum, squares, min, max] = [0, 0, 0, Infinity, -Infinity];
  for (const value of part) {
    if (Number.isNaN(value)) continue;
    count++;
    sum += value;
    squares += value * value;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  if (count === 0) return { mean: Number.NaN, min: Number.NaN, max: Number.NaN };
  const deviation = Math.sqrt((squares - (sum * sum) / count) / (count - 1));
  return { mean: sum / count, min, max, deviation, rms: Math.sqrt(squares / count) };
}

const ranges = fc
  .tuple(fc.nat(LENGTH - 2), fc.integer({ min: 1, max: 22 }))
  .map(([from, power]) => [from, Math.min(LENGTH, from + 2 ** power + 1)]);

describe('traces', () => {
  test('each column has the extremes and mean of its samples, at any zoom', async () => {
    const property = fc.property(ranges, fc.integer({ min: 50, max: 1500 }), ([from, to], columns) => {
      const [trace] = readTraces(viewOf(from, to, { columns }), context).channels;
      const width = trace.samplesPerColumn;
      const first = Math.round((trace.firstS - START_S) * RATE - (width - 1) / 2);
      expect(trace.mean.length).toBeLessThanOrEqual(columns + 4);
      expect([first <= from, first + trace.mean.length * width >= to]).toEqual([true, true]);
      const wrong = trace.mean.filter((mean, i) => {
        const truth = figuresOf(samples.subarray(first + i * width, first + (i + 1) * width));
        return (
          !Object.is(trace.min[i], truth.min) ||
          !Object.is(trace.max[i], truth.max) ||
          Math.abs(mean - truth.mean) > 1e-4
        );
      });
      expect(wrong).toEqual([]);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('zoomed in, they are the samples themselves', () => {
    const [trace] = readTraces(viewOf(1_000_000, 1_000_010, { columns: 900 }), context).channels;
    expect(trace.mean).toEqual([...samples.subarray(999_999, 1_000_011)]);
    expect(trace.firstS).toBeCloseTo(START_S + 99.9999, 9);
  });

  test('corrected, air is at zero and the cut at its force', () => {
    const [{ mean }] = readTraces(viewOf(0, LENGTH, { columns: 200, corrected: true }), context).channels;
    for (const [column, force] of [
      [1, 0],
      [mean.length >> 1, 40],
      [mean.length - 2, 0],
    ])
      expect(mean[column]).toBeCloseTo(force, 1);
  });

  test('a filtered stretch is that part of the whole run filtered', () => {
    const more = withFilters({ lowPassHz: 150, notchHz: 100 }, { columns: 1000 });
    const { channels, note } = readTraces(viewOf(200_000, 200_500, more), context);
    const whole = applyFilters(samples.subarray(0, 400_000), RATE, more.filters);
    expect(Math.max(...channels[0].mean.map((value, i) => Math.abs(value - whole[199_999 + i])))).toBeLessThan(0.02);
    expect(note).toBeNull();
  });

  test('a long view is filtered from means, and says so', () => {
    const { channels, note } = readTraces(
      viewOf(0, LENGTH, withFilters({ lowPassHz: 1 }, { columns: 500, corrected: true })),
      context,
    );
    const middle = channels[0].mean.length >> 1;
    expect([channels[0].min[middle], channels[0].max[middle]]).toEqual([expect.closeTo(40, 1), expect.closeTo(40, 1)]);
    expect(note).toBe('Filtered from means of 256 samples, because the time range is long.');
  });

  test.each([
    [{ notchHz: 100 }, /^Unfiltered: .*Zoom in to 200 s/],
    [{ lowPassHz: 6000 }, /nothing above 5000 Hz/],
  ])('a view that %o cannot filter is unfiltered, and says so', (filters, sentence) => {
    const plain = readTraces(viewOf(0, LENGTH, { columns: 500 }), context);
    const { channels, note } = readTraces(viewOf(0, LENGTH, withFilters(filters, { columns: 500 })), context);
    expect(channels).toEqual(plain.channels);
    expect(note).toMatch(sentence);
  });

  test('any view and any filter give a bounded answer', async () => {
    const time = fc.oneof(fc.integer({ min: -50, max: 400 }), fc.constantFrom(-1e300, 1e300));
    const filters = fc.record({
      lowPassHz: fc.constantFrom(null, 1e-3, 3, 1e9),
      notchHz: fc.constantFrom(null, 1e-2, 1e9),
      averageS: fc.constantFrom(null, 1e-9, 3600),
    });
    const property = fc.property(time, time, filters, (startS, endS, chosen) => {
      const request = { runId, startS, endS, corrected: true, filters: chosen, columns: 100 };
      expect(readTraces(request, context).channels[0].mean.length).toBeLessThanOrEqual(104);
      expect(readStatistics(request, context).channels).toHaveLength(2);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('a slower stream of a run that is still recording keeps its own clock', () => {
    const open = beginStoredRun(db);
    storeStream(db, open.id, { rateHz: 1000, channels: [new Float32Array(3000)] });
    const described = [{ name: 'Laser', unit: 'µm', role: 'displacement' }];
    storeStream(db, open.id, { rateHz: 10, startS: 0.5, channels: [Float32Array.of(5, 6, 7)], described });
    const { channels } = readTraces(
      { ...viewOf(0, 1), runId: open.id, startS: 0, endS: 3, columns: 100, corrected: true },
      context,
    );
    open.end('complete');
    expect(channels[1]).toMatchObject({ stream: 1, firstS: 0.5, stepS: 0.1, mean: [5, 6, 7] });
  });
});

describe('statistics between cursors', () => {
  test('are those of exactly the samples between them', async () => {
    const property = fc.property(ranges, ([from, to]) => {
      const [found] = readStatistics(viewOf(from, to), context).channels;
      for (const [name, value] of Object.entries(figuresOf(samples.subarray(from, to)))) {
        expect(found[name], name).toEqual(Number.isNaN(value) ? value : expect.closeTo(value, 4));
      }
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('corrected, hold no drift', () => {
    const [found] = readStatistics(viewOf(700_000, 2_000_000, { corrected: true }), context).channels;
    // A ripple of 12 N and noise of 0.2 N.
    expect(found).toMatchObject({
      mean: expect.closeTo(40, 2),
      deviation: expect.closeTo(Math.hypot(12 / Math.SQRT2, 0.2), 2),
    });
  });

  test('follow the filters', () => {
    const [found] = readStatistics(
      viewOf(200_000, 300_000, withFilters({ notchHz: 100 }, { corrected: true })),
      context,
    ).channels;
    expect(found.deviation).toBeCloseTo(0.2, 1);
  });
});

describe('spectrum', () => {
  test('shows the ripple at its frequency and amplitude, from part of a long stretch', () => {
    const { channels, coverage } = readSpectrum({ runId, startS: 20, endS: 210, highestHz: null }, context);
    const [{ frequenciesHz, amplitudes }] = channels;
    const peak = Math.max(...amplitudes);
    expect(peak / 12).toBeCloseTo(1, 1);
    expect(frequenciesHz[amplitudes.indexOf(peak)]).toBeCloseTo(100, 0);
    expect([frequenciesHz.length <= 2000, coverage < 0.5]).toEqual([true, true]);
  });

  test.each([
    [68.5, 70.5],
    [500, 600],
  ])('of %d to %d s, where there are no samples, is empty', (startS, endS) => {
    expect(readSpectrum({ runId, startS, endS, highestHz: 500 }, context).channels[0].amplitudes).toEqual([]);
  });
});

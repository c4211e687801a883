import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openDatabase } from '../../../src-main/store/database.ts';
import { deleteRun } from '../../../src-main/store/run-edits.ts';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { expectedData, fixture, hasSharedData, sharedData, temporaryFolder } from '../../support/files.ts';
import { makeRecording, slotCourse } from '../../support/slots.ts';
import { beginStoredRun, storeRun } from '../../support/stored-run.ts';

function csvOf(header, { rateHz, channels }, startS) {
  const path = join(temporaryFolder(), 'slot.csv');
  const time = (i) => (startS === undefined ? [] : [(startS + i / rateHz).toFixed(3)]);
  const rows = [...channels[0].keys()].map((i) => [...time(i), ...channels.map((samples) => samples[i].toFixed(6))]);
  writeFileSync(path, [header, ...rows].join('\n'));
  return path;
}

describe('analyze', () => {
  // Made with 40 N and −12 N from 7 to 22 s.
  const slot = makeRecording({ course: slotCourse() });

  test('gives raw figures, and corrected means on the file’s own time axis', async () => {
    const result = await cliJson('analyze', csvOf('Time (s),Fz (N),Fx (N)', slot, 100));
    expect(result).toMatchObject({ sampleRateHz: 1000, samples: 29_000 });
    const mean = slot.channels[0].reduce((a, b) => a + b) / 29_000;
    expect(result.channels[0]).toMatchObject({ name: 'Fz', unit: 'N', mean: expect.closeTo(mean, 6) });
    expect(result.cuts).toMatchObject([{ means: { Fz: expect.closeTo(40, 1), Fx: expect.closeTo(-12, 1) } }]);
    expect([result.cuts[0].startS >= 107, result.cuts[0].endS <= 122]).toEqual([true, true]);
  });

  test('asks for a missing rate, and takes any name for a channel', async () => {
    const path = csvOf('__proto__,constructor', slot);
    expect(await runCli('analyze', path)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringMatching(/rate/) });
    const { cuts } = await cliJson('analyze', path, '--rate', 1000);
    expect(Object.entries(cuts[0].means)).toEqual([
      ['__proto__', expect.closeTo(40, 1)],
      ['constructor', expect.closeTo(-12, 1)],
    ]);
  });

  test('lists contacts and doubts', async () => {
    const result = await cliJson('analyze', csvOf('Time (s),Fz (N),Fx (N)', slot, 0));
    const [startS, endS] = [expect.closeTo(4, 0), expect.closeTo(25, 0)];
    // 15 s at 40 N and two ramps of 3 s, under a ripple of 30 %.
    const [means, peaks] = [{ Fz: expect.closeTo(34.5, 0) }, { Fz: expect.closeTo(52.5, 0) }];
    expect(result).toMatchObject({ contacts: [{ startS, endS, means, peaks }], doubts: [] });
    const { stdout, stderr } = await runCli('analyze', fixture('cuts/trimmed-ripple-over-mean.csv'), '--json');
    expect([JSON.parse(stdout).doubts.length, stderr]).toEqual([1, expect.stringContaining('In doubt: ')]);
  });

  test('takes roles and scales, and keeps the file’s unit where no scale is given', async () => {
    const path = csvOf('Time (s),Ch 1 (V),Ch 2 (kN)', slot, 0);
    const result = await cliJson('analyze', path, '--role', 'ch 1=axial', '--scale', 'Ch 1=-2', '--role', 'Ch 2=feed');
    expect(result.channels).toMatchObject([
      { role: 'axial', unit: 'N' },
      { role: 'feed', unit: 'kN' },
    ]);
    expect(result.cuts[0].means).toEqual({ 'Ch 1': expect.closeTo(-80, 1), 'Ch 2': expect.closeTo(-12, 1) });
    expect((await cliJson('analyze', path, '--role', 'Ch 2=skip')).cuts[0].means).toEqual({
      'Ch 1': expect.closeTo(40, 1),
    });
    expect((await runCli('analyze', path, '--role', 'Fz=axial')).stderr).toContain('There is no channel');
  });

  test('knows a cut of 0.04 kN with no air from an offset', async () => {
    const cutting = makeRecording({
      startLoad: 1,
      course: [[3, 1]],
      forces: [0.04],
      offsets: [0],
      driftsPerS: [0],
      noise: 1e-4,
    });
    const { stdout, stderr } = await runCli('analyze', csvOf('Time (s),Fz (kN)', cutting, 0));
    expect(stdout).toMatch(/nothing +0\.040/);
    expect(stderr).toContain('the means are not zeroed');
  });
});

describe.skipIf(!hasSharedData)('analyze on real recordings', () => {
  const recordings = hasSharedData ? expectedData().recordings.filter(({ sample_count }) => sample_count > 1000) : [];
  const named = (part) => recordings.filter(({ file }) => file.includes(part));

  test.each(named('dynoware/6-'))('$file is one uncorrected cut with the published means', async (expected) => {
    const [{ window_s, raw_mean }] = expected.steady_windows;
    const { cuts, remarks } = await cliJson('analyze', sharedData(expected.file));
    const means = Object.fromEntries(Object.entries(raw_mean).map(([name, mean]) => [name, expect.closeTo(mean, 6)]));
    expect(cuts).toMatchObject([
      { startS: window_s[0], endS: expect.closeTo(window_s[1], 6), correction: 'none', means },
    ]);
    expect(remarks.join(' ')).toContain('not zeroed');
  });

  test.each(named('f416'))(
    'the turning cut’s window lies inside the cut, and its air clear of the tail',
    async (expected) => {
      const [{ window_s, raw_mean }] = expected.steady_windows;
      const { cuts, air } = await cliJson('analyze', sharedData(expected.file));
      expect(cuts).toHaveLength(1);
      const [{ startS, endS, means, correction }] = cuts;
      expect([startS >= window_s[0], endS <= window_s[1], endS - startS > 3, correction]).toEqual([
        true,
        true,
        true,
        'drift',
      ]);
      expect([air[0].endS < 0.9, air[1].startS > 5.7]).toEqual([true, true]);
      for (const name of ['Fx', 'Fy', 'Fz']) {
        const zero = (expected.air_windows[0].raw_mean[name] + expected.air_windows[1].raw_mean[name]) / 2;
        expect(Math.abs(means[name] / (raw_mean[name] - zero) - 1)).toBeLessThan(0.01);
      }
    },
  );

  test.each(named('usinage'))('a spindle current gives the model-labelled mean', async (expected) => {
    const { cuts } = await cliJson('analyze', sharedData(expected.file));
    expect(cuts).toMatchObject([{ means: { Value: expect.closeTo(expected.steady_windows[0].raw_mean.Value, 0) } }]);
  });

  test.each(recordings.filter(({ steady_windows }) => steady_windows.length === 0))(
    '$file has no cut',
    async ({ file }) => {
      const { cuts, remarks } = await cliJson('analyze', sharedData(file));
      expect([cuts, remarks.join(' ')]).toEqual([[], expect.stringMatching(/No steady cut|too short/)]);
    },
  );
});

test('runs lists each run with its status and the samples that it holds', async () => {
  const path = newDatabasePath();
  expect(await cliJson('runs', '--db', path)).toEqual([]);
  const db = openDatabase(path);
  const recording = { rateHz: 100, channels: [new Float32Array(500).fill(Number.NaN, 0, 20)] };
  storeRun(db, recording);
  storeRun(db, recording, { status: 'interrupted', simulated: true });
  deleteRun(db, storeRun(db, recording));
  const live = beginStoredRun(db);
  expect(await cliJson('runs', '--db', path)).toMatchObject([
    { id: 1, status: 'complete', samples: 480, missing: 20 },
    { id: 2, status: 'interrupted', samples: 480, simulated: true },
    { id: 4, status: 'recording', samples: 0 },
  ]);
  expect((await runCli('runs', '--db', path)).stdout).toContain('interrupted, simulated');
  expect(await runCli('runs', '--db', path, '--session', 9)).toMatchObject({
    code: 1,
    stderr: 'There is no session 9.\n',
  });
  live.discard();
  db.close();
});

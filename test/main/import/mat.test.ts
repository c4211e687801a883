import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importRecording } from '../../../src-main/import/import-recording.ts';
import { addRunEvent, getRun, listRunEvents } from '../../../src-main/store/runs.ts';
import { readSamples } from '../../../src-main/store/stream-reader.ts';
import { mean } from '../../../src-shared/numerics/statistics.ts';
import { exported, fileWith, newLab, readWhole } from '../../support/exchange.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../../support/files.ts';
import { matFile, NUMERIC_CLASSES, numeric } from '../../support/mat.ts';
import { beginStoredRun, storeStream } from '../../support/stored-run.ts';

const read = (variables, options) => readWhole(fileWith(matFile(variables), 'file.mat'), options);
const namesOf = ({ channels }) => channels.map(({ name }) => name);
const times = (count, step) => numeric(Array.from({ length: count }, (_, i) => i * step));
const [FZ, FX] = [
  [5, 7, 6, 9, 4],
  [2, 1, 3, 1, 2],
];

describe('a MAT-file', () => {
  it('gives the same samples and rate in every class, shape, byte order and depth', async () => {
    const folder = temporaryFolder();
    const form = fc.record({
      rows: fc.array(fc.tuple(fc.nat(127), fc.nat(127)), { minLength: 4, maxLength: 40 }),
      type: fc.constantFrom(...Object.keys(NUMERIC_CLASSES)),
      shape: fc.constantFrom('columns', 'rows', 'tall matrix', 'wide matrix'),
      clock: fc.constantFrom('t', 'time_ms', 'fs', 'SampleRate', 'fs_kHz', 'dt'),
      depth: fc.nat(2),
      isClockOutside: fc.boolean(),
      little: fc.boolean(),
      compressed: fc.boolean(),
    });
    const property = fc.asyncProperty(form, async ({ rows, type, shape, clock, depth, isClockOutside, ...storage }) => {
      const [Fz, Fx] = [rows.map(([z]) => z), rows.map(([, x]) => x)];
      const { length } = rows;
      const channels = {
        columns: { Fz: numeric(Fz, [length, 1], type), Fx: numeric(Fx, [length, 1], type) },
        rows: { Fz: numeric(Fz, [1, length], type), Fx: numeric(Fx, [1, length], type) },
        'tall matrix': { data: numeric([...Fz, ...Fx], [length, 2], type), names: ['Fz', 'Fx'] },
        'wide matrix': { data: numeric(rows.flat(), [2, length], type), labels: ['Fz', 'Fx'] },
      }[shape];
      const clocks = { t: times(length, 0.002), time_ms: times(length, 2), fs_kHz: 0.5, dt: 0.002 };
      const timing = { [clock]: clocks[clock] ?? 500 };
      let variables = isClockOutside ? channels : { ...channels, ...timing };
      for (let level = 0; level < depth; level++) variables = { trial: variables };
      const file = await readWhole(
        fileWith(matFile({ ...variables, ...(isClockOutside && timing) }, storage), 'f', folder),
      );
      expect(file).toMatchObject({ rateHz: 500, values: [Fz, Fx], channels: [{ role: 'axial' }, { role: 'feed' }] });
      expect(file.said).not.toMatch(/Skipped/);
    });
    await fc.assert(property, { numRuns: 200 });
  });

  it('takes the unit of its rate from a text beside it, and asks about a long interval without one', async () => {
    const Fz = numeric(FZ);
    expect((await read({ Fz, fs: 2, fs_unit: 'kHz' })).rateHz).toBe(2000);
    expect((await read({ Fz, dt: { value: 10, unit: 'ms' } })).rateHz).toBe(100);
    expect((await read({ Fz, fs: 50, unit: 'kN' })).rateHz).toBe(50);
    await expect(read({ Fz, dt: 10 })).rejects.toThrow(/does not give its sample rate/);
  });

  it('reads a long matrix whose first column is the time', async () => {
    const count = 20_000;
    const force = Array.from({ length: count }, (_, i) => i % 97);
    const rows = force.flatMap((value, i) => [i / 1000, value]);
    expect(await read({ M: numeric(rows, [2, count]) })).toMatchObject({ rateHz: 1000, values: [force] });
  });

  it('takes units from names and from a field, but not from a subscript', async () => {
    const file = await read({
      fs: 10,
      Fz_kN: numeric(FZ),
      F_n: numeric(FX),
      laser: { values: numeric(FX), units: 'µm' },
    });
    expect(file.channels).toMatchObject([
      { name: 'Fz', unit: 'kN' },
      { name: 'F_n', unit: '' },
      { name: 'laser', unit: 'µm' },
    ]);
  });

  it.each([
    ['beside it', { Fz: numeric(FZ), Fz_unit: 'kN' }],
    ['in a struct of units', { Fz: numeric(FZ), units: { Fz: 'kN' } }],
    ['for all channels', { Fz: numeric(FZ), Fx: numeric(FX), tout: times(5, 0.1), unit: 'kN' }],
    ['in a header struct', { Channel_2_Data: numeric(FZ), Channel_2_Header: { SignalName: 'Fz', Unit: 'kN' } }],
    [
      'for a matrix with the time in it',
      { M: numeric([...FZ, 0, 0.1, 0.2, 0.3, 0.4], [5, 2]), names: ['Fz', 't'], unit: 'kN' },
    ],
  ])('finds a unit that is stated %s', async (_, variables) => {
    const file = await read({ ...variables, fs: '10 Hz' });
    expect([file.rateHz, file.channels[0]]).toEqual([10, { name: 'Fz', unit: 'kN', role: 'axial' }]);
    expect(file.said).not.toMatch(/Skipped/);
  });

  it('takes a matrix’s last column for the time only if nothing else gives it', async () => {
    const M = numeric([...FZ, 0, 0.1, 0.2, 0.3, 0.4], [5, 2]);
    expect(await read({ M })).toMatchObject({ rateHz: 10, values: [FZ] });
    expect(namesOf(await read({ M, t: times(5, 0.5) }))).toEqual(['M 1', 'M 2']);
  });

  it('gives each channel its own time vector, and shares one that is repeated', async () => {
    const file = await read({
      time_Fz: times(5, 0.1),
      Fz: numeric(FZ),
      time_laser: times(5, 0.5),
      laser: numeric(FX),
      time_Fx: times(5, 0.1),
      Fx: numeric(FX),
    });
    expect(file.streams.map((stream) => [stream.rateHz, ...namesOf(stream)])).toEqual([
      [10, 'Fz', 'Fx'],
      [2, 'laser'],
    ]);
    expect(file.said).not.toMatch(/Skipped/);
  });

  it('does not take a temperature or a tangential force for the time', async () => {
    const file = await read({ fs: 10, T: numeric([20, 20.5, 22, 22.1, 25]), F_t: numeric([1, 2, 3, 4, 5]) });
    expect(namesOf(file)).toEqual(['T', 'F_t']);
  });

  it('reads MATLAB’s date numbers, and leaves a gap where a time is missing', async () => {
    const days = [0, 1, Number.NaN, 3, 4, 5, 6].map((i) => 738_000.5 + i / 86_400);
    const file = await read({ time: numeric(days), Fz: numeric([1, 2, 3, 4, 5, 6, 7]) });
    expect(file).toMatchObject({ rateHz: 1, values: [[1, 2, Number.NaN, 4, 5, 6, 7]] });
  });

  it('names what it passes over', async () => {
    const variables = {
      Fz: numeric(FZ),
      fs: 10,
      fit: numeric([1, 2]),
      note: 'dry',
      rpm: 3000,
      cube: numeric(Array(8).fill(1), [2, 2, 2]),
    };
    const file = await read(variables);
    expect(file.streams.map(namesOf)).toEqual([['Fz']]);
    expect(file.said).toMatch(/fit \(2 values\), cube \(more than two dimensions\), note \(text\), rpm \(one number\)/);
    expect(file.said).toMatch(/10 Hz was taken from fs/);
  });

  it('asks for a rate that is missing or stated twice', async () => {
    await expect(read({ Fz: numeric(FZ) })).rejects.toThrow(/does not give its sample rate/);
    const twice = { Fz: numeric(FZ), fs: 100, dt: 0.5 };
    await expect(read(twice)).rejects.toThrow(/fs gives 100 Hz and dt gives 2 Hz/);
    expect(await read(twice, { rateHz: 100 })).toMatchObject({ rateHz: 100 });
  });

  it.each([false, true])('keeps the whole variables of a cut-off file (compressed: %s)', async (compressed) => {
    const bytes = matFile({ fs: 10, Fz: numeric(FZ), Fx: numeric(FX) }, { compressed });
    const file = await readWhole(fileWith(bytes.subarray(0, -9)));
    expect(file.values).toEqual([FZ]);
    expect(file.said).toMatch(/damaged after the variable Fz: it is cut off/);
    await expect(readWhole(fileWith(bytes.subarray(0, 60)))).rejects.toThrow(/damaged MAT-file/);
  });

  it('is refused at once where it would unpack past the limit', async () => {
    const data = deflateSync(Uint32Array.of(14, 2 ** 31));
    const bytes = Buffer.concat([matFile({}), Buffer.from(Uint32Array.of(15, data.length).buffer), data]);
    await expect(readWhole(fileWith(bytes))).rejects.toThrow(/more than 1 GB.*-v6/);
  });

  it.each([
    [`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, /version 7\.3.*'-v7'/],
    ['# Created by Octave 9.2.0\n# name: Fz\n# type: matrix\n# rows: 2\n# columns: 1\n 1\n 2\n', /Octave.*'-v7'/],
  ])('of another kind is refused with the way to save it (%#)', async (content, message) => {
    await expect(readWhole(fileWith(content))).rejects.toThrow(message);
  });

  it('that Grindbench exported comes back as the same run', async () => {
    const lab = newLab();
    const open = beginStoredRun(lab.db, { name: '玻璃 3', conditions: { feed_mm_min: 35.5 }, simulated: true });
    const forces = [
      { name: 'Fx', unit: 'N', role: 'axial' },
      { name: 'time µ', unit: 'V', role: 'other' },
    ];
    const channels = [Float32Array.of(1.1, Number.NaN, 3), Float32Array.of(1, 2, 3)];
    storeStream(lab.db, open.id, { rateHz: 3000, startS: -0.5, described: forces, channels });
    const laser = [{ name: 'Fx', unit: 'µm', role: 'displacement' }];
    storeStream(lab.db, open.id, { rateHz: 7, startS: 0.125, described: laser, channels: [Float32Array.of(4, 5, 6)] });
    addRunEvent(lab.db, open.id, { kind: 'marker', startS: 0.25, endS: null, text: 'coolant on' });
    open.end('complete');

    const path = await exported(lab, { subject: 'run', id: open.id, format: 'mat' });
    const { runId, notices } = await importRecording({ path }, lab);
    const contents = (id) => {
      const { name, simulated, startedAt, conditions, streams } = getRun(lab.db, id);
      const samples = streams.map((stream) => readSamples(lab.db, stream, 0, stream.length));
      const described = streams.map(({ rateHz, startS, channels }) => ({ rateHz, startS, channels }));
      return { name, simulated, startedAt, conditions, described, samples, events: listRunEvents(lab.db, id) };
    };
    expect(notices).toEqual([]);
    expect(contents(runId)).toEqual(contents(open.id));
  });

  it.skipIf(!hasSharedData)('that MATLAB wrote gives its 30 row vectors', async () => {
    const file = await readWhole(sharedData('field/lee/20170822.mat'), { rateHz: 10_000 });
    expect(file.values.map(({ length }) => length)).toEqual(Array(30).fill(10_001));
    // As scipy.io.loadmat gives it.
    expect(mean(file.values[0])).toBeCloseTo(-92.837342, 5);
  });
});

describe.skipIf(spawnSync('python3', ['-c', 'import scipy.io']).status !== 0)(
  'a MAT-file that SciPy wrote',
  { tags: 'slow' },
  () => {
    const written = (variables, options = '') => {
      const path = join(temporaryFolder(), 'scipy.mat');
      const script = `import sys, numpy as np, scipy.io
Fz, Fx, t = np.array(${JSON.stringify(FZ)}, float), np.array(${JSON.stringify(FX)}, 'int16'), np.arange(5) / 50
def structs(fields, *items): return np.array(list(items), [(field, object) for field in fields])
scipy.io.savemat(sys.argv[1], ${variables}, ${options})`;
      expect(String(spawnSync('python3', ['-c', script, path]).stderr)).toBe('');
      return path;
    };

    it.each([
      ['compressed', 'dict(t=t, Fz=Fz, Fx=Fx, z=1j * t)', 'do_compression=True'],
      ['level 4', "dict(Tinterval=np.float32(0.02), Fz=Fz, Fx=Fx, note='dry')", "format='4'"],
      ['a character matrix of names', "dict(data=np.c_[t, Fz, Fx], colheaders=['Time (s)', 'Fz (N)', 'Fx (N)'])"],
      [
        'Simulink’s structure with time',
        "dict(out=dict(time=t, signals=structs(['values', 'label'], (Fz.reshape(1, 1, 5), 'Fz'), (Fx, 'Fx'))))",
      ],
    ])('%s', async (_, variables, options) => {
      const file = await readWhole(written(variables, options));
      expect(file).toMatchObject({ rateHz: 50, values: [FZ, FX], channels: [{ name: 'Fz' }, { name: 'Fx' }] });
    });

    it('with a trial in each element of a struct array gives one trial at a time', async () => {
      const path = written("dict(fs=50, trial=structs(['Fz', 'Fx'], (Fz, Fx), (2 * Fz, Fx)))");
      const first = await readWhole(path);
      expect(first).toMatchObject({ sheets: ['trial(1)', 'trial(2)'], values: [FZ, FX] });
      expect(first.said).toMatch(/only the first was read/);
      expect((await readWhole(path, { sheet: 'trial(2)' })).values[0]).toEqual(FZ.map((value) => 2 * value));
    });
  },
);

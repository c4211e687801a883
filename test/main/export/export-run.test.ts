import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exportChoices } from '../../../src-main/export/export-file.ts';
import { NumberWriter } from '../../../src-main/export/number-writer.ts';
import { importRecording } from '../../../src-main/import/import-recording.ts';
import { updateRun } from '../../../src-main/runs/correct-run.ts';
import { addRunEvent, beginRun, getRun, listRunEvents } from '../../../src-main/store/runs.ts';
import { readSamples } from '../../../src-main/store/stream-reader.ts';
import { StreamWriter } from '../../../src-main/store/stream-writer.ts';
import { createStream } from '../../../src-main/store/streams.ts';
import { exported, importText, newLab, newSession, readWhole, slotCsv } from '../../support/exchange.ts';

const GAP = Number.NaN;
const lab = newLab();
const MARKER = { kind: 'marker', startS: 0.25, endS: null, text: 'coolant, "on"' };

function storeRun(streams, name = 'Slot') {
  const snapshot = {
    conditions: { feed_mm_min: 35.5 },
    tool: null,
    material: null,
    model: null,
    amplitude: null,
    file: null,
  };
  const open = beginRun(lab.db, { sessionId: null, name, status: 'recording', simulated: true, snapshot });
  for (const { values, ...stream } of streams) {
    const writer = new StreamWriter(lab.db, createStream(lab.db, open.id, stream));
    writer.append(values.map((samples) => Float32Array.from(samples)));
    writer.flush();
  }
  addRunEvent(lab.db, open.id, MARKER);
  open.end('complete');
  return open.id;
}

const FORCES = {
  name: 'Kistler',
  rateHz: 3000,
  startS: -0.5,
  channels: [
    { name: 'Fx', unit: 'N', role: 'axial' },
    { name: '=2 Kraft µ', unit: 'N', role: 'feed' },
  ],
  values: [
    [0.1, GAP, -1234.567, 1e-20, GAP],
    [1, GAP, GAP, 3e30, GAP],
  ],
};
const LASER = {
  name: 'Laser',
  rateHz: 7,
  startS: 0.125,
  channels: [{ name: 'Fx', unit: 'µm', role: 'displacement' }],
  values: [[4, 5, 6]],
};

function contentOf(runId, index = 0) {
  const { id: _, ...stream } = getRun(lab.db, runId).streams[index];
  return { ...stream, values: readSamples(lab.db, getRun(lab.db, runId).streams[index], 0, stream.length) };
}
const csvOf = (id, options) => exported(lab, { subject: 'run', id, format: 'csv', ...options });
const throughCsv = async (id, options) => (await importRecording({ path: await csvOf(id, options) }, lab)).runId;

describe('a run’s CSV', () => {
  it('imports back to the same samples, gaps, clock, roles, conditions, notes and markers, and stays simulated', async () => {
    const id = storeRun([FORCES, LASER], '+ slot, "4"');
    updateRun(lab.db, id, { notes: 'C:\\new\n@two;=lines' });
    const copy = await throughCsv(id);
    expect(contentOf(copy)).toEqual(contentOf(id));
    const { name, notes, conditions, startedAt } = getRun(lab.db, id);
    expect(getRun(lab.db, copy)).toMatchObject({ name, notes, conditions, startedAt, simulated: true });
    expect(listRunEvents(lab.db, copy)).toContainEqual(MARKER);
    const intoReal = importRecording({ path: await csvOf(id), sessionId: newSession(lab.db).id }, lab);
    await expect(intoReal).rejects.toThrow(/is a simulated run/);
  });

  it('stays simulated after a spreadsheet has saved it with semicolons under a title', async () => {
    const id = storeRun([LASER]);
    const text = readFileSync(await csvOf(id), 'utf8')
      .replaceAll(',', ';')
      .replaceAll('.', ',');
    const { runId, simulated } = await importText(lab, `sep=;\nFor Anna\n${text}`);
    expect([simulated, contentOf(runId)]).toEqual([true, contentOf(id)]);
  });

  it('offers a second stream as a file of its own, and names it in the first', async () => {
    const id = storeRun([FORCES, LASER]);
    const { request } = exportChoices(lab.db, { subject: 'run', id }).find(({ label }) => label.includes('Laser'));
    expect(contentOf(await throughCsv(id, request))).toEqual(contentOf(id, 1));
    expect(readFileSync(await csvOf(id), 'utf8')).toContain('# other_stream,2,Laser\n');
  });

  it('imports back to the same samples whatever they and the rate are', { tags: 'slow' }, async () => {
    const samples = fc.array(
      fc.float({ noDefaultInfinity: true }).map((value) => value + 0),
      { minLength: 1, maxLength: 40 },
    );
    await fc.assert(
      fc.asyncProperty(samples, fc.double({ min: 0.1, max: 1e6, noNaN: true }), async (values, rateHz) => {
        const id = storeRun([{ ...LASER, rateHz, values: [values] }]);
        expect(contentOf(await throughCsv(id))).toEqual(contentOf(id));
      }),
      { numRuns: 40 },
    );
  });

  it('starts no cell with a formula, however a spreadsheet splits it', async () => {
    const id = storeRun([FORCES], '=cmd();@SUM(A1)\n-2+3');
    const cells = readFileSync(await csvOf(id), 'utf8').split(/[,;\t\n]"?/);
    expect(cells.filter((cell) => /^\s*[=+\-@]/.test(cell) && !Number.isFinite(Number(cell)))).toEqual([]);
  });

  it('has zero and drift removed on request, and refuses that without air', async () => {
    const { runId } = await importText(lab, slotCsv([40, 12]));
    const { values, said } = await readWhole(await csvOf(runId, { corrected: true }));
    const mean = (fromS, toS) =>
      values[0].slice(250 * fromS, 250 * toS).reduce((a, b) => a + b) / (250 * (toS - fromS));
    // The slot was made with an offset of 3 N and a drift of 0.02 N/s.
    expect([mean(0, 2), mean(5, 11), mean(14, 16)]).toEqual([0, 40, 0].map((force) => expect.closeTo(force, 1)));
    expect(said).toMatch(/zero and drift removed/);
    await expect(csvOf(storeRun([FORCES]), { corrected: true })).rejects.toThrow(/no air to zero on/);
  });

  it('writes the fewest digits that read back to the same float32', async () => {
    const writer = new NumberWriter(64);
    const anyFloat = fc.float({ noNaN: true, noDefaultInfinity: true });
    const labSized = fc.integer().map((whole) => Math.fround(whole / 1e6));
    await fc.assert(
      fc.property(fc.oneof(anyFloat, labSized), (value) => {
        writer.float32(value);
        const digits = [1, 2, 3, 4, 5, 6, 7, 8, 9].find(
          (count) => Math.fround(Number(value.toPrecision(count))) === value,
        );
        const written = Number(writer.take().toString());
        expect(Math.fround(written) + 0).toBe(value + 0);
        if (Math.abs(value) > 1e-37) expect(Number(written.toPrecision(digits))).toBe(written);
      }),
      { numRuns: 3000 },
    );
  });
});

const hasScipy = spawnSync('python3', ['-c', 'import scipy.io']).status === 0;

describe.skipIf(!hasScipy)('a run’s MAT-file, as scipy.io.loadmat reads it', { tags: 'slow' }, () => {
  const SCRIPT = `
import json, sys, scipy.io
read = scipy.io.loadmat(sys.argv[1], simplify_cells=True)
print(json.dumps({k: v for k, v in read.items() if k[0] != '_'}, default=lambda v: v.tolist()).replace('NaN', 'null'))`;

  it('holds every stream, its time and the metadata', async () => {
    const id = storeRun([FORCES, LASER], '玻璃 µ 🙂');
    const { stdout, stderr } = spawnSync('python3', [
      '-c',
      SCRIPT,
      await exported(lab, { subject: 'run', id, format: 'mat' }),
    ]);
    expect(String(stderr)).toBe('');
    const stored = (values) => values.map((value) => (Number.isNaN(value) ? null : Math.fround(value)));
    expect(JSON.parse(stdout)).toMatchObject({
      time_s: [0, 1, 2, 3, 4].map((i) => -0.5 + i / 3000),
      Fx: stored(FORCES.values[0]),
      x2_Kraft: stored(FORCES.values[1]),
      time_s_2: [0, 1, 2].map((i) => 0.125 + i / 7),
      Fx_2: [4, 5, 6],
      info: {
        name: '玻璃 µ \ufffd',
        simulated: 1,
        conditions: { feed_mm_min: 35.5 },
        channels: [
          { role: 'axial' },
          { name: '=2 Kraft µ' },
          { variable: 'Fx_2', time: 'time_s_2', unit: 'µm', rate_hz: 7 },
        ],
        events: { text: MARKER.text },
      },
    });
  });
});

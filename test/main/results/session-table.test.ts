// @module-tag slow
import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { report } from '../../../src-main/export/report/report.ts';
import { sessionTable } from '../../../src-main/results/session-table.ts';
import { toolReport } from '../../../src-main/results/tool-report.ts';
import { analyzeRun } from '../../../src-main/runs/analyze-run.ts';
import { correctRun, updateRun } from '../../../src-main/runs/correct-run.ts';
import { setOwnValues } from '../../../src-main/runs/own-values.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { addDressing, listDressings, removeDressing } from '../../../src-main/store/dressings.ts';
import { saveLibraryItem } from '../../../src-main/store/library.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { createColumn } from '../../../src-main/store/own-columns.ts';
import { createSession, listSessions } from '../../../src-main/store/sessions.ts';
import { compare } from '../../../src-shared/results/compare.ts';
import { effects } from '../../../src-shared/results/effects.ts';
import { factorPanels } from '../../../src-shared/results/factor-panels.ts';
import { withFullLabel } from '../../../src-shared/results/table.ts';
import { newDatabasePath } from '../../support/application.ts';
import { fixture } from '../../support/files.ts';
import { line, sampled } from '../../support/signals.ts';
import { jobContext, storeRun, storeStream } from '../../support/stored-run.ts';

const CHANNELS = [
  { name: 'Fz', unit: 'N', role: 'axial' },
  { name: 'Fx', unit: 'N', role: 'feed' },
  { name: 'Fy', unit: 'N', role: 'cross' },
  { name: 'Mz', unit: 'N·m', role: 'torque' },
];
/** With half of each ramp, it cuts for 12 s. */
const load = line('0:0 4:0 6:1 16:1 18:0 22:0');
const ripple = (t) => Math.sin(2 * Math.PI * 50 * t);
const COURSES = [
  (t) => 5 + 0.2 * t + load(t) * (20 + 2 * ripple(t)),
  (t) => -30 * load(t),
  (t) => 6 * load(t),
  (t) => 0.1 * load(t),
];

function openLab() {
  const db = openDatabase(newDatabasePath());
  const addTool = (name, outer_diameter_mm) =>
    saveLibraryItem(db, {
      kind: 'tool',
      name,
      values: { outer_diameter_mm, inner_diameter_mm: 4 },
      assumed: [],
      protrusionsUm: null,
    });
  const tool = addTool('Core', 10);
  // 10 mm × 2 mm × 30 mm/min is 10 mm³/s.
  const conditions = { spindle_rpm: 3000, feed_mm_min: 30, depth_mm: 2 };
  const addSession = (other) =>
    createSession(db, {
      name: 'Glass',
      simulated: false,
      toolId: tool.id,
      materialId: null,
      model: null,
      outputRoles: {},
      conditions,
      notes: '',
      ...other,
    });
  let day = 0;
  function grind(session, run = {}, courses = COURSES) {
    const recording = { ...sampled(courses, { rateHz: 1000, seconds: 22, noise: 0.002 }), described: CHANNELS };
    const runId = storeRun(db, recording, {
      session,
      startedAt: new Date(Date.UTC(2026, 0, ++day)).toISOString(),
      ...run,
    });
    analyzeRun({ runId }, jobContext(db));
    return runId;
  }
  const tableOf = (...sessions) => sessionTable(db, { sessionIds: sessions.map(({ id }) => id) });
  return { db, tool, addTool, addSession, grind, tableOf };
}

const keysOf = ({ columns }, kind) => columns.filter((column) => column.kind === kind).map(({ key }) => key);
const valuesOf = ({ rows }, key) => rows.map(({ values }) => values[key]);
const about = (value) => expect.toSatisfy((found) => Math.abs(found / value - 1) < 0.02, `about ${value}`);

test('a row has every channel’s mean, deviation and peak without the drift, and what follows from them', () => {
  const { db, addSession, grind, tableOf } = openLab();
  const session = addSession();
  const runId = grind(session);
  const laser = { name: 'Laser', described: [{ name: 'Tool tip', unit: 'µm', role: 'peak-to-peak' }] };
  storeStream(db, runId, { ...sampled('0:16 4:16 6:14 16:14 18:16 22:16', { rateHz: 20, noise: 0 }), ...laser });
  expect(tableOf(session).rows).toMatchObject([
    {
      runId,
      leftOut: null,
      errors: { axial_n: expect.any(Number), torque_n_m: expect.any(Number), resultant_n: expect.any(Number) },
      values: {
        axial_n: about(20),
        axial_n_sd: about(Math.SQRT2),
        axial_n_peak: about(22),
        feed_n: about(30),
        feed_n_peak: about(30),
        cross_n: about(6),
        torque_n_m: about(0.1),
        peak_to_peak_um: about(14),
        resultant_n: about(Math.hypot(20, 30, 6)),
        removal_rate_mm3_min: 600,
        specific_energy_j_mm3: about(Math.PI),
      },
    },
  ]);
});

test('a zeroed channel that is no load says that it is the change from air', async () => {
  const { db, addSession, tableOf } = openLab();
  const session = addSession();
  const described = [CHANNELS[0], { name: 'Coolant', unit: '°C', role: 'other' }];
  const recording = sampled([COURSES[0], (t) => 23 + 2 * load(t)], { rateHz: 200, seconds: 22, noise: 0.002 });
  const runId = storeRun(db, { ...recording, described }, { session });
  const room = { name: 'Thermometer', described: [{ name: 'Room', unit: '°C', role: 'other' }] };
  storeStream(db, runId, { ...sampled('0:21 22:21', { rateHz: 20, noise: 0 }), ...room });
  analyzeRun({ runId }, jobContext(db));
  const { columns, rows } = tableOf(session);
  const means = columns.filter(({ kind, detailOf }) => kind === 'channel' && !detailOf);
  expect(means.map((column) => [column.label, withFullLabel(column).label, rows[0].values[column.key]])).toEqual([
    ['Axial force', 'Axial force', about(20)],
    ['Coolant', 'Coolant, change from air', about(2)],
    ['Room', 'Room', about(21)],
  ]);
  const page = (await Array.fromAsync(report.content({ id: session.id }, jobContext(db)))).join('');
  expect(page).toContain('Coolant, change from air (°C)');
});

test('what varies is a column, with the tool by its name and the lab’s own columns', () => {
  const { db, addTool, addSession, grind, tableOf } = openLab();
  const sessions = [addSession(), addSession({ toolId: addTool('Wide', 12).id })];
  grind(sessions[0]);
  grind(sessions[1], { conditions: { feed_mm_min: 40 } });
  createColumn(db, { name: 'tool', kind: 'measurement', unit: 'mg', levels: null });
  setOwnValues({ values: [{ observationId: 2, name: 'tool', value: 0.4 }] }, jobContext(db));
  const table = tableOf(...sessions);
  expect(keysOf(table, 'factor')).toEqual(['tool', 'feed_mm_min']);
  expect(valuesOf(table, 'tool')).toEqual(['Core', 'Wide']);
  expect(valuesOf(table, 'session')).toEqual(['Glass #1', 'Glass #2']);
  expect(valuesOf(table, keysOf(table, 'measurement')[0])).toEqual([undefined, 0.4]);
  expect(table.constants.map(({ value }) => value)).toEqual([3000, 2]);
});

test('named levels stand in the lab’s order, and the report gives each cut’s', async () => {
  const { db, addSession, grind, tableOf } = openLab();
  const levels = ['low', 'medium', 'high'];
  createColumn(db, { name: 'Flow', kind: 'factor', unit: '', levels });
  createColumn(db, { name: 'Ra', kind: 'measurement', unit: 'µm', levels: null });
  const session = addSession();
  const values = levels.toReversed().flatMap((value, i) => {
    const observationId = grind(session);
    return [
      { observationId, name: 'Flow', value },
      { observationId, name: 'Ra', value: i + 1 },
    ];
  });
  setOwnValues({ values }, jobContext(db));
  const table = tableOf(session);
  const { mainEffects } = effects(table, { response: 'Ra', factors: ['Flow'], terms: 'main' });
  expect(mainEffects[0].levels).toEqual(levels);
  const { pairs } = compare(table, { response: 'Ra', baseline: { factor: 'Flow', level: 'low' } });
  expect(pairs.map(({ conditions }) => conditions.Flow)).toEqual(['medium', 'high']);
  expect(factorPanels(table, ['axial_n'], null)[0].levels).toEqual(levels);
  const page = (await Array.fromAsync(report.content({ id: session.id }, jobContext(db)))).join('');
  const levelsUnder = (title) =>
    page
      .split(`<h2>${title}`)[1]
      .split('</table>')[0]
      .match(/(?<=>)(low|medium|high)(?=<)/g);
  expect(levelsUnder('Observations')).toEqual(levels.toReversed());
  expect(levelsUnder('Results')).toEqual(levels);
});

test('the figures follow a correction of the run', () => {
  const { db, addSession, grind, tableOf } = openLab();
  const session = addSession();
  const id = grind(session);
  expect(valuesOf(tableOf(session), 'feed_n_peak')).toEqual([about(30)]);
  correctRun({ id, roles: ['feed', 'axial', 'cross', 'torque'] }, jobContext(db));
  expect(valuesOf(tableOf(session), 'feed_n_peak')).toEqual([about(22)]);
});

test('excluded, unzeroed and simulated rows are marked and left out', () => {
  const { db, addSession, grind, tableOf } = openLab();
  const [real, virtual] = [addSession(), addSession({ simulated: true })];
  grind(real);
  updateRun(db, grind(real), { excluded: true });
  analyzeRun(
    { runId: grind(real), windows: { air: [], contacts: [], cuts: [{ startS: 7, endS: 15 }] } },
    jobContext(db),
  );
  grind(virtual);
  const reasons = ({ rows }) => rows.map(({ leftOut }) => leftOut);
  expect(reasons(tableOf(real, virtual))).toEqual([null, 'excluded', 'not zeroed', 'simulated among real rows']);
  expect(reasons(tableOf(virtual))).toEqual([null]);
  expect(sessionTable(db, { sessionIds: [real.id], useUncorrected: true }).rows[2]).toMatchObject({
    leftOut: null,
    uncorrected: true,
  });
});

test('a tool’s volume adds up over sessions, starts again at a dressing, and is blank after an unknown run', () => {
  const { db, tool, addSession, grind, tableOf } = openLab();
  const [monday, tuesday, choice] = [addSession(), addSession(), { toolId: tool.id, simulated: false }];
  updateRun(db, grind(monday), { excluded: true });
  grind(addSession({ simulated: true }));
  grind(tuesday);
  const unknown = grind(tuesday);
  grind(tuesday);
  const volumes = (key) => valuesOf(tableOf(tuesday), key).map((volume) => volume && 10 * Math.round(volume / 10));
  expect(volumes('tool_volume_mm3')).toEqual([180, 300, 420]);

  correctRun({ id: unknown, conditions: { feed_mm_min: 30 } }, jobContext(db));
  const dressing = { ...choice, dressedAt: '2026-01-05T00:00:00Z', note: 'Stick' };
  addDressing(db, dressing);
  expect(() => addDressing(db, dressing)).toThrow('has a dressing at that time already');
  expect(volumes('tool_volume_mm3')).toEqual([180, undefined, undefined]);
  expect(volumes('dressed_volume_mm3')).toEqual([180, undefined, 60]);
  expect(toolReport(choice, jobContext(db)).runs.map(({ volume }) => volume)).toEqual([
    about(120),
    about(120),
    null,
    about(120),
  ]);
  expect(listDressings(db, { ...choice, simulated: true })).toEqual([]);
  removeDressing(db, listDressings(db, choice)[0].id);
  expect(keysOf(tableOf(tuesday), 'derived')).not.toContain('dressed_volume_mm3');
});

test('a database of format 1 gives a row for each of its observations, with their forces', () => {
  const path = newDatabasePath();
  copyFileSync(fixture('databases/format-1.sqlite'), path);
  const db = openDatabase(path);
  const sessionIds = listSessions(db).map(({ id }) => id);
  const { rows } = sessionTable(db, { sessionIds });
  expect(rows).toMatchObject(listObservations(db, { sessionIds }).map(({ id, forces }) => ({ id, values: forces })));
  expect(rows.find(({ runId }) => runId).values.axial_n_sd).toBeGreaterThan(0);
});

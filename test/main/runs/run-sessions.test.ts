// @module-tag slow
import { readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';
import { beforeEach, describe, expect, test } from 'vitest';
import { adoptCalibration, fitSession } from '../../../src-main/calibration/fit-session.ts';
import { importSession } from '../../../src-main/import/import-session.ts';
import { correctConditions } from '../../../src-main/runs/correct-run.ts';
import { describeRun } from '../../../src-main/runs/run-detail.ts';
import { editSession, moveRuns } from '../../../src-main/runs/run-sessions.ts';
import { saveLibraryItem } from '../../../src-main/store/library.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { getSession } from '../../../src-main/store/sessions.ts';
import { addTrials, listTrials } from '../../../src-main/store/trials.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { exported, importText, newLab, newSession, slotCsv } from '../../support/exchange.ts';
import { beginStoredRun } from '../../support/stored-run.ts';

const NOTHING = { name: 'Milling', toolId: null, materialId: null, model: null, outputRoles: {}, conditions: {} };
const POWER_LAW = { id: 'power-law', factors: ['feed_mm_min'], outputs: ['axial_n'] };

let lab;
let db;
beforeEach(() => {
  lab = newLab();
  ({ db } = lab);
});

async function importFeeds(session, feeds = [20, 30, 40, 50]) {
  const runIds = [];
  for (const feed of feeds) {
    const request = { sessionId: session.id, conditions: { feed_mm_min: feed } };
    runIds.push((await importText(lab, slotCsv([0.4 * feed, 0.5 * feed]), request, `slot ${feed}.csv`)).runId);
  }
  return runIds;
}

const newItem = (kind, name, values = {}) =>
  saveLibraryItem(db, { kind, name, values, assumed: [], protrusionsUm: null });
const inputsIn = ({ id }) => listObservations(db, { sessionIds: [id] }).map(({ inputs }) => inputs);
const historyOf = (id) =>
  describeRun(db, id).corrections.map(({ subject, oldValue, newValue }) => [subject, oldValue, newValue]);
const fileOf = ({ id }, format) => exported(lab, { subject: 'session', id, format });
const reportOf = async (session) => readFileSync(await fileOf(session, 'html'), 'utf8');

describe('a session with no tool, material or model', () => {
  test('has observations and exports that hold only what was given', async () => {
    const session = newSession(db, NOTHING);
    await importFeeds(session, [20, 30]);
    expect(inputsIn(session)).toEqual([{ feed_mm_min: 20 }, { feed_mm_min: 30 }]);
    const report = await reportOf(session);
    expect(report).toMatch(/Tool: not given.*Not given: spindle speed, depth of cut, amplitude, frequency/s);
    expect(report).not.toMatch(/K9|nominal|Predicted(?! R²)|undefined|null|NaN/);
    const [{ data }] = await readWorkbook(await fileOf(session, 'xlsx'));
    expect(data[1].slice(0, 7)).toEqual(['slot 20', null, 20, null, null, null, expect.closeTo(8, 0)]);

    const away = newLab();
    const { sessionId } = await importSession({ path: await fileOf(session, 'session') }, away);
    expect(getSession(away.db, sessionId)).toMatchObject({ tool: null, material: null, model: null });
  });

  test('is listed by the command line, which says what a command lacks', async () => {
    const session = newSession(db, NOTHING);
    await importFeeds(session);
    const cli = (...args) => runCli(...args, '--session', session.id, '--db', db.name);
    expect(await cliJson('sessions', '--db', db.name)).toMatchObject([
      { model: null, tool: null, material: null, runs: 4 },
    ]);
    const powerLaw = ['calibrate', '--response', 'axial_n', '--factors', 'feed_mm_min'];
    expect(await cli(...powerLaw)).toMatchObject({ code: 0 });
    for (const [args, sentence] of [
      [['calibrate'], /has no model yet\. Name one with --model/],
      [['calibrate', '--model', 'kang-2021'], /needs .*spindle speed.*a tool.*a material/],
      [[...powerLaw, '--adopt'], /has no tool and no material yet/],
      [['coefficients', 'reset'], /has no model, no tool and no material yet/],
    ]) {
      expect(await cli(...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(sentence) });
    }
  });

  test('hands them to its runs and observations once they are given', async () => {
    const session = newSession(db, NOTHING);
    const [runId] = await importFeeds(session);
    const [tool, material] = [newItem('tool', 'End mill', { outer_diameter_mm: 25 }), newItem('material', 'Al 7075')];
    const edited = editSession({ id: session.id, model: POWER_LAW, toolId: tool.id, materialId: material.id }, lab);
    expect(listObservations(db, { runId })).toMatchObject([{ inputs: { feed_mm_min: 20, outer_diameter_mm: 25 } }]);
    expect(historyOf(runId)).toEqual([
      ['tool', null, 'End mill'],
      ['material', null, 'Al 7075'],
      ['model', null, 'Power law'],
    ]);
    expect(describeRun(db, runId)).toMatchObject({
      predictions: [],
      predictionProblem: expect.stringMatching(/until it is calibrated/),
    });
    const set = adoptCalibration(db, edited, fitSession(db, { sessionId: session.id }).calibration);
    expect(set.values.feed_mm_min).toBeCloseTo(1, 1);
  });
});

test('a session’s new tool reaches its earlier runs only as a correction', async () => {
  const session = newSession(db);
  const [runId] = await importFeeds(session, [20]);
  editSession({ id: session.id, toolId: newItem('tool', 'End mill').id }, lab);
  expect(describeRun(db, runId).setting.tool).toEqual(session.tool);
  expect(await reportOf(session)).toMatch(/Tool: End mill.*<h2>Runs.*Core tool/s);
  editSession({ id: session.id, materialId: null, correctsRuns: true }, lab);
  expect(inputsIn(session)).toEqual([{ feed_mm_min: 20 }]);
});

test('a mistyped value of a tool is corrected in its runs, and kept in their history', async () => {
  const tool = newItem('tool', 'End mill', { outer_diameter_mm: 250 });
  const session = newSession(db, { ...NOTHING, toolId: tool.id });
  const [runId] = await importFeeds(session, [20]);
  saveLibraryItem(db, { ...tool, values: { outer_diameter_mm: 25 } });
  editSession({ id: session.id, correctsRuns: true }, lab);
  expect(inputsIn(session)).toEqual([{ feed_mm_min: 20, outer_diameter_mm: 25 }]);
  expect(historyOf(runId)).toEqual([['condition', 250, 25]]);
});

describe('a condition that no run gives', () => {
  test('stays blank, and a fit or a report that takes the Bench’s says so', async () => {
    const session = newSession(db);
    await importFeeds(session);
    const assumption = /assumed to be as the session’s Bench is set: .*amplitude 4 µm/;
    const { remarks } = fitSession(db, { sessionId: session.id }).calibration;
    expect(remarks.map(({ text }) => text).join(' ')).toMatch(assumption);
    expect(await reportOf(session)).toMatch(assumption);
    expect(inputsIn(session)[0]).not.toHaveProperty('amplitude_um');
  });

  test('is marked assumed in the workbook, which calibrates as the session does', async () => {
    const session = newSession(db);
    await importFeeds(session);
    const path = await fileOf(session, 'xlsx');
    const [{ data }] = await readWorkbook(path);
    const cell = (heading) => data[1][data[0].indexOf(heading)];
    expect(cell('amplitude_um')).toBe(4);
    expect(cell('assumed').split(', ')).toEqual(expect.arrayContaining(['amplitude_um', 'grain_size_um']));
    expect(cell('assumed')).not.toMatch(/feed_mm_min|hardness_gpa/);
    const { mape } = await cliJson('calibrate', path, '--model', session.model.id);
    expect(mape).toBeCloseTo(fitSession(db, { sessionId: session.id }).calibration.evidence.mape, 6);
  });

  test('is still the Bench’s beside a run that gives the same value, as the first release stored it', async () => {
    const session = newSession(db);
    const [id] = await importFeeds(session, [20, 30]);
    correctConditions([{ id, conditions: { ...session.conditions, feed_mm_min: 20 } }], lab);
    expect(fitSession(db, { sessionId: session.id }).observations).toMatchObject(
      Array(2).fill({ use: 'calibration', inputs: { amplitude_um: 4 } }),
    );
  });

  test('is the session’s for a script that varies one factor at a time, with a doubt', async () => {
    const session = newSession(db);
    await importFeeds(session);
    await importText(lab, slotCsv([12, 15]), { sessionId: session.id, conditions: { depth_mm: 1.4 } }, 'shallow.csv');
    await importText(lab, slotCsv([70, 80]), { sessionId: session.id }, 'unknown.csv');
    const { stdout, stderr } = await runCli('calibrate', '--session', session.id, '--db', db.name, '--json');
    const doubt = /Some runs lack a condition .*: depth of cut 1.55 mm, feed rate 35 mm\/min\./;
    expect(stderr.split('\n')[0]).toMatch(doubt);
    expect(stderr).toMatch(/Left out: unknown\./);
    expect(JSON.parse(stdout)).toMatchObject({ grade: 'fair', verdict: expect.stringMatching(doubt) });
  });

  test('is not taken from the Bench once another run gives another value', async () => {
    const session = newSession(db);
    const [id] = await importFeeds(session, [20, 30]);
    correctConditions([{ id, conditions: { feed_mm_min: 20, amplitude_um: 9 } }], lab);
    expect(fitSession(db, { sessionId: session.id }).observations).toMatchObject([
      { use: 'calibration', inputs: { amplitude_um: 9 } },
      { use: 'unused', note: expect.stringMatching(/Amplitude has no value/) },
    ]);
  });
});

describe('moving runs', () => {
  test('takes their observations along, keeps the history, and can be undone', async () => {
    const [from, to] = [newSession(db), newSession(db, NOTHING)];
    const [first, , third] = await importFeeds(from, [20, 30, 40]);
    const before = listObservations(db, { sessionIds: [from.id] });
    saveLibraryItem(db, { ...from.tool, values: { ...from.tool.values, protrusion_um: 5 } });
    moveRuns({ runIds: [first, third], sessionId: to.id }, lab);
    expect(inputsIn(to)).toEqual([{ feed_mm_min: 20 }, { feed_mm_min: 40 }]);
    expect(inputsIn(from)).toHaveLength(1);
    expect(historyOf(first).slice(0, 2)).toEqual([
      ['session', 'BK7', 'Milling'],
      ['tool', from.tool.name, null],
    ]);
    moveRuns({ runIds: [first, third], sessionId: from.id }, lab);
    expect(listObservations(db, { sessionIds: [from.id] })).toEqual(before);
  });

  test('does an open trial of the same conditions, and leaves the old one pending', async () => {
    const [from, to] = [newSession(db, NOTHING), newSession(db, NOTHING)];
    const runIds = await importFeeds(from, [20, 30]);
    addTrials(
      db,
      to.id,
      [20, 25, 30].map((feed) => ({ feed_mm_min: feed })),
    );
    const statuses = () => listTrials(db, to.id).map(({ status }) => status);
    moveRuns({ runIds, sessionId: to.id }, lab);
    expect(statuses()).toEqual(['done', 'current', 'done']);
    moveRuns({ runIds, sessionId: null }, lab);
    expect(statuses()).toEqual(['pending', 'current', 'pending']);
  });

  test.each([
    [{ simulated: true }, (open) => open.end('complete'), /is simulated, and Milling holds real runs/],
    [{}, () => {}, /still being recorded/],
  ])('moves none if one is refused (%#)', async (options, finish, sentence) => {
    const [from, to] = [newSession(db), newSession(db, NOTHING)];
    const [runId] = await importFeeds(from, [20]);
    const open = beginStoredRun(db, options);
    finish(open);
    const before = describeRun(db, runId);
    expect(() => moveRuns({ runIds: [runId, open.id], sessionId: to.id }, lab)).toThrow(sentence);
    expect(describeRun(db, runId)).toEqual(before);
    open.discard();
  });
});

// @module-tag slow
import { copyFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { analyzeRun, confirmRun } from '../../../src-main/runs/analyze-run.ts';
import { checkEarlierRuns, listChangedRuns } from '../../../src-main/runs/reanalyze.ts';
import { describeRun, summariseRun } from '../../../src-main/runs/run-detail.ts';
import { getAnalysis } from '../../../src-main/store/analyses.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { uncheckedRunIds } from '../../../src-main/store/earlier-analyses.ts';
import { excludeObservations, listObservations } from '../../../src-main/store/observations.ts';
import { addRunEvent } from '../../../src-main/store/runs.ts';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fixture } from '../../support/files.ts';
import { sampled } from '../../support/signals.ts';
import { jobContext, storeMisreadRun, storeRun, storeSession } from '../../support/stored-run.ts';
import { surfaceGrinding } from '../../support/surface-grinding.ts';

function newLab(path = newDatabasePath()) {
  const db = openDatabase(path);
  onTestFinished(() => db.close());
  const [context, session] = [jobContext(db), storeSession(db)];
  const analysed = (recording) => {
    const runId = storeRun(db, recording, { session });
    analyzeRun({ runId }, context);
    return runId;
  };
  const forcesOf = (runId) => listObservations(db, { runId }).map(({ forces }) => Math.round(forces.axial_n));
  return { db, path, context, session, analysed, forcesOf };
}

// Either 10 N between air at 13 N, or two cuts of 10 N round air at 3 N.
const twoFaced = sampled('0:13 4:13 5:3 15:3 16:13 20:13');

describe('a run in doubt', () => {
  test('stays in doubt when a window is moved, until it is confirmed or found again', () => {
    const { db, context, analysed } = newLab();
    const runId = analysed(twoFaced);
    const isDoubted = () => listObservations(db, { runId })[0].doubted;
    analyzeRun({ runId, windows: { ...getAnalysis(db, runId), cuts: [{ startS: 7, endS: 12 }] } }, context);
    expect(isDoubted()).toBe(true);
    expect(confirmRun({ id: runId }, context).cuts).toMatchObject([{ startS: 7, endS: 12 }]);
    expect(isDoubted()).toBe(false);
    expect(() => confirmRun({ id: runId }, context)).toThrow('is not in doubt');
    analyzeRun({ runId }, context);
    expect(isDoubted()).toBe(true);
  });

  test('is listed by the command line, left out of its fits, and settled there', async () => {
    const { path, session, analysed, forcesOf } = newLab();
    const runId = analysed(twoFaced);
    analysed(sampled('0:0 4:0 5:12 15:12 16:0 20:0'));
    const fit = async () => (await runCli('calibrate', '--session', session.id, '--db', path)).stderr;
    expect(await cliJson('runs', '--db', path)).toMatchObject([{ doubted: true }, { doubted: false }]);
    expect(await fit()).toContain('A run that is in doubt');
    expect(await cliJson('confirm', runId, '--other', '--db', path)).toEqual({ runId, cuts: 2 });
    expect(forcesOf(runId)).toEqual([10, 10]);
    expect(await fit()).not.toContain('in doubt');
  });
});

test('the Bench is warned of doubt, lost samples and saturation', () => {
  const { db, context, analysed } = newLab();
  const slot = () => sampled('0:0 4:0 5:10 15:10 16:0 20:0');
  const gappy = slot();
  gappy.channels[0].fill(Number.NaN, 1600, 2000);
  const saturated = storeRun(db, slot());
  addRunEvent(db, saturated, { kind: 'saturation', startS: 9, endS: 10, text: 'Fz' });
  analyzeRun({ runId: saturated }, context);
  const warningsOf = (id) => summariseRun(db, id).warnings.join(' ');
  expect([analysed(slot()), analysed(twoFaced), analysed(gappy), saturated].map(warningsOf)).toEqual([
    '',
    expect.stringContaining('may be swapped'),
    expect.stringMatching(/^2\d\.\d % of the window’s samples are missing/),
    expect.stringContaining('saturated'),
  ]);
});

test('passes become one observation for each direction, and an excluded group gives excluded cuts', () => {
  const { db, context, analysed, forcesOf } = newLab();
  const runId = analysed(surfaceGrinding({ count: 8 }));
  const regroup = (grouping) => analyzeRun({ runId, windows: getAnalysis(db, runId), grouping }, context);
  regroup('all');
  expect(forcesOf(runId)).toEqual([22]);
  regroup('direction');
  expect(regroup(undefined).grouping).toBe('direction');
  expect(forcesOf(runId)).toEqual([20, 24]);
  excludeObservations(db, [listObservations(db, { runId })[1].id], true);
  regroup('each');
  expect(describeRun(db, runId).excludedCuts).toEqual([1, 3, 5, 7]);
});

describe('runs that an earlier version analysed', () => {
  test('keep their windows, and are not listed where the means agree', () => {
    const path = newDatabasePath();
    copyFileSync(fixture('databases/format-1.sqlite'), path);
    const { db, context } = newLab(path);
    const runIds = uncheckedRunIds(db);
    const before = runIds.map((id) => getAnalysis(db, id));
    checkEarlierRuns(null, context);
    expect([runIds.length > 2, uncheckedRunIds(db)]).toEqual([true, []]);
    expect(runIds.map((id) => getAnalysis(db, id))).toEqual(before);
    expect(listChangedRuns(db).filter(({ edited }) => !edited)).toEqual([]);
  });

  test('are listed with old and new means, and change only when that is accepted', async () => {
    const { db, path, session, forcesOf } = newLab();
    const [first, second, byHand] = [false, false, true].map((edited) => storeMisreadRun(db, { session, edited }));
    const meansOf = (cuts) => cuts.map(({ means }) => Math.round(means[0]));
    const listed = async (...args) => (await cliJson('reanalyze', '--db', path, ...args)).map(({ id }) => id);
    const [{ oldCuts, newCuts }] = await cliJson('reanalyze', '--db', path);
    expect([meansOf(oldCuts), meansOf(newCuts), forcesOf(first)]).toEqual([[13], [10], [13]]);
    expect(await listed(second, '--keep')).toEqual([second]);
    expect(await listed('--accept')).toEqual([first]);
    expect([forcesOf(first), forcesOf(second), forcesOf(byHand), await listed()]).toEqual([[10], [13], [13], [byHand]]);
    expect((await runCli('reanalyze', first, '--accept', '--db', path)).stderr).toContain('has no new reading');
  });
});

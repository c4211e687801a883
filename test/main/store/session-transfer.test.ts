import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adoptPublished } from '../../../src-main/calibration/published-sets.ts';
import { importSession } from '../../../src-main/import/import-session.ts';
import { analyzeRun } from '../../../src-main/runs/analyze-run.ts';
import { correctRun } from '../../../src-main/runs/correct-run.ts';
import { setOwnValues } from '../../../src-main/runs/own-values.ts';
import { getAnalysis } from '../../../src-main/store/analyses.ts';
import { adoptedSet } from '../../../src-main/store/coefficient-sets.ts';
import { getLibraryItem, saveLibraryItem } from '../../../src-main/store/library.ts';
import { listObservations, saveObservations } from '../../../src-main/store/observations.ts';
import { createColumn, listColumns } from '../../../src-main/store/own-columns.ts';
import { deleteRun, listCorrections } from '../../../src-main/store/run-edits.ts';
import { settingOf } from '../../../src-main/store/run-settings.ts';
import { getRun, listRunEvents, sessionRunIds } from '../../../src-main/store/runs.ts';
import { getSession } from '../../../src-main/store/sessions.ts';
import { readBuckets, readSamples } from '../../../src-main/store/stream-reader.ts';
import { addTrials, completeTrial, listTrials } from '../../../src-main/store/trials.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import {
  calibratedLab,
  exported,
  fileWith,
  importText,
  newLab,
  newSession,
  rowCounts,
  slotCsv,
} from '../../support/exchange.ts';

const { lab, session, runIds } = await calibratedLab();
const late = await importText(lab, slotCsv());
correctRun({ id: late.runId, sessionId: session.id, conditions: { feed_mm_min: 61 } }, lab);
addTrials(lab.db, session.id, [{ feed_mm_min: 20 }, { feed_mm_min: 70 }]);
completeTrial(lab.db, session.id, runIds[0]);
createColumn(lab.db, { name: 'Ra', kind: 'measurement', unit: 'µm', levels: null });
createColumn(lab.db, { name: 'Coolant', kind: 'factor', unit: '', levels: ['dry', 'flood'] });
createColumn(lab.db, { name: 'Pressure', kind: 'factor', unit: 'bar', levels: null });
createColumn(lab.db, { name: 'Of another study', kind: 'measurement', unit: '', levels: null });
addTrials(lab.db, session.id, [{ Coolant: 'dry', Pressure: 2 }]);
const observationId = listObservations(lab.db, {})[0].id;
setOwnValues(
  {
    values: Object.entries({ Ra: 0.42, Coolant: 'flood', Pressure: 4 }).map(([name, value]) => ({
      observationId,
      name,
      value,
    })),
  },
  lab,
);
lab.db
  .prepare("INSERT INTO dressings VALUES (NULL, ?, 0, '2026-01-05T10:00:00.000Z', 'SiC stick')")
  .run(session.toolId);
saveObservations(lab.db, [{ ...listObservations(lab.db, {})[0], runId: null, label: 'Row of a table' }]);
deleteRun(lab.db, runIds[1]);
const path = await exported(lab, { subject: 'session', id: session.id, format: 'session' });

/** All that a user can see of a session, without the ids, which belong to one PC. */
function everything(db, sessionId) {
  const runs = sessionRunIds(db, sessionId).map((id) => {
    const run = getRun(db, id);
    const samples = run.streams.map((stream) => [
      readSamples(db, stream, 0, stream.length),
      readBuckets(db, stream, 1, 0, 9),
    ]);
    const setting = settingOf(db, run);
    const tool = getLibraryItem(db, setting.tool.id).values;
    return [run, samples, setting, tool, getAnalysis(db, id), listRunEvents(db, id), listCorrections(db, id)];
  });
  const own = getSession(db, sessionId);
  const all = [
    own,
    runs,
    listObservations(db, { sessionIds: [sessionId] }),
    listTrials(db, sessionId),
    adoptedSet(db, own),
  ];
  return JSON.stringify(all, (key, value) => (/^id$|Id$/.test(key) ? value !== null : value));
}

/** A lab whose ids differ from the first one's. */
async function otherLab() {
  const other = newLab();
  saveLibraryItem(other.db, { kind: 'material', name: 'Zirconia', values: {}, assumed: [], protrusionsUm: null });
  const own = newSession(other.db);
  await importText(other, slotCsv(), { sessionId: own.id });
  return { ...other, own };
}

describe('a session file', () => {
  it('brings the whole session to another PC, onto the tool and material that are there already', async () => {
    const other = await otherLab();
    const { sessionId, runs } = await importSession({ path }, other);
    expect(runs).toBe(4);
    expect(everything(other.db, sessionId)).toBe(everything(lab.db, session.id));
    expect(getSession(other.db, sessionId).toolId).toBe(other.own.toolId);
  });

  it('carries rows of every table but the settings, so that none is forgotten', async () => {
    const empty = newLab();
    await importSession({ path }, empty);
    expect(Object.entries(rowCounts(empty.db)).filter(([, count]) => count === 0)).toEqual([
      ['settings', 0],
      ['taken_files', 0],
      ['earlier_analyses', 0],
    ]);
  });

  it('joins the lab’s columns of the same kind, and keeps clear of those of another', async () => {
    const other = await otherLab();
    createColumn(other.db, { name: 'Ra', kind: 'measurement', unit: 'nm', levels: null });
    createColumn(other.db, { name: 'COOLANT', kind: 'factor', unit: '', levels: ['Flood', 'mist'] });
    other.db.prepare("INSERT INTO dressings VALUES (NULL, ?, 0, '2026-01-05T10:00:00.000Z', '')").run(other.own.toolId);
    const { sessionId, notices } = await importSession({ path }, other);
    expect(notices).toEqual([expect.stringContaining("so the session's is “Ra 2”")]);
    expect(listColumns(other.db).map(({ name, unit, levels }) => [name, levels ?? unit])).toEqual([
      ['Ra', 'nm'],
      ['COOLANT', ['Flood', 'mist', 'dry']],
      ['Ra 2', 'µm'],
      ['Pressure', 'bar'],
    ]);
    const [runId] = sessionRunIds(other.db, sessionId);
    analyzeRun({ runId }, other);
    const [{ measurements, levels, inputs }] = listObservations(other.db, { runId });
    expect([measurements, levels, inputs.Pressure]).toEqual([{ 'Ra 2': 0.42 }, { COOLANT: 'Flood' }, 4]);
    expect(rowCounts(other.db).dressings).toBe(1);
  });

  it('is noticed the second time', async () => {
    const other = await otherLab();
    await importSession({ path }, other);
    const before = rowCounts(other.db);
    await expect(importSession({ path }, other)).rejects.toThrow(/here already, as “BK7”/);
    expect(rowCounts(other.db)).toEqual(before);
  });

  it('changes neither a tool of the same name nor the coefficients in use', async () => {
    const [changed, decided] = [await otherLab(), await otherLab()];
    saveLibraryItem(changed.db, { ...changed.own.tool, values: { grain_size_um: 1 } });
    expect((await importSession({ path }, changed)).notices.join()).toMatch(/has other values here/);
    expect(getLibraryItem(changed.db, changed.own.toolId).values).toEqual({ grain_size_um: 1 });
    adoptPublished(decided.db, decided.own);
    expect((await importSession({ path }, decided)).notices.join()).toMatch(/in use were not changed/);
    expect(adoptedSet(decided.db, decided.own)).toBeNull();
  });

  it('leaves nothing behind when it is cancelled or cut off', async () => {
    const { db } = await otherLab();
    const before = rowCounts(db);
    const progress = (fraction) => {
      if (fraction > 0.5) throw new Refusal('Cancelled.');
    };
    await expect(importSession({ path }, { db, progress })).rejects.toThrow('Cancelled.');
    const cutOff = fileWith(readFileSync(path).subarray(0, 150_000), 'half.grindbench');
    await expect(importSession({ path: cutOff }, { db, progress })).rejects.toThrow(/^half\.grindbench is damaged/);
    expect(rowCounts(db)).toEqual(before);
  });
});

import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { acceptAmplitude } from '../../../src-main/instruments/accepted-amplitude.ts';
import { analyzeRun } from '../../../src-main/runs/analyze-run.ts';
import { correctRun } from '../../../src-main/runs/correct-run.ts';
import { setOwnValues } from '../../../src-main/runs/own-values.ts';
import { draftRun } from '../../../src-main/runs/run-draft.ts';
import { getAnalysis } from '../../../src-main/store/analyses.ts';
import { backUp, restore } from '../../../src-main/store/backup.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import {
  createColumn,
  deleteColumn,
  listColumns,
  simulatedOnlyColumns,
  updateColumn,
} from '../../../src-main/store/own-columns.ts';
import { listCorrections } from '../../../src-main/store/run-edits.ts';
import { beginRun, getRun } from '../../../src-main/store/runs.ts';
import { getSession, updateSession } from '../../../src-main/store/sessions.ts';
import { addTrials, currentTrial, listTrials } from '../../../src-main/store/trials.ts';
import { ownColumnsContract } from '../../../src-shared/contract/own-columns.ts';
import { newDatabasePath } from '../../support/application.ts';
import { importText, newLab, newSession, slotCsv } from '../../support/exchange.ts';
import { makeRecording, slotCourse } from '../../support/slots.ts';
import { storeRun, storeSession, storeStream } from '../../support/stored-run.ts';

let lab;
let db;
let session;
let [ra, coolant] = [];
beforeEach(() => {
  lab = newLab();
  db = lab.db;
  onTestFinished(() => db.close());
  session = newSession(db);
  ra = createColumn(db, { name: 'Ra', kind: 'measurement', unit: 'µm', levels: null });
  coolant = createColumn(db, { name: 'Coolant', kind: 'factor', unit: '', levels: ['dry', 'flood'] });
  createColumn(db, { name: 'Pressure', kind: 'factor', unit: 'bar', levels: null });
});

/** Each slot is steady from 7 to 22 s of its 29. */
const slots = (count) => makeRecording({ rateHz: 250, course: Array(count).fill(slotCourse()).flat() });
const observed = (runId) => listObservations(db, { runId });
const roughness = (runId) => observed(runId).map(({ measurements }) => measurements.Ra);

function runOf(count, ...values) {
  const runId = storeRun(db, slots(count), { session });
  analyzeRun({ runId }, lab);
  for (const [position, value] of values.entries()) set(runId, { Ra: value }, position);
  return runId;
}

function set(runId, cells, position = 0) {
  const observationId = observed(runId)[position].id;
  setOwnValues({ values: Object.entries(cells).map(([name, value]) => ({ observationId, name, value })) }, lab);
}

function setCuts(runId, ...spans) {
  const cuts = spans.map(([startS, endS]) => ({ startS, endS }));
  analyzeRun({ runId, windows: { ...getAnalysis(db, runId), cuts } }, lab);
}

describe('a measurement', () => {
  test('stays with its cut when others come and go, and comes back with it', () => {
    const runId = runOf(3, 0.1, null, 0.3);
    setCuts(runId, [38, 48], [67, 77]);
    expect(roughness(runId)).toEqual([undefined, 0.3]);
    setCuts(runId);
    expect(roughness(runId)).toEqual([]);
    analyzeRun({ runId }, lab);
    expect(roughness(runId)).toEqual([0.1, undefined, 0.3]);
  });

  test('follows a window that is moved within its contact, and is not doubled by a split', () => {
    const runId = runOf(2);
    setCuts(runId, [8, 11], [38, 48]);
    set(runId, { Ra: 0.1 });
    setCuts(runId, [15, 20], [38, 48]);
    expect(roughness(runId)).toEqual([0.1, undefined]);
    setCuts(runId, [8, 9], [9.5, 20], [38, 48]);
    expect(roughness(runId)).toEqual([undefined, 0.1, undefined]);
  });

  test('follows a run’s only cut anywhere, and can be replaced or cleared there', () => {
    const runId = runOf(2);
    setCuts(runId, [8, 20]);
    set(runId, { Ra: 0.1 });
    setCuts(runId, [38, 48]);
    expect(roughness(runId)).toEqual([0.1]);
    set(runId, { Ra: 0.2 });
    expect(roughness(runId)).toEqual([0.2]);
    set(runId, { Ra: null });
    setCuts(runId, [8, 20]);
    expect(roughness(runId)).toEqual([undefined]);
  });

  test('of passes that are grouped is their mean, and their own again afterwards', () => {
    const runId = runOf(6, 1, 2, 3, 4, 5, 6);
    const group = (grouping) => analyzeRun({ runId, windows: getAnalysis(db, runId), grouping }, lab);
    group('direction');
    expect(roughness(runId)).toEqual([3, 4]);
    group('each');
    expect(roughness(runId)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test('and the factors survive a move, a backup and a restore', async () => {
    const runId = runOf(1, 0.4);
    set(runId, { Coolant: 'dry', Pressure: 3 });
    correctRun({ id: runId, sessionId: newSession(db, { model: null }).id }, lab);
    const path = newDatabasePath();
    await backUp(db, path, () => {});
    deleteColumn(db, ra.id);
    expect(roughness(runId)).toEqual([undefined]);
    await restore(db, { path, name: 'backup' }, () => {});
    analyzeRun({ runId }, lab);
    expect(observed(runId)).toMatchObject([
      { measurements: { Ra: 0.4 }, levels: { Coolant: 'dry' }, inputs: { Pressure: 3 } },
    ]);
  });
});

describe('a named level', () => {
  test('is text even where it looks like a number, and stays out of a model’s inputs', () => {
    const runId = runOf(1);
    set(runId, { Coolant: 5 });
    expect(observed(runId)[0].levels).toEqual({ Coolant: '5' });
    expect(observed(runId)[0].inputs).not.toHaveProperty('Coolant');
    set(runId, { Coolant: 'FLOOD' });
    expect(listColumns(db)[1].levels).toEqual(['dry', 'flood', '5']);
    expect(listCorrections(db, runId).at(-1)).toMatchObject({ name: 'Coolant', oldValue: '5', newValue: 'flood' });
  });

  test('is part of a trial: it is put on the Bench, and another level there is not that trial', () => {
    addTrials(db, session.id, [{ Coolant: 'flood' }]);
    expect(getSession(db, session.id).levels).toEqual({ Coolant: 'flood' });
    updateSession(db, session.id, { levels: { Coolant: 'dry' } });
    expect(currentTrial(db, session.id)).toBeUndefined();
    expect(() => addTrials(db, session.id, [{ feed_mm_min: 'fast' }])).toThrow('no named factor “feed_mm_min”');
  });

  test('is read from a run’s own CSV where the lab has that factor', async () => {
    const head = '# grindbench_csv,1\n# condition,coolant,Flood\n# condition,Pressure,4\n# condition,Grit,D91\n';
    const { runId, notices } = await importText(lab, head + slotCsv([40, 12], 'time_s,Fz,Fx'));
    expect(getRun(db, runId)).toMatchObject({ levels: { Coolant: 'flood' }, conditions: { Pressure: 4 } });
    expect(notices.join()).toContain('no factor “Grit”');
  });
});

describe('a column', () => {
  test('takes its values to a new name, and away with it', () => {
    const runId = runOf(1, 0.4);
    set(runId, { Coolant: 'dry' });
    addTrials(db, session.id, [{ Coolant: 'flood' }]);
    updateColumn(db, ra.id, { name: 'R"z.$' });
    updateColumn(db, coolant.id, { name: 'Fluid' });
    analyzeRun({ runId }, lab);
    expect(observed(runId)).toMatchObject([{ measurements: { 'R"z.$': 0.4 }, levels: { Fluid: 'dry' } }]);
    expect(currentTrial(db, session.id).levels).toEqual({ Fluid: 'flood' });
    deleteColumn(db, coolant.id);
    const holders = [getSession(db, session.id), getRun(db, runId), ...observed(runId), ...listTrials(db, session.id)];
    expect(holders.map(({ levels }) => levels)).toEqual([{}, {}, {}, {}]);
  });

  test('cannot have the name of another, or of a quantity', () => {
    expect(() => updateColumn(db, coolant.id, { name: 'RA' })).toThrow('There is a column “Ra” already.');
    for (const name of ['feed_mm_min', 'Feed Rate', '__proto__', 'constructor']) {
      expect(ownColumnsContract['columns.create'].input.safeParse({ ...ra, name }).success).toBe(false);
    }
  });

  test('keeps every value if one of a paste is wrong', () => {
    const runId = runOf(2, 0.4);
    expect(() => set(runId, { Ra: 0.5, Coolant: 'mist', Pressure: 'high' })).toThrow('“Pressure” takes numbers');
    const values = observed(runId).map(({ id }, i) => ({ observationId: id, name: 'Pressure', value: i }));
    expect(() => setOwnValues({ values }, lab)).toThrow('are one run');
    expect([roughness(runId)[0], listColumns(db)[1].levels]).toEqual([0.4, ['dry', 'flood']]);
  });
});

describe('the amplitude that was set', () => {
  const measure = (amplitudeUm) =>
    acceptAmplitude(db, session.id, {
      amplitudeUm,
      uncertaintyUm: 0.01,
      frequencyHz: null,
      measuredAt: '',
      simulated: false,
    });

  function record() {
    const draft = draftRun(db, getSession(db, session.id), { instruments: [], amplitude: null, simulated: false });
    const run = beginRun(db, { ...draft, status: 'recording' });
    storeStream(db, run.id, slots(1));
    run.end('complete');
    analyzeRun({ runId: run.id }, lab);
    return run.id;
  }
  const amplitudes = (runId) =>
    observed(runId).flatMap(({ setValues, inputs }) => [setValues.amplitude_um, inputs.amplitude_um]);

  test('on the Bench is kept through several measurements, unless they are far from it', () => {
    measure(4.3);
    measure(3.8);
    const runId = record();
    expect(amplitudes(runId)).toEqual([4, 3.8]);
    correctRun({ id: runId, conditions: { amplitude_um: 9 } }, lab);
    expect(amplitudes(runId)).toEqual([undefined, 9]);
    measure(8.1);
    expect(amplitudes(record())).toEqual([undefined, 8.1]);
  });

  test('by a trial is kept however far off the horn is', () => {
    addTrials(db, session.id, [{ amplitude_um: 10 }]);
    measure(6.5);
    expect(amplitudes(record())).toEqual([10, 6.5]);
  });

  test('by a baseline is not that of a cut with vibration', () => {
    addTrials(db, session.id, [{ amplitude_um: 0 }]);
    expect(() => measure(0.03)).toThrow('The amplitude stays 0.');
    expect(amplitudes(record())).toEqual([0, 0]);
    measure(4);
    expect(currentTrial(db, session.id)).toBeUndefined();
    expect(amplitudes(record())).toEqual([undefined, 4]);
  });
});

test('a column belongs to simulated sessions only until a real one uses it, and an empty one never does', () => {
  const simulated = storeRun(db, slots(1), { session: storeSession(db, { simulated: true }) });
  analyzeRun({ runId: simulated }, lab);
  set(simulated, { Ra: 0.4 });
  expect(simulatedOnlyColumns(db)).toEqual([ra]);
  runOf(1, 0.5);
  expect(simulatedOnlyColumns(db)).toEqual([]);
});

import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { analyzePending, analyzeRun } from '../../../src-main/runs/analyze-run.ts';
import { correctRun, updateRun } from '../../../src-main/runs/correct-run.ts';
import { describeRun } from '../../../src-main/runs/run-detail.ts';
import { getAnalysis, setExcludedObservations } from '../../../src-main/store/analyses.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { deleteRun, eraseDeletedRun, restoreRun } from '../../../src-main/store/run-edits.ts';
import { addRunEvent, getRun } from '../../../src-main/store/runs.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { DEFAULT_MODEL } from '../../../src-shared/models/registry.ts';
import { inputsOf } from '../../../src-shared/quantities/values.ts';
import { newDatabasePath } from '../../support/application.ts';
import { FORCE_CHANNELS, makeRecording, slotCourse } from '../../support/slots.ts';
import { beginStoredRun, jobContext, storeRun, storeSession, storeStream } from '../../support/stored-run.ts';

// Made with 40 N on the axial channel and −12 N on the feed channel.
const slot = makeRecording({ course: slotCourse() });
const FORCES = { axial_n: expect.closeTo(40, 1), feed_n: expect.closeTo(12, 1) };
let db;
let context;
let session;
beforeEach(() => {
  db = openDatabase(newDatabasePath());
  context = jobContext(db);
  session = storeSession(db);
});
afterEach(() => db.close());

function analysedRun(recording, options) {
  const runId = storeRun(db, recording, options);
  analyzeRun({ runId }, context);
  return runId;
}
const observations = (runId) => listObservations(db, { runId });

describe('observations', () => {
  test('hold magnitudes under the model’s outputs, and the run’s inputs', () => {
    const [observation] = observations(analysedRun(slot, { session }));
    expect(observation).toMatchObject({
      sessionId: session.id,
      forces: FORCES,
      inputs: inputsOf(session),
      corrected: true,
    });
    expect(observation.errors.feed_n).toBeGreaterThan(0);
  });

  test('follow the session’s mapping of outputs to directions', () => {
    const swapped = { ...session, outputRoles: { axial_n: 'feed', feed_n: 'axial' } };
    expect(observations(analysedRun(slot, { session: swapped }))[0].forces).toEqual({
      axial_n: FORCES.feed_n,
      feed_n: FORCES.axial_n,
    });
  });

  test('are one for each cut, and an excluded cut stays excluded when another is removed', () => {
    const runId = analysedRun(makeRecording({ course: [...slotCourse(), ...slotCourse()] }), { session });
    expect(observations(runId).map(({ label }) => label)).toEqual(['Slot, cut 1', 'Slot, cut 2']);
    setExcludedObservations(db, runId, [1]);
    const { air, cuts } = getAnalysis(db, runId);
    analyzeRun({ runId, windows: { contacts: [], air, cuts: cuts.slice(1) } }, context);
    expect(observations(runId)).toMatchObject([{ label: 'Slot', excluded: true }]);
  });

  test('follow a moved window, and are uncorrected once the air is removed', () => {
    const runId = analysedRun(slot, { session });
    const [{ id }] = observations(runId);
    analyzeRun({ runId, windows: { contacts: [], air: [], cuts: [{ startS: 10, endS: 20 }] } }, context);
    // The offset is 3 N and the drift 0.02 N/s.
    expect(observations(runId)).toMatchObject([{ id, corrected: false, forces: { axial_n: expect.closeTo(43.3, 1) } }]);
  });

  test('include a force that has a clock of its own', () => {
    const runId = storeRun(db, { ...slot, channels: slot.channels.slice(0, 1) });
    const slower = makeRecording({ course: slotCourse(), forces: [-12], rateHz: 400 });
    storeStream(db, runId, { ...slower, described: FORCE_CHANNELS.slice(1) });
    analyzeRun({ runId }, context);
    expect(observations(runId)).toMatchObject([{ forces: FORCES }]);
  });

  test('follow the run’s name and exclusion', () => {
    const runId = analysedRun(slot, { session });
    updateRun(db, runId, { name: 'Chipped', excluded: true });
    expect(observations(runId)).toMatchObject([{ label: 'Chipped', excluded: true }]);
    updateRun(db, runId, { excluded: false });
    expect(observations(runId)).toMatchObject([{ label: 'Chipped', excluded: false }]);
  });
});

test.each([
  [10, ['A channel was saturated during cut 1, so its mean may be too small.']],
  [5, []],
])('saturation at %d s is remarked on only inside a cut', (startS, remarks) => {
  const runId = storeRun(db, slot);
  addRunEvent(db, runId, { kind: 'saturation', startS, endS: startS + 1, text: 'Fz' });
  expect(analyzeRun({ runId }, context).remarks).toEqual(remarks);
});

test('pending runs are analysed once, but not one that is recording', () => {
  const interrupted = storeRun(db, slot, { status: 'interrupted' });
  const [empty, live] = [beginStoredRun(db), beginStoredRun(db)];
  empty.end('interrupted');
  expect([analyzePending(null, context), analyzePending(null, context)]).toEqual([2, 0]);
  expect(observations(interrupted)).toMatchObject([{ sessionId: null, forces: FORCES }]);
  expect(getAnalysis(db, empty.id).remarks).toEqual([expect.stringContaining('too short')]);
  expect(() => analyzeRun({ runId: live.id }, context)).toThrow('still being recorded');
  expect(() => deleteRun(db, live.id)).toThrow('still being recorded');
  live.discard();
});

describe('corrections', () => {
  test('of a condition keep the old value, and reach the observation and the prediction', () => {
    const id = analysedRun(slot, { session, conditions: { feed_mm_min: 53 } });
    const conditions = { ...session.conditions, feed_mm_min: 35 };
    correctRun({ id, conditions }, context);
    const { run, corrections, predictions } = describeRun(db, id);
    expect([run.conditions.feed_mm_min, run.snapshot.conditions.feed_mm_min]).toEqual([35, 53]);
    expect(corrections).toMatchObject([{ subject: 'condition', name: 'feed_mm_min', oldValue: 53, newValue: 35 }]);
    expect(observations(id)[0].inputs.feed_mm_min).toBe(35);
    const { forces } = DEFAULT_MODEL.predict(inputsOf({ ...session, conditions }), defaultCoefficients(DEFAULT_MODEL));
    expect(predictions).toContainEqual({ key: 'axial_n', role: 'axial', force: forces.axial_n });
  });

  test('give a bare run a session, conditions and roles, and leave its snapshot alone', () => {
    const described = ['A', 'B'].map((name) => ({ name, unit: 'Volts', role: 'other' }));
    const id = analysedRun({ ...slot, described });
    const { snapshot } = getRun(db, id);
    expect(observations(id)).toEqual([]);
    correctRun({ id, sessionId: session.id, conditions: session.conditions, roles: ['axial', 'feed'] }, context);
    expect(listObservations(db, { sessionIds: [session.id] })).toMatchObject([
      { forces: FORCES, inputs: inputsOf(session) },
    ]);
    expect(getRun(db, id).snapshot).toEqual(snapshot);
    expect(describeRun(db, id).corrections).toContainEqual(
      expect.objectContaining({ name: 'A', oldValue: 'Volts', newValue: 'N' }),
    );

    correctRun({ id, sessionId: null }, context);
    expect(listObservations(db, { sessionIds: [session.id] })).toEqual([]);
    expect(describeRun(db, id).setting.tool).toBeNull();
  });

  test('of roles keep windows that the user has set', () => {
    const id = analysedRun(slot);
    const cuts = [{ startS: 10, endS: 12 }];
    analyzeRun({ runId: id, windows: { contacts: [], air: getAnalysis(db, id).air, cuts } }, context);
    correctRun({ id, roles: ['feed', 'axial'] }, context);
    expect(getAnalysis(db, id).cuts).toMatchObject(cuts);
    expect(observations(id)[0].forces.feed_n).toBeCloseTo(40, 0);
  });

  test.each([
    [{ simulated: true }, () => ({ sessionId: session.id }), /is simulated, and Glass holds real runs/],
    [{}, () => ({ sessionId: storeSession(db, { simulated: true }).id }), /is real, and Glass holds simulated runs/],
    [{}, () => ({ sessionId: session.id, roles: ['feed', 'feed'] }), /Only one channel can be the feed force/],
    [{}, () => ({ roles: ['feed'] }), /needs one role/],
  ])('that are refused change nothing (%#)', (options, request, sentence) => {
    const id = analysedRun(slot, options);
    const before = describeRun(db, id);
    expect(() => correctRun({ id, conditions: { depth_mm: 1 }, ...request() }, context)).toThrow(sentence);
    expect(describeRun(db, id)).toEqual(before);
  });
});

describe('deletion', () => {
  test('hides the observation, and undoing it brings the same one back', () => {
    const id = analysedRun(slot, { session });
    const before = observations(id);
    deleteRun(db, id);
    expect(observations(id)).toEqual([]);
    restoreRun(db, id);
    expect(observations(id)).toEqual(before);
  });

  test('erases only a run that is already deleted, and then leaves nothing of it', () => {
    const id = analysedRun(slot, { session });
    correctRun({ id, conditions: {} }, context);
    expect(() => eraseDeletedRun(db, id)).toThrow('not among the deleted runs');
    deleteRun(db, id);
    eraseDeletedRun(db, id);
    const tables = ['runs', 'blocks', 'analyses', 'observations', 'run_corrections'];
    expect(tables.filter((table) => db.prepare(`SELECT 1 FROM ${table}`).get())).toEqual([]);
    expect(() => restoreRun(db, id)).toThrow('not among the deleted runs');
  });
});

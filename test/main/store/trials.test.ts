import { afterEach, beforeEach, expect, test } from 'vitest';
import { eraseRun } from '../../../src-main/store/runs.ts';
import { getSession, updateSession } from '../../../src-main/store/sessions.ts';
import {
  addTrials,
  chooseTrial,
  completeTrial,
  listTrials,
  removeTrials,
  skipTrial,
} from '../../../src-main/store/trials.ts';
import { addSession, openLab, startRun } from '../calibration/lab.ts';

let db;
let session;
beforeEach(() => {
  db = openLab();
  session = addSession(db);
  addTrials(db, session.id, [{ feed_mm_min: 21, fillet_radius_mm: 0.2 }, { feed_mm_min: 22 }, { feed_mm_min: 23 }]);
});
afterEach(() => db.close());

const statuses = () => listTrials(db, session.id).map(({ status }) => status);
const idOf = (index) => listTrials(db, session.id)[index].id;
const bench = () => getSession(db, session.id).conditions;
const setBench = (change) => updateSession(db, session.id, { conditions: { ...bench(), ...change } });

function record() {
  const run = startRun(db, session);
  run.end('complete');
  return { runId: run.id, more: completeTrial(db, session.id, run.id) };
}

test('the Bench steps through the queue, and no trial inherits from the one before', () => {
  expect(bench()).toMatchObject({ feed_mm_min: 21, fillet_radius_mm: 0.2 });
  const { runId, more } = record();
  expect(more).toBe(true);
  expect(listTrials(db, session.id)[0]).toMatchObject({ status: 'done', runId });
  expect(bench()).toMatchObject({ feed_mm_min: 22, fillet_radius_mm: 1 });
  expect([record().more, record().more]).toEqual([true, false]);
  expect(statuses()).toEqual(['done', 'done', 'done']);
});

test('after a trial picked out of turn it goes on from there, then back to what is left', () => {
  chooseTrial(db, idOf(1));
  record();
  expect(statuses()).toEqual(['pending', 'done', 'current']);
  record();
  expect(statuses()).toEqual(['current', 'done', 'done']);
});

test('a run at other conditions is not the trial, but one at the amplitude found is', () => {
  setBench({ feed_mm_min: 50 });
  record();
  expect(statuses()).toEqual(['current', 'pending', 'pending']);
  setBench({ amplitude_um: 4.6 });
  record();
  expect(statuses()[0]).toBe('done');
});

test('skipping or removing the current trial moves on, and a skipped one can be picked again', () => {
  skipTrial(db, idOf(0));
  removeTrials(db, session.id, [idOf(1)]);
  expect(statuses()).toEqual(['skipped', 'current']);
  chooseTrial(db, idOf(0));
  expect(statuses()).toEqual(['current', 'pending']);
});

test('the Bench is left alone while it records', () => {
  const run = startRun(db, session);
  for (const change of [
    () => chooseTrial(db, idOf(1)),
    () => skipTrial(db, idOf(0)),
    () => removeTrials(db, session.id, [idOf(0)]),
  ]) {
    expect(change).toThrow(/being recorded/);
  }
  expect(bench().feed_mm_min).toBe(21);
  run.end('complete');
});

test('a trial whose run is erased is pending again', () => {
  eraseRun(db, record().runId);
  expect(statuses()).toEqual(['pending', 'current', 'pending']);
});

test('too many trials are refused whole', () => {
  expect(() => addTrials(db, session.id, Array(498).fill({ feed_mm_min: 1 }))).toThrow(
    /at most 500 trials, and this makes 501/,
  );
  expect(statuses()).toHaveLength(3);
});

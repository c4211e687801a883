import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { adoptCalibration, fitSession } from '../../../src-main/calibration/fit-session.ts';
import { adoptPublished } from '../../../src-main/calibration/published-sets.ts';
import { suggestForSession } from '../../../src-main/calibration/suggest-for-session.ts';
import { importObservations } from '../../../src-main/calibration/table-observations.ts';
import {
  adoptedSet,
  adoptedSets,
  adoptSet,
  listAdoptions,
  listSets,
} from '../../../src-main/store/coefficient-sets.ts';
import { saveLibraryItem } from '../../../src-main/store/library.ts';
import {
  excludeObservations,
  listObservations,
  removeImportedObservations,
  saveObservations,
} from '../../../src-main/store/observations.ts';
import { getRun } from '../../../src-main/store/runs.ts';
import { listSessions } from '../../../src-main/store/sessions.ts';
import { addTrials } from '../../../src-main/store/trials.ts';
import { addSession, openLab, SYNTHETIC, startRun } from './lab.ts';

let db;
beforeEach(() => {
  db = openLab();
});
afterEach(() => db.close());

const FEW = SYNTHETIC.slice(0, 8);
const fit = (session, choices) => fitSession(db, { sessionId: session.id, ...choices });
const adopt = (session, choices) => adoptCalibration(db, session, fit(session, choices).calibration);
const remarks = (outcome) => outcome.calibration.remarks.map(({ text }) => text).join('\n');
const observationsOf = (session) => listObservations(db, { sessionIds: [session.id] });

test('a set fitted to simulated data is never in use for a real session, nor do its observations enter one', () => {
  const [real, virtual] = [addSession(db, { rows: FEW }), addSession(db, { rows: SYNTHETIC, simulated: true })];
  expect(adopt(virtual).simulated).toBe(true);
  expect(adoptedSet(db, real)).toBeNull();
  const mixed = fit(real, { otherSessionIds: [virtual.id] });
  expect(mixed.calibration.evidence.observations).toHaveLength(FEW.length);
  expect(remarks(mixed)).toMatch(/Simulated data stay out/);
});

test('a set serves every session of its model, tool and material, and no other', () => {
  const session = addSession(db, { rows: FEW });
  const set = adopt(session);
  const otherTool = saveLibraryItem(db, { ...session.tool, id: undefined });
  expect(adoptedSet(db, addSession(db))).toEqual(set);
  expect(adoptedSet(db, { ...session, toolId: otherTool.id })).toBeNull();
  expect(adoptedSet(db, { ...session, model: { id: 'power-law' } })).toBeNull();
});

test('a power law is one model whatever order its factors were picked in', () => {
  const session = addSession(db, { rows: FEW });
  const set = adopt(session, { model: { id: 'power-law', factors: ['spindle_rpm', 'amplitude_um'] } });
  const model = { id: 'power-law', factors: ['amplitude_um', 'spindle_rpm'], outputs: ['feed_n', 'axial_n'] };
  expect(adoptedSet(db, { ...session, model }).id).toBe(set.id);
  const physics = adopt(session);
  expect(adoptedSets(db, session)).toEqual([physics, set]);
  adoptPublished(db, session);
  expect(adoptedSets(db, session)).toEqual([set]);
});

test('going back keeps the history, and a set keeps its observations when they are removed', () => {
  const session = addSession(db, { rows: FEW });
  const [first, second] = [adopt(session), adopt(session, { loss: 'huber' })];
  adoptPublished(db, session, 'as printed');
  adoptPublished(db, session, 'as printed');
  expect(adoptedSet(db, session).values).toMatchObject({ wa: 1, wf: 1 });
  expect(listSets(db, session)).toHaveLength(3);
  adoptPublished(db, session);
  expect(adoptedSet(db, session)).toBeNull();
  adoptSet(db, first.id);
  expect(listAdoptions(db, session).map(({ setId }) => setId)).toEqual([first.id, null, 3, 3, second.id, first.id]);

  removeImportedObservations(
    db,
    observationsOf(session).map(({ id }) => id),
  );
  expect(fit(session)).toMatchObject({ calibration: null, problem: expect.stringMatching(/no observations/) });
  expect(adoptedSet(db, session).evidence.observations[0].forces).toEqual({ axial_n: 14.3448, feed_n: 17.5751 });
});

test('observations of another material are used only with a remark', () => {
  const session = addSession(db, { rows: FEW });
  const materialId = saveLibraryItem(db, { ...session.material, id: undefined }).id;
  const other = addSession(db, { rows: SYNTHETIC.slice(16), materialId, name: 'Tuesday' });
  expect(remarks(fit(session, { otherSessionIds: [other.id] }))).toMatch(/another tool or material \(Tuesday\)/);
});

test('tool data that were entered after the runs fill the lack, and are named', () => {
  const session = addSession(db, { rows: FEW });
  const model = { id: 'huang-uvg' };
  expect(fit(session, { model }).problem).toMatch(/needs the tool’s protrusion deviation/);
  saveLibraryItem(db, { ...session.tool, values: { ...session.tool.values, protrusion_sd_um: 8 } });
  expect(remarks(fit(session, { model }))).toMatch(/today’s library: protrusion deviation 8 µm/);
});

test('a table takes from the session only the columns that it lacks; a blank cell is not guessed', () => {
  const rows = [{ feed_mm_min: 20, axial_n: -5 }, { feed_mm_min: 40, axial_n: -9 }, { axial_n: -7 }];
  const session = addSession(db);
  const { notices } = importObservations(db, { into: session.id, sourceName: 'means.csv', rows });
  expect(notices).toEqual(['Axial force is negative throughout, so its magnitudes are used.']);
  expect(observationsOf(session)[0]).toMatchObject({
    inputs: { feed_mm_min: 20, hardness_gpa: 7.2 },
    forces: { axial_n: 5 },
  });
  expect(remarks(fit(session))).toMatch(/Left out: means, row 3\. Feed rate has no value/);
});

test('a failed import leaves no session behind', () => {
  const draft = addSession(db);
  const importing = (rows) => () => importObservations(db, { into: draft, sourceName: 'x', rows });
  expect(importing([{ feed_mm_min: 20 }])).toThrow(/No column was read as a force/);
  expect(importing(Array(10_001).fill({ axial_n: 1 }))).toThrow(/at most 10000/);
  expect(listSessions(db)).toHaveLength(1);
});

test('including one cut of an excluded run brings back that cut alone, and a cut is never removed as a table’s row', () => {
  const session = addSession(db, { rows: FEW.slice(0, 1) });
  const run = startRun(db, session);
  run.end('complete');
  saveObservations(
    db,
    [0, 1].map((position) => ({ ...observationsOf(session)[0], runId: run.id, position })),
  );
  db.prepare('UPDATE runs SET excluded = 1').run();
  const cuts = () => listObservations(db, { runId: run.id });
  excludeObservations(db, [cuts()[1].id], false);
  removeImportedObservations(
    db,
    cuts().map(({ id }) => id),
  );
  expect(cuts().map(({ excluded }) => excluded)).toEqual([true, false]);
  expect(getRun(db, run.id).excluded).toBe(false);
});

test('a suggestion counts the queue, so asking twice does not give the same trial', () => {
  const session = addSession(db, { rows: FEW });
  const limits = { sessionId: session.id, limitN: null, ranges: { amplitude_um: { min: 1, max: 10 } } };
  const suggest = () => suggestForSession(limits, { db, progress: () => {} }).conditions;
  const first = suggest();
  addTrials(db, session.id, [first, first]);
  expect([first.amplitude_um, suggest().amplitude_um].sort()).toEqual([1, 10]);
});

describe('a table’s marks', () => {
  const marked = (change) =>
    SYNTHETIC.map((_, i) => ({ simulated: false, excluded: false, corrected: true, ...change(i) }));
  const importing = (into, marks) => importObservations(db, { into, sourceName: 'book.xlsx', rows: SYNTHETIC, marks });

  test('keep excluded, simulated and unzeroed rows out of a real session’s fit', () => {
    const session = addSession(db);
    importing(
      session.id,
      marked((i) => ({ excluded: i === 0, simulated: i === 1, corrected: i !== 2 })),
    );
    expect(fit(session).calibration.evidence.observations).toHaveLength(SYNTHETIC.length - 3);
    expect(remarks(fit(session))).toMatch(/row 1\. Excluded.*row 2\. Simulated.*row 3\. With no air/s);
  });

  test('make a new session of a simulated table simulated, and keep it out of a real one', () => {
    const [real, marks] = [addSession(db), marked(() => ({ simulated: true }))];
    expect(() => importing(real.id, marks)).toThrow(/is simulated, and “Monday” holds real data/);
    expect(fit({ id: importing(real, marks).sessionId }).calibration.simulated).toBe(true);
  });
});

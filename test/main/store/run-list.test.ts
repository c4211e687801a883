import { afterAll, expect, test } from 'vitest';
import { analyzePending } from '../../../src-main/runs/analyze-run.ts';
import { updateRun } from '../../../src-main/runs/correct-run.ts';
import { openDatabase } from '../../../src-main/store/database.ts';
import { deleteRun } from '../../../src-main/store/run-edits.ts';
import { searchRuns } from '../../../src-main/store/run-list.ts';
import { newDatabasePath } from '../../support/application.ts';
import { makeRecording, slotCourse } from '../../support/slots.ts';
import { jobContext, storeRun, storeSession } from '../../support/stored-run.ts';

const db = openDatabase(newDatabasePath());
afterAll(() => db.close());
const session = storeSession(db, { name: 'Zerodur' });
const slotOf = (force) => makeRecording({ course: slotCourse(), forces: [force], rateHz: 300 });
const onDay = (day) => `2026-03-0${day}T10:00:00.000Z`;
storeRun(db, slotOf(20), { name: 'b Échantillon', session, conditions: { feed_mm_min: 350 }, startedAt: onDay(2) });
storeRun(db, slotOf(90), { name: 'C 100% [x]*', session, conditions: { feed_mm_min: 35 }, startedAt: onDay(1) });
storeRun(db, slotOf(0), { name: 'A air', status: 'interrupted', simulated: true, startedAt: onDay(3) });
deleteRun(db, storeRun(db, slotOf(5), { name: 'Gone', startedAt: onDay(4) }));
analyzePending(null, jobContext(db));
updateRun(db, 2, { notes: 'Coolant ran dry', excluded: true });

const search = (more) =>
  searchRuns(db, {
    text: '',
    session: 'any',
    show: 'all',
    sort: 'time',
    descending: true,
    offset: 0,
    limit: 50,
    ...more,
  });

test.each([
  [{}, [3, 1, 2]],
  [{ descending: false }, [2, 1, 3]],
  [{ sort: 'name', descending: false }, [3, 1, 2]],
  [{ sort: 'force' }, [2, 1, 3]],
  [{ sort: 'feed_mm_min', descending: false }, [2, 1, 3]],
  [{ session: session.id }, [1, 2]],
  [{ session: 'none' }, [3]],
  [{ show: 'included' }, [3, 1]],
  [{ show: 'excluded' }, [2]],
  [{ show: 'no-cut' }, [3]],
  [{ show: 'interrupted' }, [3]],
  [{ show: 'real' }, [1, 2]],
  [{ show: 'simulated' }, [3]],
  [{ show: 'deleted' }, [4]],
  [{ text: 'éCHANT' }, [1]],
  [{ text: ' zerodur  DRY ' }, [2]],
  [{ text: '35' }, [2]],
  [{ text: '[x]*' }, [2]],
  [{ text: '%' }, [2]],
  [{ text: '?' }, []],
  [{ text: "' OR 1=1 --" }, []],
])('%o lists runs %o', (more, ids) => {
  const { total, runs } = search(more);
  expect([total, runs.map(({ id }) => id)]).toEqual([ids.length, ids]);
});

test('a page holds its runs’ results, and the total counts all pages', () => {
  expect(search({ offset: 1, limit: 1 })).toMatchObject({
    total: 3,
    runs: [{ id: 1, cutCount: 1, forces: { axial_n: expect.closeTo(20, 1) } }],
  });
});

test('says which means had no air to zero on', () => {
  const other = openDatabase(newDatabasePath());
  for (const recording of [slotOf(20), makeRecording({ course: [[5, 1]], startLoad: 1 })])
    storeRun(other, recording, {});
  analyzePending(null, jobContext(other));
  const { runs } = searchRuns(other, {
    text: '',
    session: 'any',
    show: 'all',
    sort: 'time',
    descending: false,
    offset: 0,
    limit: 2,
  });
  other.close();
  expect(runs.map(({ corrected }) => corrected)).toEqual([true, false]);
});

import { expect, test } from 'vitest';
import { importSession } from '../../../src-main/import/import-session.ts';
import { getFitSelection, saveFitSelection } from '../../../src-main/store/fit-selections.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { DEFAULT_SELECTION, selectionUnder } from '../../../src-renderer/calibration/selection.ts';
import { exported, importText, newLab, newSession, slotCsv } from '../../support/exchange.ts';

const PICKED = {
  ...DEFAULT_SELECTION,
  loss: 'huber',
  model: { id: 'power-law', factors: ['feed_mm_min'], outputs: ['axial_n'] },
  sessionModel: '{"id":"kang-2021"}',
  free: { feed_mm_min: false },
  set: { feed_mm_min: 0.8 },
};

test('each session has its own fit options, and an unknown model is not stored', () => {
  const { db } = newLab();
  const [first, second] = [newSession(db), newSession(db)];
  saveFitSelection(db, first.id, PICKED);
  expect(() => saveFitSelection(db, first.id, { ...PICKED, model: { id: 'none' } })).toThrow(/no model “none”/);
  expect(getFitSelection(db, first.id)).toEqual(PICKED);
  expect(getFitSelection(db, second.id)).toEqual(DEFAULT_SELECTION);
});

test('they travel in a session file, where they name the same observations and no other session', async () => {
  const [home, away] = [newLab(), newLab()];
  const [session, other] = [newSession(home.db), newSession(home.db)];
  await importText(home, slotCsv([5, 6]), { sessionId: other.id }, 'other.csv');
  await importText(home, slotCsv([7, 8]), { sessionId: session.id }, 'checked.csv');
  await importText(home, slotCsv([9, 10]), { sessionId: session.id }, 'fitted.csv');
  const idOf = ({ db }, name) => listObservations(db, {}).find(({ label }) => label === name).id;
  saveFitSelection(home.db, session.id, {
    ...PICKED,
    sessionUses: { [other.id]: 'calibration' },
    observationUses: { [idOf(home, 'checked')]: 'verification', [idOf(home, 'other')]: 'verification' },
  });
  const path = await exported(home, { subject: 'session', id: session.id, format: 'session' });
  const { sessionId } = await importSession({ path }, away);
  expect(idOf(away, 'checked')).not.toBe(idOf(home, 'checked'));
  expect(getFitSelection(away.db, sessionId)).toEqual({
    ...PICKED,
    observationUses: { [idOf(away, 'checked')]: 'verification' },
  });
});

test('the model and its coefficients lapse when the session gets another model', () => {
  expect(selectionUnder(PICKED.sessionModel, PICKED)).toEqual(PICKED);
  expect(selectionUnder('{"id":"liu-2019"}', PICKED)).toEqual({ ...PICKED, model: undefined, free: {}, set: {} });
});

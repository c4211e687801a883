import { readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { adoptCalibration, fitSession } from '../../../src-main/calibration/fit-session.ts';
import { suggestForSession } from '../../../src-main/calibration/suggest-for-session.ts';
import { importSession } from '../../../src-main/import/import-session.ts';
import { adoptedSet } from '../../../src-main/store/coefficient-sets.ts';
import { listEquations, saveEquation } from '../../../src-main/store/equations.ts';
import { getFitSelection, saveFitSelection } from '../../../src-main/store/fit-selections.ts';
import { getSession } from '../../../src-main/store/sessions.ts';
import { modelText } from '../../../src-shared/calibration/model-spec.ts';
import { typedSpec } from '../../shared/models/equation/typed.ts';
import { exported, newLab } from '../../support/exchange.ts';
import { addSession, SYNTHETIC } from './lab.ts';

const TEXT = '# <b>Ours</b>\naxial_n = c * (feed_mm_min / spindle_rpm)^p / (1 + k * amplitude_um)';
const lab = newLab();
const rows = SYNTHETIC.filter((row) => row.fillet_radius_mm === 1);
const session = addSession(lab.db, { model: typedSpec(TEXT), rows });
const set = adoptCalibration(lab.db, session, fitSession(lab.db, { sessionId: session.id }).calibration);
const fileOf = (format) => exported(lab, { subject: 'session', id: session.id, format });

test('the next trial is suggested at an end of the range, under the force limit', () => {
  const ranges = { feed_mm_min: { min: 10, max: 200 }, amplitude_um: { min: 0, max: 20 } };
  const { conditions, forces, limitedByBand } = suggestForSession({ sessionId: session.id, ranges, limitN: 30 }, lab);
  expect([0, 20]).toContain(conditions.amplitude_um);
  expect(forces.axial_n).toBeLessThan(30);
  expect(limitedByBand).toBe(true);
});

test('the report and the workbook print the equation, as text', async () => {
  const report = readFileSync(await fileOf('html'), 'utf8');
  expect(report).toContain('(1 + k * amplitude_um)');
  expect(report).not.toContain('<b>Ours');
  const cells = (await readWorkbook(await fileOf('xlsx'))).flatMap(({ data }) => data).map((row) => row.slice(0, 2));
  expect(cells).toContainEqual(['Equation', TEXT.split('\n')[1]]);
  expect(cells).toContainEqual(['p', set.values.p]);
});

test('a session file brings the equation and its set to another PC', async () => {
  const away = newLab();
  const { sessionId } = await importSession({ path: await fileOf('session') }, away);
  expect(adoptedSet(away.db, getSession(away.db, sessionId)).values).toEqual(set.values);
  expect(listEquations(away.db)).toMatchObject([{ label: 'Ours', equation: { text: TEXT }, isUsed: true }]);
});

test('a new name, comment, start or bound keeps the sets, and another formula does not', () => {
  const { db } = newLab();
  const { id, model } = addSession(db, { model: typedSpec(TEXT), rows });
  const fit = () => fitSession(db, { sessionId: id }).calibration;
  const adopted = adoptCalibration(db, getSession(db, id), fit());
  saveFitSelection(db, id, { ...getFitSelection(db, id), sessionModel: modelText(model), free: { k: false } });
  const amended = typedSpec(`${TEXT}  # Eq. 3`, { c: 500, p: { min: 0.5, max: 2 } }, 'Renamed');
  saveEquation(db, amended.equation, model.equation);
  expect(listEquations(db)).toMatchObject([{ label: 'Renamed', isUsed: true }]);
  expect(adoptedSet(db, getSession(db, id))).toMatchObject({
    id: adopted.id,
    model: { equation: { name: 'Renamed' } },
  });
  expect(getFitSelection(db, id)).toMatchObject({ sessionModel: modelText(amended), free: { k: false } });

  for (const other of [typedSpec(TEXT, { p: { max: 0.5 } }, 'Bounded'), typedSpec(`${TEXT} * 2`, {}, 'Doubled')]) {
    saveEquation(db, other.equation, amended.equation);
    expect(getSession(db, id).model.equation.name).toBe('Renamed');
  }
});

// @module-tag slow
import { readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { adoptCalibration, fitSession } from '../../../src-main/calibration/fit-session.ts';
import { describeRun } from '../../../src-main/runs/run-detail.ts';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { exported, importText, newLab, newSession, slotCsv } from '../../support/exchange.ts';

const POWER_LAW = { id: 'power-law', factors: ['feed_mm_min'], outputs: ['axial_n'] };

async function labWith(change) {
  const lab = newLab();
  const session = newSession(lab.db, change);
  const add = async (feed) => {
    const request = { sessionId: session.id, conditions: { feed_mm_min: feed } };
    return (await importText(lab, slotCsv([0.4 * feed, 0.5 * feed]), request, `slot ${feed}.csv`)).runId;
  };
  const runIds = [await add(20), await add(30), await add(40)];
  const adopt = (name, model) =>
    adoptCalibration(lab.db, session, fitSession(lab.db, { sessionId: session.id, model }).calibration, name);
  return { lab, session, add, adopt, first: () => describeRun(lab.db, runIds[0]) };
}

test('a run keeps its own prediction, names it, and offers those of the sets adopted since', async () => {
  const { lab, add, adopt, first } = await labWith({});
  const before = first();
  expect(before).toMatchObject({ predictedBy: 'Kang 2021, published coefficients', adopted: [] });
  adopt('June');
  adopt('Empirical', POWER_LAW);
  expect(first()).toMatchObject({
    predictions: before.predictions,
    adopted: [
      { predictedBy: 'Power law, “Empirical”', predictions: [{ role: 'axial', force: expect.closeTo(8, 0) }] },
      { predictedBy: 'Kang 2021, “June”' },
    ],
  });
  expect(describeRun(lab.db, await add(50))).toMatchObject({
    predictedBy: 'Kang 2021, “June”',
    adopted: [{ predictedBy: 'Power law, “Empirical”' }],
  });
});

test('a power law with no fit predicts nothing, for a run or in an export', async () => {
  const { lab, session, first } = await labWith({ model: POWER_LAW });
  expect(first()).toMatchObject({ predictedBy: null, predictions: [] });
  expect(first().setting.coefficients).toEqual({});
  const fileOf = (format) => exported(lab, { subject: 'session', id: session.id, format });
  const sheets = Object.fromEntries((await readWorkbook(await fileOf('xlsx'))).map(({ sheet, data }) => [sheet, data]));
  expect(sheets.Predictions[1].slice(2, 7)).toEqual([expect.closeTo(8, 0), null, null, null, null]);
  expect(sheets.Coefficients).toHaveLength(1);
  expect(JSON.stringify(sheets) + readFileSync(await fileOf('html'), 'utf8')).not.toMatch(/Published|Default coeff/);
});

test('a condition that a run lacks is assumed as in the fit, and named', async () => {
  const { lab, session, first } = await labWith({});
  const { inputs } = fitSession(lab.db, { sessionId: session.id }).observations[0];
  const { forces } = kang.predict(inputs, defaultCoefficients(kang));
  expect(first()).toMatchObject({
    predictions: [{ force: forces.axial_n }, { force: forces.feed_n }],
    assumptions: [expect.stringMatching(/assumed.*frequency 16000 Hz/)],
  });
});

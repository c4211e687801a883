import { expect, test } from 'vitest';
import { predictionBand, rangeWarnings } from '../../../src-shared/calibration/band.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { fitRows, fixtureRows, KANG_TRUTH, kang, measure, paperTrials } from './synthetic.ts';

const KANG = { id: 'kang-2021' };
const base = paperTrials(kang)[3];
const width = (set, inputs) => {
  const { low, high } = predictionBand(kang, set, inputs).axial_n;
  return Math.log(high / low);
};

test('for a constant force it is the textbook mean ± t s √(1 + 1/n), in newtons or in logarithms', () => {
  const spec = { id: 'power-law', factors: [], outputs: ['y'] };
  const bandOf = (forces, residuals) =>
    predictionBand(
      resolveModel(spec),
      fitRows(
        spec,
        forces.map((y) => ({ y })),
        { residuals },
      ),
      {},
    ).y;
  const reach = 4.30265 * Math.sqrt(4 / 3);
  expect(bandOf([9, 10, 11], 'absolute')).toEqual({
    low: expect.closeTo(10 - reach, 3),
    high: expect.closeTo(10 + reach, 3),
  });
  expect(Math.log(bandOf([-0.1, 0, 0.1].map(Math.exp), 'relative').high)).toBeCloseTo(0.1 * reach, 4);
});

test('a held exponent leaves the band alone where the trials were, and widens it elsewhere enough to hold the truth', () => {
  const truth = { ...KANG_TRUTH, a2: 0 };
  const rows = measure(kang, paperTrials(kang).slice(0, 16), truth);
  const [undetermined, chosen] = [fitRows(KANG, rows), fitRows(KANG, rows, { free: { a2: false } })];
  expect(width(undetermined, base)).toBeCloseTo(width(chosen, base), 4);

  const sharp = { ...base, fillet_radius_mm: 0.2 };
  const force = kang.predict(sharp, truth).forces.axial_n;
  const holds = (set) =>
    force > predictionBand(kang, set, sharp).axial_n.low && force < predictionBand(kang, set, sharp).axial_n.high;
  expect([holds(undetermined), holds(chosen)]).toEqual([true, false]);
  expect(rangeWarnings(kang, undetermined, sharp)).toEqual([
    'Fillet radius 0.2 mm is outside the calibrated range (1 mm only), and its effect (a2) was never measured.',
  ]);
});

test('warns outside the range, but not for a measured amplitude just beyond its end', () => {
  const set = fitRows(KANG, fixtureRows('kang-2021-synthetic-trials'));
  expect(rangeWarnings(kang, set, { ...base, amplitude_um: 10.2 })).toEqual([]);
  expect(rangeWarnings(kang, set, { ...base, feed_mm_min: 51 })).toEqual([
    'Feed rate 51 mm/min is outside the calibrated range (20 to 50 mm/min).',
  ]);
});

test('there is none without a fit, outside the model, or for a force that was not measured', () => {
  const set = fitRows(
    KANG,
    fixtureRows('kang-2021-synthetic-trials').map(({ feed_n: _, ...row }) => row),
  );
  expect(predictionBand(kang, null, base)).toBeNull();
  expect(predictionBand(kang, set, { ...base, amplitude_um: 0 })).toBeNull();
  expect(Object.keys(predictionBand(kang, set, base))).toEqual(['axial_n']);
  expect(rangeWarnings(kang, set, base)[0]).toMatch(/Feed force was not measured/);
});

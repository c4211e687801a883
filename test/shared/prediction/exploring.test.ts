import { describe, expect, test } from 'vitest';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { contour, forceMap } from '../../../src-shared/prediction/force-map.ts';
import { forcesOf, forecast } from '../../../src-shared/prediction/forecast.ts';
import { rangesToShow, spanning } from '../../../src-shared/prediction/ranges.ts';
import { sweep, sweepMarks } from '../../../src-shared/prediction/sweep.ts';
import { BAND_RATIO, syntheticSet } from '../../support/models.ts';

const inputs = presetInputs(kang);
const published = { model: kang, set: null };
const calibrated = { model: kang, set: syntheticSet() };

describe('forecast', () => {
  test('with the defaults it has no band, and warns outside the paper’s range', () => {
    expect(forecast(published, inputs)).toMatchObject({ band: null, warnings: [] });
    expect(forecast(published, { ...inputs, spindle_rpm: 6000 }).warnings).toEqual([
      'Spindle speed 6000 rpm is outside the model’s usual range (2000 to 5000 rpm).',
    ]);
  });

  test('with a fitted set it has that set’s band, and warns outside that set’s range', () => {
    const { forces, band, warnings } = forecast(calibrated, { ...inputs, spindle_rpm: 4800 });
    expect(band.axial_n.high / forces.axial_n).toBeCloseTo(BAND_RATIO, 9);
    expect(warnings).toEqual([expect.stringContaining('outside the calibrated range (2000 to 4500 rpm)')]);
  });

  test('a power law predicts nothing until it has a set', () => {
    expect(forecast({ model: resolveModel({ id: 'power-law' }), set: null }, inputs).reason).toMatch(
      /until it is calibrated/,
    );
  });
});

describe('sweeps', () => {
  test('pass through the reference table’s forces, and break off outside the model', () => {
    const [axial] = sweep(published, inputs, { key: 'amplitude_um', min: 0, max: 10 });
    const at = (amplitude) => axial.points.find(({ x }) => x === amplitude).force;
    expect([at(0), at(1), at(10)]).toEqual([null, expect.closeTo(9.9025162, 5), expect.closeTo(7.1942372, 5)]);
  });

  test('show a measurement as it is if only the swept factor differs, and otherwise scale it by the model', () => {
    const measured = (label, change) => ({ label, inputs: { ...inputs, ...change }, forces: { axial_n: 10 } });
    const marks = sweepMarks(published, inputs, 'feed_mm_min', [
      measured('same', { feed_mm_min: 50, amplitude_um: 4.1 }),
      measured('slower', { spindle_rpm: 2000 }),
      measured('no vibration', { amplitude_um: 0 }),
    ]);
    expect(marks).toEqual([
      { label: 'same', output: 'axial_n', x: 50, force: 10, scaled: false },
      // The reference table at 4000 and at 2000 rpm.
      {
        label: 'slower',
        output: 'axial_n',
        x: 35,
        force: expect.closeTo((10 * 8.100698) / 14.932856, 5),
        scaled: true,
      },
    ]);
  });

  test('cover the trusted range and the points shown, with round ends and some width', () => {
    const set = syntheticSet();
    set.evidence.range.amplitude_um = { min: 0.98765, max: 10.0432 };
    set.evidence.range.fillet_radius_mm = { min: 1, max: 1 };
    const [speed, amplitude, , , fillet] = rangesToShow({ model: kang, set }, [{ ...inputs, spindle_rpm: 7000 }]);
    expect([speed, amplitude, fillet].map(({ min, max }) => [min, max])).toEqual([
      [2000, 7000],
      [0.987, 10.1],
      [0.2, 2],
    ]);
  });
});

test('a range becomes an axis whatever ends were typed', () => {
  const ends = (min, max) => Object.values(spanning({ key: 'depth_mm', min, max })).slice(1);
  expect([ends(2, 1), ends(3, 3), ends(0, 0)]).toEqual([
    [1, 2],
    [2.7, 3.3],
    [0, 1],
  ]);
});

describe('the force map', () => {
  const [x, y] = [
    { key: 'spindle_rpm', min: 2000, max: 5000 },
    { key: 'feed_mm_min', min: 20, max: 55 },
  ];

  test('has one limit contour from edge to edge, on which the model gives the limit', () => {
    const predict = forcesOf(published);
    const lines = contour(forceMap(predict, { inputs, output: 'axial_n', x, y }, 40), 10);
    expect(lines).toHaveLength(1);
    for (const [spindle_rpm, feed_mm_min] of lines[0]) {
      expect(predict({ ...inputs, spindle_rpm, feed_mm_min }).forces.axial_n).toBeCloseTo(10, 2);
    }
    expect([lines[0][0], lines[0].at(-1)]).toEqual(
      expect.arrayContaining([
        [2000, expect.any(Number)],
        [expect.any(Number), 55],
      ]),
    );
  });

  test('is blank outside the model, where no contour runs, and has none for a limit never reached', () => {
    const map = forceMap(
      forcesOf(published),
      { inputs, output: 'axial_n', x, y: { key: 'amplitude_um', min: 0, max: 9 } },
      10,
    );
    expect(map.rows.map((row) => row.some(Number.isNaN))).toEqual([true, ...new Array(9).fill(false)]);
    expect(Math.min(...contour(map, 10).flatMap((line) => line.map(([, amplitude]) => amplitude)))).toBe(1);
    expect(contour(map, 1000)).toEqual([]);
  });
});

import { expect, test } from 'vitest';
import { modelForTable } from '../../../src-renderer/calibration/table-model.ts';
import { fixtureRows } from '../../shared/calibration/synthetic.ts';

test('a table finds the paper that it suits', () => {
  expect(modelForTable(fixtureRows('kang-2021-synthetic-trials'))).toEqual({ id: 'kang-2021' });
  expect(modelForTable(fixtureRows('liu-2019-measured'))).toEqual({ id: 'liu-2019' });
});

test('or a power law, if no paper reads all that varies in it', () => {
  const rows = [1, 2].map((speed) => ({ cutting_speed_m_s: speed, depth_mm: 1, axial_n: 5 }));
  expect(modelForTable(rows)).toEqual({ id: 'power-law', factors: ['cutting_speed_m_s'], outputs: ['axial_n'] });
});

test('a feed per revolution suits a paper that wants a feed rate, and two forms of a speed are one factor', () => {
  const slots = [1, 2].map((step) => ({ spindle_rpm: 2000 * step, feed_mm_rev: 0.01 / step, axial_n: 5, feed_n: 4 }));
  expect(modelForTable(slots)).toEqual({ id: 'kang-2021' });
  const turned = fixtureRows('liu-2019-measured').map((row) => ({ ...row, spindle_rpm: 637 * row.cutting_speed_m_s }));
  expect(modelForTable(turned)).toEqual({ id: 'liu-2019' });
});

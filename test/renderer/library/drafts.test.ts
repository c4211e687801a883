import { expect, test } from 'vitest';
import {
  freeName,
  heightsProblem,
  unfitness,
  withGrit,
  withHeights,
  withValue,
} from '../../../src-renderer/library/drafts.ts';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { presetDraft } from '../../../src-shared/models/presets.ts';

const tool = { ...presetDraft(kang, 'tool'), id: 1 };

test('a name that is taken gets the next free number, and stays within the limit of length', () => {
  expect(freeName('Drill', [{ name: 'Drill' }, { name: 'Drill 2' }])).toBe('Drill 3');
  expect(freeName(`Copy of ${'x'.repeat(200)}`, []).length).toBeLessThanOrEqual(200);
});

test('clearing a value clears its mark', () => {
  const cleared = withValue(tool, 'grain_size_um', undefined);
  expect('grain_size_um' in cleared.values).toBe(false);
  expect(cleared.assumed).toEqual(['protrusion_um', 'grain_half_angle_deg']);
});

test('measured heights set the mean and the sample deviation, which are then not assumed', () => {
  const measured = withHeights(tool, [20, 30, 40, 50, 60]);
  expect(measured.values).toMatchObject({ protrusion_um: 40, protrusion_sd_um: 15.81 });
  expect(measured.assumed).toEqual(['grain_size_um', 'grain_half_angle_deg']);
});

test('a list that is too short, too long or holds an impossible height is refused', () => {
  expect(heightsProblem([20, 30, 40, 50, 60])).toBeUndefined();
  expect(heightsProblem([20, 30])).toMatch(/has 2 heights, and it needs 5 to 50,000/);
  expect(heightsProblem(new Array(50_001).fill(30))).toMatch(/50,000/);
  expect(heightsProblem([20, 30, -4, 50, 60])).toMatch(/^Height 3 of the list: .*not -4/);
});

test('a tool is told what a model lacks in it, or objects to', () => {
  expect(unfitness(kang, tool)).toBeUndefined();
  expect(unfitness(kang, withValue(tool, 'grain_size_um', undefined))).toBe('Needs grain size.');
  expect(unfitness(kang, withValue(tool, 'inner_diameter_mm', 12))).toMatch(/inner diameter must be smaller/);
});

test('a grit fills blanks and replaces assumptions, but never a value that somebody gave', () => {
  const tool = { values: { protrusion_um: 20, concentration: 75, grain_size_um: 100 }, assumed: ['grain_size_um'] };
  const { values, assumed } = withGrit(tool, 58);
  expect(values).toMatchObject({ protrusion_um: 20, concentration: 75, grain_size_um: 58, grain_half_angle_deg: 45 });
  expect(Object.keys(values).filter((key) => !assumed.includes(key))).toEqual(['protrusion_um', 'concentration']);
});

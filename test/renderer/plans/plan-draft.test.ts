import { expect, test } from 'vitest';
import { planOf, tellingKeys } from '../../../src-renderer/plans/plan-draft.ts';
import { parseLevels } from '../../../src-shared/plans/typed-levels.ts';
import { factorOf } from '../../../src-shared/sessions/own-columns.ts';
import { kang } from '../../shared/calibration/synthetic.ts';

const bench = {
  spindle_rpm: 4500,
  amplitude_um: 4,
  feed_mm_min: 30,
  depth_mm: 1.5,
  fillet_radius_mm: 1,
  hardness_gpa: 7,
};
const levels = { spindle_rpm: '2000 4500', feed_mm_min: '20 40 50', depth_mm: '' };
const session = { model: { id: kang.id }, tool: null, material: null, conditions: bench, levels: {} };
const outcome = (draft) =>
  planOf({ kind: 'grid', levels, paperPlan: 0, table: [], times: 1, shuffleSeed: null, ...draft }, session, []);
const plan = (draft) => outcome(draft).trials;
const depth = factorOf('depth_mm', []);
const brief = (trials) => trials.map((trial) => `${trial.spindle_rpm}/${trial.feed_mm_min}`);

test.each([
  ['1 4 7', [1, 4, 7]],
  ['1, 4, 7,', [1, 4, 7]],
  ['1,4,7', [1, 4, 7]],
  ['1,5; 2,5', [1.5, 2.5]],
  ['1.5,2', [1.5, 2]],
  [' ', []],
  ['20, 50, 1 000 µm', [0.02, 0.05, 1]],
  ['20um 0.5', [0.02, 0.5]],
])('levels typed as “%s”', (text, expected) => {
  expect(parseLevels(depth, text)).toEqual(expected);
});

test('asks about what is ambiguous, and names what is wrong', () => {
  expect(() => parseLevels(depth, '1,5')).toThrow('is 1,5 one level or two? Write 1.5 or 1 5.');
  expect(() => parseLevels(depth, '1 deep')).toThrow('“deep” is not a number');
  expect(() => parseLevels(depth, '-1')).toThrow('must be between');
});

test.each([
  ['Dry FLOOD', ['dry', 'flood']],
  ['cold air, dry', ['cold air', 'dry']],
  ['emulsion 2,5 %; dry', ['emulsion 2,5 %', 'dry']],
])('named levels typed as “%s”', (text, expected) => {
  const coolant = factorOf('Coolant', [
    { name: 'Coolant', unit: '', levels: ['dry', 'flood', 'cold air', 'emulsion 2,5 %'] },
  ]);
  expect(parseLevels(coolant, text)).toEqual(expected);
  expect(() => parseLevels(coolant, 'dry, flod')).toThrow('Coolant has no level “flod”');
});

test('one factor at a time runs the base once', () => {
  expect(brief(plan({ kind: 'single' }))).toEqual(['4500/30', '2000/30', '4500/20', '4500/40', '4500/50']);
});

test('a grid has every combination, and shows only the factors that differ', () => {
  expect(brief(plan())).toEqual(['2000/20', '2000/40', '2000/50', '4500/20', '4500/40', '4500/50']);
  expect(tellingKeys(plan())).toEqual(['spindle_rpm', 'feed_mm_min']);
});

test('shuffling repeats changes their order and nothing else', () => {
  const [plain, mixed] = [brief(plan({ times: 2 })), brief(plan({ times: 2, shuffleSeed: 5 }))];
  expect(plain).toHaveLength(12);
  expect(mixed).not.toEqual(plain);
  expect(mixed.toSorted()).toEqual(plain.toSorted());
});

test('a paper’s plan, and a table completed from the Bench', () => {
  expect(plan({ kind: 'paper' })).toHaveLength(20);
  expect(brief(plan({ kind: 'table', table: [{ feed_mm_min: 11 }] }))).toEqual(['4500/11']);
});

test('a huge grid is refused before it is made', () => {
  const many = Array.from({ length: 99 }, (_, i) => i + 1).join(' ');
  expect(outcome({ levels: Object.fromEntries(kang.factors.map(({ key }) => [key, many])) }).problem).toMatch(
    /9509900499 trials/,
  );
});

import { expect, test } from 'vitest';
import { freshChoices } from '../../../src-renderer/prediction/choices.ts';
import { scenarioOf, withItem, withModel } from '../../../src-renderer/prediction/scenario.ts';
import { kang } from '../../../src-shared/models/kang/kang.ts';
import { presetDraft, presetInputs } from '../../../src-shared/models/presets.ts';

const tool = { ...presetDraft(kang, 'tool'), id: 1 };
const material = { ...presetDraft(kang, 'material'), id: 2 };
const measuredTool = { ...tool, id: 3, name: 'Ours', values: { ...tool.values, protrusion_sd_um: 8 }, assumed: [] };
const library = [tool, material, measuredTool];
const conditions = { ...kang.presets.conditions, feed_mm_min: 22, fillet_radius_mm: 0.7 };
const session = { id: 5, model: { id: kang.id }, toolId: 1, materialId: 2, conditions };
const inSession = freshChoices(5);
const shownBy = ({ others }) => others.flatMap(({ model, isShown }) => (isShown ? model.id : []));

test('with no session and an empty library it is the default paper’s cut', () => {
  const { inputs, assumed } = scenarioOf(freshChoices(null), null, [], []);
  expect(inputs).toEqual(presetInputs(kang));
  expect(assumed).toEqual(['grain_size_um', 'protrusion_um', 'grain_half_angle_deg', 'poisson']);
});

test('edits lie over the session’s conditions, and a typed value is no longer an assumed one', () => {
  const { inputs, assumed } = scenarioOf({ ...inSession, edits: { grain_size_um: 64 } }, session, library, []);
  expect(inputs).toMatchObject({ feed_mm_min: 22, fillet_radius_mm: 0.7, grain_size_um: 64 });
  expect(assumed).not.toContain('grain_size_um');
});

test('another tool brings its own values, over the session’s override and the user’s edits', () => {
  const choices = withItem({ ...inSession, edits: { grain_size_um: 64, depth_mm: 2 } }, 'tool', 3);
  expect(scenarioOf(choices, session, library, []).inputs).toMatchObject({
    fillet_radius_mm: 1,
    grain_size_um: 100,
    depth_mm: 2,
  });
});

test('a model is overlaid only on request, and borrows from its paper what it lacks, marked as assumed', () => {
  expect(shownBy(scenarioOf(inSession, session, library, []))).toEqual([]);
  expect(shownBy(scenarioOf({ ...inSession, toolId: 3 }, session, library, []))).toEqual([]);
  const asked = scenarioOf({ ...inSession, overlays: { 'zhang-2013': true } }, session, library, []);
  expect(asked.inputs.width_mm).toBe(10);
  expect(asked.assumed).toContain('width_mm');
});

test('the session’s cut stays under a model of the same force, and gives way to the paper’s under any other', () => {
  const under = (id) => scenarioOf(withModel(inSession, { id }, session), session, library, []);
  expect(under('zhang-2013')).toMatchObject({ session, inputs: { feed_mm_min: 22 } });
  expect(under('liu-2019')).toMatchObject({ session: null, inputs: { depth_mm: 0.1, nose_radius_mm: 0.5 } });
});

test('a power law is offered once one is adopted, in the form that was adopted', () => {
  const set = { model: { id: 'power-law', factors: ['feed_mm_min'], outputs: ['axial_n'] }, values: {} };
  expect(scenarioOf(inSession, session, library, []).others.map(({ spec }) => spec.id)).not.toContain('power-law');
  expect(scenarioOf(inSession, session, library, [set]).others.at(-1)).toMatchObject({ set, isShown: false });
  const chosen = scenarioOf(withModel(inSession, { id: 'power-law' }, session), session, library, [set]);
  expect(chosen).toMatchObject({ adopted: set, model: { inputs: ['feed_mm_min'] } });
});

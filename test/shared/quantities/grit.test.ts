import { expect, test } from 'vitest';
import { defaultCoefficients } from '../../../src-shared/models/model.ts';
import { presetInputs } from '../../../src-shared/models/presets.ts';
import { PAPER_MODELS } from '../../../src-shared/models/registry.ts';
import { grainSizeOfGrit, typicalGrainValues } from '../../../src-shared/quantities/grit.ts';

// FEPA number, US mesh and sieve openings in µm, as in molemab's comparison chart of ISO 6106 and ASTM E11.
test.each([
  [301, '50/60', 300, 250],
  [251, '60/70', 250, 212],
  [252, '60/80', 250, 180],
  [213, '70/80', 212, 180],
  [181, '80/100', 180, 150],
  [151, '100/120', 150, 125],
  [126, '120/140', 125, 106],
  [107, '140/170', 106, 90],
  [91, '170/200', 90, 75],
  [76, '200/230', 75, 63],
  [64, '230/270', 63, 53],
  [54, '270/325', 53, 45],
  [46, '325/400', 45, 38],
])('D%i is %s mesh', (fepa, mesh, upper, lower) => {
  for (const grit of [`D${fepa}`, `FEPA b ${fepa}`, mesh, `#${mesh}`, `${mesh.replace('/', '-')} mesh`]) {
    expect(grainSizeOfGrit(grit), grit).toBe((upper + lower) / 2);
  }
});

test.each([
  ['#200', 75],
  ['２００目', 75],
  ['1000 grit', 15.2],
  ['D15', 15],
  ['10–20 µm', 15],
  ['3,5um', 3.5],
  ['W40', 34],
])('%s is about %d µm', (grit, size) => expect(grainSizeOfGrit(grit)).toBeCloseTo(size));

test.each(['91', '20/30', 'F400', '#0', 'fine', ''])('“%s” is unclear', (grit) => {
  expect(grainSizeOfGrit(grit)).toBeUndefined();
});

test.each(PAPER_MODELS.filter(({ inputs }) => inputs.includes('concentration')))(
  'a grit gives $name all that it asks about grains',
  (model) => {
    const isOfGrains = (key) => /grain|protrusion|concentration/.test(key);
    const others = Object.entries(presetInputs(model)).filter(([key]) => !isOfGrains(key));
    const typical = typicalGrainValues(model.presets.tool.values.grain_size_um ?? grainSizeOfGrit('D126'));
    const prediction = model.predict({ ...Object.fromEntries(others), ...typical }, defaultCoefficients(model));
    expect(prediction).toMatchObject({ ok: true });
  },
);

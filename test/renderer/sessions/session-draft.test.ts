import { expect, test } from 'vitest';
import { newDraft } from '../../../src-renderer/sessions/session-draft.ts';
import { DEFAULT_MODEL } from '../../../src-shared/models/registry.ts';

test('a real session goes on from the last real one, and takes no amplitude from the virtual bench', () => {
  const virtual = { simulated: true, conditions: { amplitude_um: 4.001 } };
  const real = { simulated: false, conditions: { amplitude_um: 7 } };
  expect(newDraft([virtual, real], [], false).conditions).toEqual(real.conditions);
  expect(newDraft([virtual], [], false).conditions.amplitude_um).toBe(DEFAULT_MODEL.presets.conditions.amplitude_um);
});

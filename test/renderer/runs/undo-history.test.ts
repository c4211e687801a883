import { expect, test } from 'vitest';
import { NO_HISTORY, step, withEdit } from '../../../src-renderer/runs/undo-history.ts';

test('edits are undone and redone in order, and a new edit ends the redoing', () => {
  const atC = withEdit(withEdit(NO_HISTORY, 'a'), 'b');
  const atB = step(atC, 'undo', 'c');
  const atA = step(atB.history, 'undo', 'b');
  expect([atB.state, atA.state, step(atA.history, 'undo', 'a')]).toEqual(['b', 'a', null]);
  expect(step(atA.history, 'redo', 'a')).toEqual(atB);
  expect(withEdit(atB.history, 'b')).toEqual({ undo: ['a', 'b'], redo: [] });
});

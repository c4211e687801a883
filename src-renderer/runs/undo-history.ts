/** The states before the present one, and those that were undone. The nearest is last in each. */
export interface UndoHistory<State> {
  undo: readonly State[];
  redo: readonly State[];
}

const MAX_STEPS = 100;

export const NO_HISTORY: UndoHistory<never> = { undo: [], redo: [] };

/** A new edit, made from `present`. What was undone can then no longer be redone. */
export const withEdit = <State>({ undo }: UndoHistory<State>, present: State): UndoHistory<State> => ({
  undo: [...undo, present].slice(-MAX_STEPS),
  redo: [],
});

/** The state to go to, and the history from there. Null at the end of the history. */
export function step<State>(history: UndoHistory<State>, direction: 'undo' | 'redo', present: State) {
  const state = history[direction].at(-1);
  if (state === undefined) return null;
  const back = direction === 'undo' ? 'redo' : 'undo';
  return {
    state,
    history: { ...history, [direction]: history[direction].slice(0, -1), [back]: [...history[back], present] },
  };
}

import { useState } from 'react';
import type { InstrumentSetup } from '../../../src-shared/contract/instrument-setup.ts';
import { messageOf } from '../../../src-shared/refusal.ts';
import { call } from '../../backend/client.ts';
import { queryClient } from '../../backend/queries.ts';
import { attempt } from '../../backend/task.ts';
import { createSignal } from '../../ui/signal.ts';
import { showToast } from '../../ui/toasts.ts';

/**
 * By position in the list; the position after the saved ones is a new instrument. They wait here, so that a look at
 * another screen loses none.
 */
const unsaved = createSignal<readonly (InstrumentSetup | undefined)[]>([]);

async function saveAll(setups: InstrumentSetup[]): Promise<true> {
  await call('instruments.save', setups);
  // Without the wait, the form would flash its earlier values once its edits are dropped.
  await queryClient.refetchQueries({ queryKey: ['instruments.setups'] });
  return true;
}

/** Edits stay in the page until they are saved: a half-typed command or rate must never reach a device. */
export function useSetupEditor(saved: readonly InstrumentSetup[]) {
  const [chosen, setChosen] = useState(0);
  const edits = unsaved.use();
  const [problem, setProblem] = useState<string | null>(null);
  const added = edits[saved.length];
  const setups = [...saved.map((setup, position) => edits[position] ?? setup), ...(added ? [added] : [])];
  const index = Math.min(chosen, setups.length - 1);

  function setEdit(position: number, setup: InstrumentSetup | undefined): void {
    setProblem(null);
    unsaved.set(Object.assign([...unsaved.get()], { [position]: setup }));
  }

  return {
    setups,
    index,
    problem,
    hasNew: added !== undefined,
    isEdited: (position: number) => edits[position] !== undefined,
    choose(position: number) {
      setProblem(null);
      setChosen(position);
    },
    add(setup: InstrumentSetup) {
      setEdit(saved.length, setup);
      setChosen(saved.length);
    },
    edit: (setup: InstrumentSetup) => setEdit(index, setup),
    revert: () => setEdit(index, undefined),
    async save(setup: InstrumentSetup) {
      try {
        // A restarted simulator often gets its old path again, and saving is how the user vouches for it.
        await saveAll(saved.toSpliced(index, 1, { ...setup, port: setup.port.trim(), terminalMadeMs: undefined }));
        setEdit(index, undefined);
      } catch (error) {
        setProblem(messageOf(error));
      }
    },
    async remove() {
      const removed = saved[index];
      if (removed && !(await attempt(saveAll(saved.toSpliced(index, 1))))) return;
      setProblem(null);
      unsaved.set(unsaved.get().toSpliced(index, 1));
      if (!removed) return;
      const restore = async () => saveAll([...(await call('instruments.setups', undefined)), removed]);
      showToast(`${removed.name} was removed.`, { action: { label: 'Undo', run: () => void attempt(restore()) } });
    },
  };
}

export type SetupEditor = ReturnType<typeof useSetupEditor>;

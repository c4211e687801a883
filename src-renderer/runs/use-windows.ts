import { useRef, useState } from 'react';
import type { Analysis, Windows } from '../../src-shared/contract/analysis.ts';
import { call } from '../backend/client.ts';
import { queryClient } from '../backend/queries.ts';
import { type Task, useTask } from '../backend/task.ts';

export interface WindowEditor {
  /** As stored, or as the user is dragging them. */
  windows: Windows;
  /** The stored means are not those of `windows`. */
  isStale: boolean;
  task: Task;
  preview(next: Windows): void;
  /** Measures and stores what was previewed. */
  commit(): void;
  findAgain(): void;
}

export function useWindows(runId: number, analysis: Analysis | null): WindowEditor {
  const [draft, setDraft] = useState<Windows | null>(null);
  const uncommitted = useRef<Windows | null>(null);
  const task = useTask();

  async function measure(windows?: Windows) {
    await task.run(async (options) => {
      await call('runs.analyze', { id: runId, windows }, options);
      // Until the stored windows arrive, dropping the draft would make them jump back.
      await queryClient.refetchQueries({ queryKey: ['runs.detail'] });
    });
    setDraft((latest) => (latest === windows ? null : latest));
  }

  return {
    windows: draft ?? { air: analysis?.air ?? [], cuts: analysis?.cuts ?? [] },
    isStale: draft !== null,
    task,
    preview(next) {
      uncommitted.current = next;
      setDraft(next);
    },
    commit() {
      if (uncommitted.current) void measure(uncommitted.current);
      uncommitted.current = null;
    },
    findAgain() {
      setDraft(null);
      void measure();
    },
  };
}

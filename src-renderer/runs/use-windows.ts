import { useRef, useState } from 'react';
import type { Analysis, PassGrouping, Windows } from '../../src-shared/contract/analysis.ts';
import { call } from '../backend/client.ts';
import { queryClient } from '../backend/queries.ts';
import type { Task } from '../backend/task.ts';
import { useTask } from '../backend/task.ts';
import { useRunState } from './use-run-state.ts';

export interface WindowEditor {
  /** As stored, or as the user is dragging them. */
  windows: Windows;
  /** The stored means are not those of `windows`. */
  isStale: boolean;
  /** Null until this run's windows are changed. */
  task: Task | null;
  preview(next: Windows): void;
  /** Measures and stores what was previewed. */
  commit(): void;
  /** Previews and commits. */
  save(next: Windows, grouping?: PassGrouping): void;
  findAgain(): void;
}

export function useWindows(runId: number, analysis: Analysis | null): WindowEditor {
  const [draft, setDraft] = useRunState<Windows>(runId);
  const [measuredId, setMeasuredId] = useState<number>();
  const latest = useRef<{ windows?: Windows; grouping?: PassGrouping; isSent: boolean }>({ isSent: true });
  const task = useTask();

  function preview(windows?: Windows, grouping?: PassGrouping) {
    latest.current = { windows, grouping, isSent: false };
    setDraft(windows ?? null);
  }

  async function commit() {
    const change = latest.current;
    if (change.isSent) return;
    change.isSent = true;
    setMeasuredId(runId);
    await task.run(async (options) => {
      await call('runs.analyze', { id: runId, windows: change.windows, grouping: change.grouping }, options);
      // Until the stored windows arrive, dropping the draft would make them jump back.
      await queryClient.refetchQueries({ queryKey: ['runs.detail'], type: 'active' });
    });
    if (latest.current === change) setDraft(null);
  }

  function save(windows?: Windows, grouping?: PassGrouping) {
    preview(windows, grouping);
    void commit();
  }

  return {
    windows: draft ?? { air: analysis?.air ?? [], contacts: analysis?.contacts ?? [], cuts: analysis?.cuts ?? [] },
    isStale: draft !== null,
    task: measuredId === runId ? task : null,
    preview,
    commit,
    save,
    findAgain: () => save(),
  };
}

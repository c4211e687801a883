import { useEffect, useRef, useState } from 'react';
import type { Analysis, PassGrouping, Windows } from '../../src-shared/contract/analysis.ts';
import { type CallOptions, call } from '../backend/client.ts';
import { queryClient } from '../backend/queries.ts';
import type { Task } from '../backend/task.ts';
import { useTask } from '../backend/task.ts';
import { NO_HISTORY, step, type UndoHistory, withEdit } from './undo-history.ts';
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
  /** Null when there is nothing to undo, or to redo. */
  undo: (() => void) | null;
  redo: (() => void) | null;
  /** After a change that is not a window edit. Undoing an earlier edit would silently undo that change too. */
  clearHistory(): void;
}

/** What an edit sets. */
interface WindowState {
  /** Left out while they are still to be found. */
  windows?: Windows;
  grouping?: PassGrouping;
  /** The analysis found them, and the user has not changed them. */
  isFound?: boolean;
}

const windowsOf = (analysis: Analysis | null): Windows => ({
  air: analysis?.air ?? [],
  contacts: analysis?.contacts ?? [],
  cuts: analysis?.cuts ?? [],
});

const edgesOf = ({ air, cuts }: Windows) =>
  [air, cuts].map((spans) => spans.flatMap(({ startS, endS }) => [startS, endS])).join(';');

/** Windows that were found are found again, so that the run does not stay marked as set by hand. */
async function store(id: number, { windows, grouping, isFound }: WindowState, options: CallOptions): Promise<void> {
  if (isFound) {
    await call('runs.analyze', { id, grouping }, options);
    // An earlier version may have found other windows.
    const { analysis } = await call('runs.detail', { id }, options);
    if (!windows || edgesOf(windows) === edgesOf(windowsOf(analysis))) return;
  }
  await call('runs.analyze', { id, windows, grouping }, options);
}

export function useWindows(runId: number, analysis: Analysis | null): WindowEditor {
  const [draft, setDraft] = useRunState<Windows>(runId);
  const [savedHistory, setHistory] = useRunState<UndoHistory<WindowState>>(runId);
  const history = savedHistory ?? NO_HISTORY;
  const [measuredId, setMeasuredId] = useState<number>();
  const previewed = useRef<WindowState>(null);
  /** The last edit, until the stored analysis shows it. */
  const sent = useRef<{ runId: number; state: WindowState }>(null);
  const task = useTask();

  /** A drag keeps the functions from its start, and an earlier edit may be stored before it ends. */
  const stored = useRef<WindowState>({});
  useEffect(() => {
    stored.current = { windows: windowsOf(analysis), grouping: analysis?.grouping, isFound: !analysis?.edited };
  }, [analysis]);
  const present = () => (sent.current?.runId === runId ? sent.current.state : stored.current);

  async function send(state: WindowState, nextHistory: UndoHistory<WindowState>) {
    const request = { runId, state };
    [sent.current, previewed.current] = [request, null];
    setDraft(state.windows ?? null);
    setHistory(nextHistory);
    setMeasuredId(runId);
    const isStored = await task.run(async (options) => {
      await store(runId, state, options);
      // Until the stored windows arrive, dropping the draft would make them jump back.
      await queryClient.refetchQueries({ queryKey: ['runs.detail'], type: 'active' });
      return true;
    });
    if (sent.current !== request) return;
    sent.current = null;
    if (!isStored) setHistory(history);
    if (!previewed.current) setDraft(null);
  }

  const edit = (state: WindowState) => void send(state, analysis ? withEdit(history, present()) : history);

  function stepper(direction: 'undo' | 'redo') {
    if (history[direction].length === 0) return null;
    return () => {
      const next = step(history, direction, present());
      if (next) void send(next.state, next.history);
    };
  }

  return {
    windows: draft ?? windowsOf(analysis),
    isStale: draft !== null,
    task: measuredId === runId ? task : null,
    preview(windows) {
      previewed.current = { windows, grouping: present().grouping };
      setDraft(windows);
    },
    commit: () => previewed.current && edit(previewed.current),
    save: (windows, grouping = present().grouping) => edit({ windows, grouping }),
    findAgain: () => edit({ isFound: true }),
    undo: stepper('undo'),
    redo: stepper('redo'),
    clearHistory: () => setHistory(null),
  };
}

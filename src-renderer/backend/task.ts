import { useCallback, useRef, useState } from 'react';
import type { Progress } from '../../src-shared/contract/common.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { showToast } from '../ui/toasts.ts';
import type { CallOptions } from './client.ts';

/** Waits for a short command. A failure becomes a toast, and the result is then undefined. */
export async function attempt<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    showToast(messageOf(error), { tone: 'danger' });
    return undefined;
  }
}

export interface Task {
  running: boolean;
  progress: Progress | null;
  error: string | null;
  /** Cancels the work before it. The result is undefined after a failure or a cancellation. */
  run<Result>(work: (options: Required<CallOptions>) => Promise<Result>): Promise<Result | undefined>;
  cancel(): void;
}

/** Long work with progress, cancellation and an error of its own. `TaskStatus` draws it. */
export function useTask(): Task {
  const [state, setState] = useState<Pick<Task, 'running' | 'progress' | 'error'>>({
    running: false,
    progress: null,
    error: null,
  });
  const latest = useRef<AbortController>(null);
  const cancel = useCallback(() => latest.current?.abort(), []);
  const run: Task['run'] = useCallback(async (work) => {
    latest.current?.abort();
    const controller = new AbortController();
    latest.current = controller;
    const show = (running: boolean, progress: Progress | null, error: string | null) => {
      if (latest.current === controller) setState({ running, progress, error });
    };
    show(true, null, null);
    try {
      const result = await work({ signal: controller.signal, progress: (progress) => show(true, progress, null) });
      show(false, null, null);
      return controller.signal.aborted ? undefined : result;
    } catch (error) {
      show(false, null, controller.signal.aborted ? null : messageOf(error));
      return undefined;
    }
  }, []);
  return { ...state, run, cancel };
}

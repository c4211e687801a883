import type { FolderState } from '../../src-shared/contract/watched-folder.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { attempt } from '../backend/task.ts';
import { createSignal } from '../ui/signal.ts';

const REFRESH_MS = 500;

/** Null unless the current session watches a folder. */
export function useFolder(): FolderState | null {
  const isWatching = Boolean(useBackend('folder.state').data);
  return useBackend('folder.state', undefined, { everyMs: isWatching ? REFRESH_MS : undefined }).data ?? null;
}

export const takeFile = (name: string, forTrial: boolean) => attempt(call('folder.take', { name, forTrial }));
export const leaveFile = (name: string) => attempt(call('folder.leave', { name }));

/** The settings are tried on the named file, or else on the newest. */
export const folderDialog = createSignal<{ kind: 'settings'; fileName?: string } | { kind: 'files' } | null>(null);

export const askToWatch = (): void => folderDialog.set({ kind: 'settings' });
export const closeFolderDialog = (): void => folderDialog.set(null);

import './watch.css';
import { useBackend } from '../backend/queries.ts';
import { FolderFilesDialog } from './FolderFilesDialog.tsx';
import { FolderSettingsDialog } from './FolderSettingsDialog.tsx';
import { folderDialog } from './use-folder.ts';

/** Whichever dialog of the watched folder has been asked for. */
export function FolderDialogs({ sessionId }: { sessionId: number }) {
  const shown = folderDialog.use();
  const state = useBackend('folder.state').data;
  const saved = useBackend('folder.settings').data;
  if (shown?.kind === 'files' && state) return <FolderFilesDialog state={state} />;
  if (shown?.kind !== 'settings' || saved === undefined) return null;
  return (
    <FolderSettingsDialog sessionId={sessionId} saved={saved} isWatching={Boolean(state)} fileName={shown.fileName} />
  );
}

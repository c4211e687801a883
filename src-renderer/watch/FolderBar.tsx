import './watch.css';
import { SlidersHorizontal } from 'lucide-react';
import type { FolderState, WatchedFile } from '../../src-shared/contract/watched-folder.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { Name } from '../ui/readouts.tsx';
import { askToWatch, folderDialog, leaveFile, takeFile } from './use-folder.ts';

/** More would push the forces off the screen. The others are in the list of files. */
const MAX_NOTICES = 2;

function activityText({ problem, files }: FolderState): string {
  if (problem) return 'Waiting for the folder';
  const reading = files.find(({ status }) => status === 'reading');
  if (reading) return `Reading ${reading.name}`;
  const waiting = files.findLast(({ status }) => status === 'waiting');
  return waiting ? `Waiting until ${waiting.name} is complete` : 'Waiting for the next file';
}

function FileNotice({ file: { name, status, reason } }: { file: WatchedFile }) {
  const actions = (
    <>
      {status === 'failed' && (
        <Button onPress={() => folderDialog.set({ kind: 'settings', fileName: name })}>Settings…</Button>
      )}
      {status === 'waiting' && <Button onPress={() => takeFile(name, true)}>Import now</Button>}
      {status === 'offered' && <Button onPress={() => folderDialog.set({ kind: 'files' })}>Import…</Button>}
      <Button onPress={() => leaveFile(name)}>Ignore</Button>
    </>
  );
  return (
    <Notice tone={status === 'failed' ? 'danger' : 'warning'} action={actions}>
      <strong>
        {name} {status === 'waiting' ? 'may be unfinished' : 'was not imported'}.
      </strong>{' '}
      {reason}
    </Notice>
  );
}

/** What the watched folder is doing, and whichever files need the operator. */
export function FolderBar({ state }: { state: FolderState }) {
  const { folder, problem, files } = state;
  const needy = files.filter(({ status, reason }) => reason && status !== 'taken' && status !== 'reading');
  const untaken = files.filter(({ status }) => status === 'offered' || status === 'failed').length;
  const [newest] = files;
  return (
    <>
      <section className="panel folder-bar" aria-label="Watched folder">
        <span className={`lamp tone-${problem ? 'danger' : 'good'}`} />
        <div className="grow">
          <div className="folder-activity" role="status">
            <Name>{activityText(state)}</Name>
          </div>
          <Name className="muted small">{folder}</Name>
        </div>
        <Button onPress={() => folderDialog.set({ kind: 'files' })}>
          {untaken > 0 ? `Files (${untaken} not imported)…` : 'Files…'}
        </Button>
        <Button onPress={() => attempt(call('folder.stop', undefined))}>Stop watching</Button>
        <IconButton icon={SlidersHorizontal} label="Folder and channels" onPress={askToWatch} />
      </section>
      {problem && <Notice tone="danger">{problem} New files are imported when the folder is available again.</Notice>}
      {needy.slice(0, MAX_NOTICES).map((file) => (
        <FileNotice key={file.name} file={file} />
      ))}
      {newest?.status === 'taken' && newest.reason && (
        <Notice tone="warning">
          <strong>{newest.name}:</strong> {newest.reason}
        </Notice>
      )}
    </>
  );
}

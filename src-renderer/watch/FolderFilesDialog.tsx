import type { FolderState, WatchedFile } from '../../src-shared/contract/watched-folder.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Badge } from '../ui/feedback.tsx';
import { Name } from '../ui/readouts.tsx';
import { navigate } from '../ui/route.ts';
import type { Tone } from '../ui/toasts.ts';
import { closeFolderDialog, takeFile } from './use-folder.ts';

const STATUSES: Record<WatchedFile['status'], { label: string; tone: Tone }> = {
  offered: { label: 'Not imported', tone: 'info' },
  waiting: { label: 'Waiting', tone: 'warning' },
  reading: { label: 'Reading', tone: 'warning' },
  failed: { label: 'Failed', tone: 'danger' },
  taken: { label: 'Imported', tone: 'good' },
};

function FileRow({ file: { name, status, reason, runId } }: { file: WatchedFile }) {
  const review = (id: number) => {
    closeFolderDialog();
    navigate('runs', id);
  };
  return (
    <tr>
      <th scope="row">
        <Name>{name}</Name>
      </th>
      <td>
        <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>
      </td>
      <td className="folder-reason muted">{reason}</td>
      <td>
        <div className="row">
          {runId !== null && <Button onPress={() => review(runId)}>Review</Button>}
          {(status === 'offered' || status === 'failed') && (
            <>
              <Button onPress={() => takeFile(name, true)}>Import for this trial</Button>
              <Button onPress={() => takeFile(name, false)}>Import without a trial</Button>
            </>
          )}
        </div>
      </td>
    </tr>
  );
}

/** Every file of the watched folder, with what became of it. */
export function FolderFilesDialog({ state: { files, leftOut } }: { state: FolderState }) {
  return (
    <Dialog title="Files in the watched folder" wide onClose={closeFolderDialog}>
      <p className="muted">
        Files that were already in the folder are not imported automatically. A file imported for this trial gets the
        Bench’s current conditions. For any other file, enter the conditions later in Runs.
      </p>
      {files.length === 0 ? (
        <p>The folder holds no recordings yet.</p>
      ) : (
        <div className="boxed-table folder-files">
          <table className="table" aria-label="Files">
            <thead>
              <tr>
                <th>File, newest first</th>
                <th colSpan={3}>State</th>
              </tr>
            </thead>
            <tbody>
              {files.map((file) => (
                <FileRow key={file.name} file={file} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {leftOut > 0 && <p className="muted">Not listed: {counted(leftOut, 'older file')}. Use Import for those.</p>}
    </Dialog>
  );
}

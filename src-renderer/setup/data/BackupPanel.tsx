import { DatabaseBackup, History } from 'lucide-react';
import { useState } from 'react';
import { FileTrigger } from 'react-aria-components';
import { call } from '../../backend/client.ts';
import { useBackend } from '../../backend/queries.ts';
import { TaskStatus } from '../../backend/TaskStatus.tsx';
import { useTask } from '../../backend/task.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/feedback.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { RestoreDialog } from './RestoreDialog.tsx';

export function BackupPanel() {
  const backingUp = useTask();
  const [typedFolder, setTypedFolder] = useState<string>();
  const [madePath, setMadePath] = useState<string>();
  const [toRestore, setToRestore] = useState<File>();
  const lastFolder = useBackend('exports.storage').data?.backupFolder;
  const folder = typedFolder ?? lastFolder ?? '';
  const suggestions = useBackend('folder.suggest', { path: folder }, { keepPrevious: true }).data;

  async function backUp() {
    setMadePath(undefined);
    const made = await backingUp.run((options) => call('exports.backup', { folder }, options));
    setMadePath(made?.path);
  }

  return (
    <Panel title="Backup">
      <p className="muted">
        A backup is one file with all your data. Keep it on another disk. You can back up during a recording. Do not
        copy the database file yourself while Grindbench is open.
      </p>
      <TextField label="Folder for backups" value={folder} suggestions={suggestions ?? []} onChange={setTypedFolder} />
      <div className="row">
        <Button variant="primary" icon={DatabaseBackup} isDisabled={backingUp.running || !folder} onPress={backUp}>
          Back up now
        </Button>
        <FileTrigger onSelect={(files) => setToRestore(files?.[0])}>
          <Button icon={History} isDisabled={backingUp.running}>
            Restore a backup…
          </Button>
        </FileTrigger>
      </div>
      <TaskStatus task={backingUp} label="Backing up" />
      {madePath && (
        <Notice tone="good">
          Backed up to <code>{madePath}</code>
        </Notice>
      )}
      {toRestore && <RestoreDialog file={toRestore} onClose={() => setToRestore(undefined)} />}
    </Panel>
  );
}

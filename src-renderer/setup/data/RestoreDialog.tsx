import { useState } from 'react';
import { call } from '../../backend/client.ts';
import { uploadFile } from '../../backend/files.ts';
import { TaskStatus } from '../../backend/TaskStatus.tsx';
import { useTask } from '../../backend/task.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Notice } from '../../ui/feedback.tsx';

export function RestoreDialog({ file, onClose }: { file: File; onClose(): void }) {
  const restoring = useTask();
  const [previousPath, setPreviousPath] = useState<string>();
  async function restore() {
    const result = await restoring.run(async (options) =>
      call('imports.restore', await uploadFile(file, options.signal), options),
    );
    setPreviousPath(result?.previousPath);
  }
  function close() {
    restoring.cancel();
    onClose();
  }
  const choices = (
    <>
      <Button onPress={close}>Keep the current data</Button>
      <Button variant="danger" isDisabled={restoring.running} onPress={restore}>
        Replace all data
      </Button>
    </>
  );
  const done = (
    <Button variant="primary" autoFocus onPress={onClose}>
      Done
    </Button>
  );
  return (
    <Dialog title="Restore a backup" onClose={close} actions={previousPath ? done : choices}>
      {previousPath ? (
        <Notice tone="good">
          {file.name} was restored. To undo that, restore <code>{previousPath}</code>.
        </Notice>
      ) : (
        <p>
          Every session, run, tool, material, coefficient set and instrument is replaced by those in{' '}
          <strong>{file.name}</strong>. The current data are backed up first, in the database’s folder.
        </p>
      )}
      <TaskStatus task={restoring} label="Restoring" />
    </Dialog>
  );
}

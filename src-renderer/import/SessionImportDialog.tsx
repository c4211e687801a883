import { useEffect, useState } from 'react';
import type { ImportedSession } from '../../src-shared/contract/imports.ts';
import { counted } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { uploadFile } from '../backend/files.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { navigate } from '../ui/route.ts';

/** Takes in a session from another PC at once, since that only adds to what is here. */
export function SessionImportDialog({ file, onClose }: { file: File; onClose(): void }) {
  const importing = useTask();
  const { run, cancel } = importing;
  const [imported, setImported] = useState<ImportedSession>();
  useEffect(() => {
    void run(async (options) =>
      setImported(await call('imports.session', await uploadFile(file, options.signal), options)),
    );
    return cancel;
  }, [file, run, cancel]);

  function show({ sessionId }: ImportedSession) {
    navigate('calibrate', sessionId);
    onClose();
  }
  const actions = !importing.running && (
    <>
      <Button onPress={onClose}>Close</Button>
      {imported && (
        <Button variant="primary" autoFocus onPress={() => show(imported)}>
          Show the session
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={`Import ${file.name}`} onClose={onClose} actions={actions}>
      <TaskStatus task={{ ...importing, cancel: onClose }} label="Importing the session" />
      {imported && (
        <Notice tone="good">
          Imported “{imported.name}” with {counted(imported.runs, 'run')}. {imported.notices.join(' ')}
        </Notice>
      )}
    </Dialog>
  );
}

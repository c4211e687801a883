import { Download } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { ExportRequest } from '../../src-shared/contract/exports.ts';
import { call } from '../backend/client.ts';
import { saveDownload } from '../backend/files.ts';
import { useBackend } from '../backend/queries.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { type Task, useTask } from '../backend/task.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { MenuButton } from '../ui/MenuButton.tsx';
import { showToast } from '../ui/toasts.ts';

const LONG_MS = 600;

/** Shows work that a menu started, once it has proved to be long. A failure becomes a toast. */
function TaskDialog({ task, title }: { task: Task; title: string }) {
  const [isLong, setLong] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLong(task.running), task.running ? LONG_MS : 0);
    return () => clearTimeout(timer);
  }, [task.running]);
  useEffect(() => {
    if (task.error) showToast(task.error, { tone: 'danger' });
  }, [task.error]);
  if (!isLong || !task.running) return null;
  return (
    <Dialog title={title} onClose={task.cancel}>
      <TaskStatus task={task} label={title} />
    </Dialog>
  );
}

export function ExportMenu({ subject, id }: Pick<ExportRequest, 'subject' | 'id'>) {
  // A run that has just been deleted has nothing to offer, which needs no message.
  const choices = useBackend('exports.choices', { subject, id }, { ownError: true }).data ?? [];
  const exporting = useTask();
  async function save(request: ExportRequest) {
    const download = await exporting.run((options) => call('exports.file', request, options));
    if (download) saveDownload(download);
  }
  return (
    <>
      <MenuButton
        label={subject === 'session' ? 'Export session' : 'Export'}
        icon={Download}
        isDisabled={choices.length === 0}
        items={choices.map((choice) => ({ label: choice.label, run: () => save(choice.request) }))}
      />
      <TaskDialog task={exporting} title="Exporting" />
    </>
  );
}

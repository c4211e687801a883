import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import type { Task } from './task.ts';

/** A task's progress with a Cancel button while it runs, and its error afterwards. */
export function TaskStatus({ task, label }: { task: Task; label: string }) {
  if (task.error) return <Notice tone="danger">{task.error}</Notice>;
  if (!task.running) return null;
  return (
    <div className="task">
      <span className="muted">{task.progress?.text ?? label}</span>
      <progress aria-label={label} value={task.progress?.fraction} />
      <Button onPress={task.cancel}>Cancel</Button>
    </div>
  );
}

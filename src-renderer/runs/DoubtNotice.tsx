import type { Doubt } from '../../src-shared/contract/analysis.ts';
import { doubtText, otherReadingLabel } from '../../src-shared/cuts/doubts.ts';
import { call } from '../backend/client.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';

interface Props {
  runId: number;
  doubts: readonly Doubt[];
  onConfirm(): void;
}

/** Why a run stays out of calibration, with a button for each way to settle it. */
export function DoubtNotice({ runId, doubts, onConfirm }: Props) {
  const task = useTask();
  function confirm(other?: number) {
    onConfirm();
    void task.run((options) => call('runs.confirm', { id: runId, other }, options));
  }
  if (doubts.length === 0) return null;
  const buttons = (
    <>
      {doubts.map((doubt, index) => (
        <Button key={doubt.kind} isDisabled={task.running} onPress={() => confirm(index)}>
          {otherReadingLabel(doubt)}
        </Button>
      ))}
      <Button variant="primary" isDisabled={task.running} onPress={() => confirm()}>
        Confirm as shown
      </Button>
    </>
  );
  return (
    <>
      <Notice tone="warning" action={buttons}>
        {doubts.map(doubtText).join(' ')} This run is not used for calibration until you choose.
      </Notice>
      <TaskStatus task={task} label="Measuring" />
    </>
  );
}

import { Plus, ScanSearch } from 'lucide-react';
import type { Span } from '../../src-shared/contract/analysis.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/feedback.tsx';
import { InfoButton } from '../ui/InfoButton.tsx';
import { keptWithin, limitsOf, rounded } from './time-view.ts';
import { UndoButtons } from './UndoButtons.tsx';
import type { WindowEditor } from './use-windows.ts';
import { WindowsTable } from './WindowsTable.tsx';
import { freeSpan, type WindowKind, withAdded } from './window-edits.ts';

interface Props {
  detail: RunDetail;
  editor: WindowEditor;
  view: Span;
}

function remarkOf({ run, analysis, assumptions, predictionProblem }: RunDetail): string {
  if (run.status === 'recording') return 'This run is still being recorded. Its cuts are found when it ends.';
  if (!analysis) return 'This run has not been analysed yet.';
  const noPrediction = predictionProblem && `No prediction: ${predictionProblem}`;
  const hasForce = run.streams[0]?.channels.some(({ role }) => isForceRole(role));
  const noRoles =
    analysis.cuts.length > 0 && !hasForce && 'To use this run for calibration, choose the channel roles under Details.';
  return [...analysis.remarks, ...assumptions, noPrediction, noRoles].filter(Boolean).join(' ');
}

export function WindowsPane({ detail, editor, view }: Props) {
  const { run, analysis } = detail;
  const { windows, task } = editor;
  const free = analysis && freeSpan(windows, keptWithin(view, limitsOf(run.streams.slice(0, 1))));
  const remark = remarkOf(detail);
  const isSound =
    analysis?.cuts.length &&
    analysis.warnings.length === 0 &&
    analysis.cuts.every(({ correction }) => correction === 'drift');

  function add(kind: WindowKind) {
    if (!free) return;
    editor.save(withAdded(windows, kind, { startS: rounded(free.startS, view), endS: rounded(free.endS, view) }));
  }

  return (
    <>
      <div className="toolbar">
        <InfoButton label="About windows">
          <p>A cut window is the steady part of the force. Its mean is the result of the run.</p>
          <p>An air window has no contact. It gives the zero and the drift, which are subtracted from the means.</p>
          <p>To change a window, drag its edges in the chart or type its times.</p>
          <p>± is one standard error. It does not include the sensor’s calibration error.</p>
        </InfoButton>
        <div className="grow muted small">{task?.running && <TaskStatus task={task} label="Measuring" />}</div>
        <UndoButtons editor={editor} />
        <Button icon={Plus} isDisabled={!free} onPress={() => add('cuts')}>
          Add cut
        </Button>
        <Button icon={Plus} isDisabled={!free} onPress={() => add('air')}>
          Add air
        </Button>
        <Button
          icon={ScanSearch}
          isDisabled={run.status === 'recording' || analysis?.edited === false}
          onPress={editor.findAgain}
        >
          {analysis ? 'Find again' : 'Find cuts'}
        </Button>
      </div>
      {task?.error && <Notice tone="danger">{task.error}</Notice>}
      <div className="figures-scroll">
        {remark && <Notice tone={isSound || !analysis ? 'info' : 'warning'}>{remark}</Notice>}
        {windows.air.length + windows.contacts.length + windows.cuts.length > 0 && (
          <WindowsTable detail={detail} editor={editor} view={view} />
        )}
      </div>
    </>
  );
}

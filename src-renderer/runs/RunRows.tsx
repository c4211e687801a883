import { Trash2, Undo2 } from 'lucide-react';
import { memo, useState } from 'react';
import type { ListedRun } from '../../src-shared/contract/runs.ts';
import { counted, formatNumber, formatStart } from '../../src-shared/quantities/format.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { IconButton } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Badge } from '../ui/feedback.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { hrefOf } from '../ui/route.ts';
import { RunBadges } from './badges.tsx';
import { conditionText } from './run-text.ts';

function resultOf({ cutCount, contactCount, forces }: ListedRun): string {
  const means = Object.entries(forces).map(([key, force]) => `${quantityOf(key).symbol} ${formatNumber(force)} N`);
  if (cutCount === null) return '';
  if (cutCount === 0) return contactCount > 0 ? counted(contactCount, 'unsteady contact') : 'No steady cut';
  return cutCount === 1 && means.length > 0 ? means.join(' · ') : counted(cutCount, 'cut');
}

/** Memoised, since opening a run renders the whole list again. */
const RunLines = memo(function RunLines({ run }: { run: ListedRun }) {
  return (
    <>
      <span className="row">
        <span className="truncate grow run-name" title={run.name}>
          {run.name}
        </span>
        <span className="muted run-time">{formatStart(run.startedAt, run.undated)}</span>
      </span>
      <span className="muted small truncate">{conditionText(run.conditions)}</span>
      <span className="row wrap run-marks">
        <span className="small">{resultOf(run)}</span>
        {Object.keys(run.forces).length > 0 && !run.corrected && <Badge tone="warning">Uncorrected</Badge>}
        <RunBadges run={run} />
      </span>
    </>
  );
});

interface Props {
  run: ListedRun;
  isOpen: boolean;
  isOverlaid: boolean;
  /** Null when no more runs can be overlaid. */
  onOverlay: ((overlaid: boolean) => void) | null;
}

export function RunRow({ run, isOpen, isOverlaid, onOverlay }: Props) {
  return (
    <li className="run-row" data-open={isOpen}>
      <a className="run-lines" href={hrefOf('runs', run.id)} aria-current={isOpen || undefined}>
        <RunLines run={run} />
      </a>
      <span title="Overlay">
        <Checkbox
          label={`Overlay ${run.name}`}
          hideLabel
          checked={isOverlaid}
          isDisabled={!onOverlay}
          onChange={(checked) => onOverlay?.(checked)}
        />
      </span>
    </li>
  );
}

export function DeletedRunRow({ run }: { run: ListedRun }) {
  const [asking, setAsking] = useState(false);
  function erase() {
    setAsking(false);
    void attempt(call('runs.erase', { id: run.id }));
  }
  return (
    <li className="run-row">
      <div className="run-lines">
        <RunLines run={run} />
      </div>
      <div className="run-buttons">
        <IconButton
          icon={Undo2}
          label={`Restore ${run.name}`}
          onPress={() => attempt(call('runs.restore', { id: run.id }))}
        />
        <IconButton icon={Trash2} label={`Erase ${run.name}`} onPress={() => setAsking(true)} />
      </div>
      {asking && (
        <ConfirmDialog
          title={`Erase ${run.name}?`}
          onClose={() => setAsking(false)}
          confirm="Erase permanently"
          danger
          onConfirm={erase}
        >
          <p>Its samples are removed from the database. This cannot be undone.</p>
        </ConfirmDialog>
      )}
    </li>
  );
}

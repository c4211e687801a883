import { Trash2, Undo2 } from 'lucide-react';
import { memo, useState } from 'react';
import type { ListedRun } from '../../src-shared/contract/runs.ts';
import { counted, formatStart } from '../../src-shared/quantities/format.ts';
import { formatToError } from '../../src-shared/quantities/precision.ts';
import { quantityOf } from '../../src-shared/quantities/quantities.ts';
import { call } from '../backend/client.ts';
import { attempt } from '../backend/task.ts';
import { IconButton } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Badge } from '../ui/feedback.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { Name } from '../ui/readouts.tsx';
import { hrefOf } from '../ui/route.ts';
import { RunBadges } from './badges.tsx';
import { RunConditions } from './RunConditions.tsx';

function resultOf({ cutCount, contactCount, forces, errors }: ListedRun): string {
  const means = Object.entries(forces).map(
    ([key, force]) => `${quantityOf(key).symbol} ${formatToError(force, errors[key])} N`,
  );
  if (cutCount === null) return '';
  if (cutCount === 0) return contactCount > 0 ? counted(contactCount, 'unsteady contact') : 'No steady cut';
  return cutCount === 1 && means.length > 0 ? means.join(' · ') : counted(cutCount, 'cut');
}

interface RowProps {
  run: ListedRun;
  /** The conditions to show. */
  keys: readonly string[];
}

/** Memoised, since opening a run renders the whole list again. */
const RunLines = memo(function RunLines({ run, keys }: RowProps) {
  return (
    <>
      <span className="row wrap run-title">
        <Name className="run-name">{run.name}</Name>
        <span className="muted run-time">{formatStart(run.startedAt, run.undated)}</span>
      </span>
      <span className="muted small">
        <RunConditions run={run} keys={keys} />
      </span>
      <span className="row wrap run-marks">
        <span className="small">
          <KeepUnits>{resultOf(run)}</KeepUnits>
        </span>
        {Object.keys(run.forces).length > 0 && !run.corrected && <Badge tone="warning">Not zeroed</Badge>}
        <RunBadges run={run} />
      </span>
    </>
  );
});

interface Props extends RowProps {
  isOpen: boolean;
  isOverlaid: boolean;
  /** Null when no more runs can be overlaid. */
  onOverlay: ((overlaid: boolean) => void) | null;
}

export function RunRow({ run, keys, isOpen, isOverlaid, onOverlay }: Props) {
  return (
    <li className="run-row" data-open={isOpen}>
      <a className="run-lines" href={hrefOf('runs', run.id)} aria-current={isOpen || undefined}>
        <RunLines run={run} keys={keys} />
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

export function DeletedRunRow({ run, keys }: RowProps) {
  const [asking, setAsking] = useState(false);
  function erase() {
    setAsking(false);
    void attempt(call('runs.erase', { id: run.id }));
  }
  return (
    <li className="run-row">
      <div className="run-lines">
        <RunLines run={run} keys={keys} />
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

import { useEffect, useState } from 'react';
import type { ChangedRun } from '../../src-shared/contract/runs.ts';
import { counted, formatNumber } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { TaskStatus } from '../backend/TaskStatus.tsx';
import { useTask } from '../backend/task.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Badge, Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { KeepUnits } from '../ui/KeepUnits.tsx';
import { hrefOf } from '../ui/route.ts';

const MAX_CUTS_SHOWN = 3;
const MAX_CHANNELS_SHOWN = 4;

/** A check that fails or is cancelled is not started again until the page is loaded anew. */
let checkedCount = 0;

function Means({ run: { channels }, cuts }: { run: ChangedRun; cuts: ChangedRun['oldCuts'] }) {
  if (cuts.length === 0) return <div className="muted">No cut</div>;
  const shown = channels.slice(0, MAX_CHANNELS_SHOWN);
  return (
    <>
      {cuts.slice(0, MAX_CUTS_SHOWN).map(({ startS, endS, means }) => (
        <div key={startS}>
          <KeepUnits>
            {shown.map(({ name, unit }, c) => `${name} ${formatNumber(means[c])} ${unit}`).join(' · ')}
          </KeepUnits>{' '}
          <span className="muted small nowrap">
            {formatNumber(startS)} to {formatNumber(endS)} s
          </span>
        </div>
      ))}
      {cuts.length > MAX_CUTS_SHOWN && <div className="muted">and {cuts.length - MAX_CUTS_SHOWN} more</div>}
    </>
  );
}

function ChangedRunsDialog({ runs, onClose }: { runs: readonly ChangedRun[]; onClose(): void }) {
  const task = useTask();
  const settle = (chosen: readonly ChangedRun[], accept: boolean) =>
    void task.run((options) => call('runs.settleChanged', { ids: chosen.map(({ id }) => id), accept }, options));
  const unedited = runs.filter(({ edited }) => !edited);
  const actions = (
    <>
      <Button onPress={onClose}>Decide later</Button>
      <Button
        variant="primary"
        isDisabled={task.running || unedited.length === 0}
        onPress={() => settle(unedited, true)}
      >
        {unedited.length < runs.length ? 'Accept all except those set by hand' : 'Accept all'}
      </Button>
    </>
  );
  return (
    <Dialog title="Runs with a new analysis" wide onClose={onClose} actions={actions}>
      <p className="muted">
        An earlier version of Grindbench analysed these runs. Each run keeps its stored windows and means until you
        accept the new ones. Saved coefficient sets do not change.
      </p>
      <table className="table changed-runs" aria-label="Changed runs">
        <thead>
          <tr>
            <th>Run</th>
            <th>Stored means</th>
            <th>New means</th>
            <th>
              <span className="visually-hidden">Choice</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <tr key={run.id}>
              <th scope="row">
                <a href={hrefOf('runs', run.id)} onClick={onClose}>
                  {run.name}
                </a>{' '}
                {run.simulated && <SimulatedBadge />} {run.edited && <Badge>Set by hand</Badge>}
              </th>
              <td>
                <Means run={run} cuts={run.oldCuts} />
              </td>
              <td>
                <Means run={run} cuts={run.newCuts} />
                {run.newCuts.length === 0 && run.newContacts > 0 && counted(run.newContacts, 'unsteady contact')}{' '}
                {run.isDoubted && <Badge tone="warning">In doubt</Badge>}
              </td>
              <td>
                <div className="row">
                  <Button aria-label={`Keep the stored means of ${run.name}`} onPress={() => settle([run], false)}>
                    Keep
                  </Button>
                  <Button aria-label={`Accept the new means of ${run.name}`} onPress={() => settle([run], true)}>
                    Accept
                  </Button>
                </div>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <TaskStatus task={task} label="Storing" />
    </Dialog>
  );
}

/** Reads the runs of an earlier version again, and offers those whose means come out differently. */
export function ChangedRuns() {
  const { unchecked = 0, runs = [] } = useBackend('runs.changed').data ?? {};
  const [isOpen, setOpen] = useState(false);
  const task = useTask();
  const { run } = task;
  useEffect(() => {
    const isNew = unchecked > checkedCount;
    checkedCount = unchecked;
    if (isNew) void run((options) => call('runs.checkEarlier', undefined, options));
  }, [unchecked, run]);
  return (
    <>
      <TaskStatus task={task} label="Analysing earlier runs again" />
      {runs.length > 0 && (
        <Notice tone="warning" action={<Button onPress={() => setOpen(true)}>Compare…</Button>}>
          This version finds different cuts or means in {counted(runs.length, 'stored run')}. Nothing has been changed.
        </Notice>
      )}
      {isOpen && runs.length > 0 && <ChangedRunsDialog runs={runs} onClose={() => setOpen(false)} />}
    </>
  );
}

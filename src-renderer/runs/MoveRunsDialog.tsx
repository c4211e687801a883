import { useState } from 'react';
import type { ListedRun } from '../../src-shared/contract/runs.ts';
import type { Session } from '../../src-shared/contract/sessions.ts';
import { counted, formatStart } from '../../src-shared/quantities/format.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { SessionDialog } from '../sessions/SessionDialog.tsx';
import { sessionOptions } from '../sessions/session-queries.ts';
import { Button } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Notice, SimulatedBadge } from '../ui/feedback.tsx';
import { Checkbox, Select } from '../ui/fields.tsx';
import { showToast } from '../ui/toasts.ts';
import { RunConditions } from './RunConditions.tsx';
import { conditionsBySession } from './run-text.ts';

interface Props {
  runs: readonly ListedRun[];
  /** Ids of those that start ticked. */
  ticked: readonly number[];
  onClose(): void;
}

const NO_SESSION = { value: 0, label: 'No session' };

/** What a move does to a run. */
export function moveHint(session: Session | undefined): string {
  if (!session) return 'A run with no session keeps its original tool and material. It is not used for calibration.';
  const { tool, material } = session;
  return `A run keeps its conditions. Its tool becomes ${tool?.name ?? 'unknown'}, and its material ${material?.name ?? 'unknown'}.`;
}

export function MoveRunsDialog({ runs, ticked, onClose }: Props) {
  const [ids, setIds] = useState(ticked);
  const [targetId, setTargetId] = useState<number>();
  const [isCreating, setCreating] = useState(false);
  const moving = useTask();
  const keysOf = conditionsBySession(runs);
  const chosen = runs.filter(({ id }) => ids.includes(id));
  const [simulated = false, ...otherKinds] = new Set(chosen.map((run) => run.simulated));
  const isMixed = otherKinds.length > 0;
  const sessions = (useBackend('sessions.list').data ?? []).filter((each) => each.simulated === simulated && !isMixed);
  const target = sessions.find(({ id }) => id === targetId);
  const hasTarget = target !== undefined || targetId === NO_SESSION.value;

  async function move() {
    const request = { runIds: chosen.map(({ id }) => id), sessionId: target?.id ?? null };
    if (!(await moving.run(() => call('sessions.moveRuns', request).then(() => true)))) return;
    showToast(`Moved ${counted(chosen.length, 'run')} to ${target ? `“${target.name}”` : 'no session'}.`, {
      tone: 'good',
    });
    onClose();
  }

  return (
    <ConfirmDialog
      title="Move runs to another session"
      wide
      onClose={onClose}
      confirm={`Move ${counted(chosen.length, 'run')}`}
      isDisabled={chosen.length === 0 || !hasTarget || moving.running}
      onConfirm={move}
      error={moving.error}
    >
      <div className="boxed-table condition-table">
        <table className="table" aria-label="Runs to move">
          <thead>
            <tr>
              <th>
                <Checkbox
                  label={`All ${runs.length}`}
                  checked={chosen.length === runs.length}
                  onChange={(all) => setIds(all ? runs.map(({ id }) => id) : [])}
                />
              </th>
              <th>Conditions</th>
              <th className="number">Started</th>
            </tr>
          </thead>
          <tbody>
            {runs.map((run) => (
              <tr key={run.id}>
                <th scope="row">
                  <div className="name" title={run.name}>
                    <Checkbox
                      label={run.name}
                      checked={ids.includes(run.id)}
                      onChange={(on) => setIds(on ? [...ids, run.id] : ids.filter((id) => id !== run.id))}
                    />
                  </div>
                </th>
                <td className="muted conditions-cell">
                  <RunConditions run={run} keys={keysOf(run)} /> {run.simulated && <SimulatedBadge />}
                </td>
                <td className="number muted">{formatStart(run.startedAt, run.undated)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {isMixed && (
        <Notice tone="warning">A session cannot hold both simulated and real runs. Select only one kind.</Notice>
      )}
      <div className="item-field">
        <Select
          label="Move to"
          value={targetId}
          options={[...sessionOptions(sessions), NO_SESSION]}
          onChange={setTargetId}
        />
        <Button isDisabled={isMixed} onPress={() => setCreating(true)}>
          New session
        </Button>
      </div>
      {hasTarget && <p className="muted small">{moveHint(target)}</p>}
      <Disclosure label="What else changes">
        <p className="muted small">
          A run’s observations move with it. Its trial in the old session becomes pending again. A matching trial in the
          new session is marked done.
        </p>
      </Disclosure>
      {isCreating && (
        <SessionDialog
          simulated={simulated}
          forOldFiles
          onClose={() => setCreating(false)}
          onSaved={({ id }) => setTargetId(id)}
        />
      )}
    </ConfirmDialog>
  );
}

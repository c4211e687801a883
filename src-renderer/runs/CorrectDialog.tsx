import { useState } from 'react';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import { edited, type FactorEdits, factorsOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { conditionKeys, modelOf } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { FactorFields } from '../own-columns/FactorFields.tsx';
import { sessionOptions } from '../sessions/session-queries.ts';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Select } from '../ui/fields.tsx';
import { ROLE_OPTIONS } from '../ui/labels.ts';
import { withUnit } from './derived.ts';
import { moveHint } from './MoveRunsDialog.tsx';

const NO_SESSION = 0;

export function CorrectDialog({ detail: { run, setting }, onClose }: { detail: RunDetail; onClose(): void }) {
  const channels = run.streams[0]?.channels ?? [];
  const [edits, setEdits] = useState<FactorEdits>({});
  const [roles, setRoles] = useState(channels.map(({ role }) => role));
  const [sessionId, setSessionId] = useState(run.sessionId);
  const saving = useTask();
  const sessions = useBackend('sessions.list').data?.filter(({ simulated }) => simulated === run.simulated) ?? [];
  const target = sessions.find(({ id }) => id === sessionId);
  const wanted = conditionKeys(modelOf(sessionId === run.sessionId ? setting : (target ?? run.snapshot)));
  const keys = [...new Set([...wanted, ...Object.keys(run.conditions)])];

  async function save() {
    const given = splitFactors(edited(factorsOf(run), edits));
    const request = { id: run.id, ...given, sessionId, roles: roles.length > 0 ? roles : undefined };
    if (await saving.run(() => call('runs.correct', request).then(() => true))) onClose();
  }

  return (
    <ConfirmDialog
      title={`Correct ${run.name}`}
      onClose={onClose}
      confirm="Save correction"
      isDisabled={saving.running}
      onConfirm={save}
      error={saving.error}
    >
      <Select
        label="Session"
        hint={sessionId === run.sessionId ? undefined : moveHint(target)}
        value={sessionId ?? NO_SESSION}
        options={[{ value: NO_SESSION, label: 'None' }, ...sessionOptions(sessions)]}
        onChange={(id) => setSessionId(id === NO_SESSION ? null : id)}
      />
      <h3>Conditions</h3>
      <FactorFields
        keys={keys}
        factors={edited(factorsOf(run), edits)}
        onChange={(edit) => setEdits({ ...edits, ...edit })}
      />
      <h3>Roles of the channels</h3>
      <div className="form-grid">
        {channels.map((channel, c) => (
          <Select
            key={channel.name}
            label={withUnit(channel)}
            value={roles[c]}
            options={ROLE_OPTIONS}
            onChange={(role) => setRoles(roles.with(c, role))}
          />
        ))}
      </div>
      <p className="muted small">
        The old values stay in the run’s history. A new role does not rescale the samples: a force channel must already
        be in newtons.
      </p>
    </ConfirmDialog>
  );
}

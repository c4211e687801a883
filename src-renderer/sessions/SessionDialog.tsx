import { useState } from 'react';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session, SessionDraft } from '../../src-shared/contract/sessions.ts';
import { DEFAULT_MODEL } from '../../src-shared/models/registry.ts';
import { counted, lowerLabel } from '../../src-shared/quantities/format.ts';
import { FORCE_ROLES, quantityOf } from '../../src-shared/quantities/quantities.ts';
import { roleOf } from '../../src-shared/quantities/roles.ts';
import { edited, factorsOf, splitFactors } from '../../src-shared/sessions/own-columns.ts';
import { modelDefaults, modelOf } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { skip, useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { lackingKeys } from '../library/drafts.ts';
import { FactorFields } from '../own-columns/FactorFields.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Disclosure } from '../ui/Disclosure.tsx';
import { Notice } from '../ui/feedback.tsx';
import { Checkbox, Select, TextField } from '../ui/fields.tsx';
import { ItemField } from './ItemField.tsx';
import { ModelFields } from './ModelFields.tsx';
import { blankDraft, nextDraft, ownConditions, withModel, withPaper, withTool } from './session-draft.ts';
import { runsOf } from './session-queries.ts';

interface Props {
  /** Left out for a new one. */
  session?: Session;
  /** Whether a new one starts as simulated. */
  simulated?: boolean;
  /** A new one is for data made elsewhere, about which the last session says nothing. */
  forOldFiles?: boolean;
  onClose(): void;
  onSaved?(session: Session): void;
}

const DIRECTIONS = FORCE_ROLES.map((role) => ({ value: role, label: `The ${role} channel` }));

function SessionForm({ session, onClose, onSaved, ...start }: Props & { draft: SessionDraft; library: LibraryItem[] }) {
  const { library } = start;
  const [draft, setDraft] = useState(start.draft);
  const [correctsRuns, setCorrectsRuns] = useState(false);
  const runCount = useBackend('runs.list', session ? runsOf(session.id) : skip).data?.total ?? 0;
  const trials = useBackend('observations.list', session ? { sessionIds: [session.id] } : skip).data;
  const saving = useTask();
  const model = modelOf(draft);
  const followsPaper = !session && !start.forOldFiles && draft.simulated;
  const change = (part: Partial<SessionDraft>) => setDraft({ ...draft, ...part });
  const chosen = library.filter(({ id }) => id === draft.toolId || id === draft.materialId);
  const lacking = chosen.flatMap((item) => (model ? lackingKeys(model, item) : [])).map(lowerLabel);

  async function save() {
    const saved = await saving.run(() =>
      session ? call('sessions.update', { ...draft, id: session.id, correctsRuns }) : call('sessions.create', draft),
    );
    if (!saved) return;
    onSaved?.(saved);
    onClose();
  }

  return (
    <ConfirmDialog
      title={session ? 'Edit session' : 'New session'}
      onClose={onClose}
      confirm={session ? 'Save' : 'Create session'}
      isDisabled={saving.running}
      onConfirm={save}
      error={saving.error}
    >
      <TextField label="Name" value={draft.name} onChange={(name) => change({ name })} />
      <ModelFields
        spec={draft.model}
        trials={trials}
        onChange={(spec) =>
          setDraft(
            followsPaper && spec.id !== draft.model?.id ? withPaper(draft, spec, library) : withModel(draft, spec),
          )
        }
        onClear={() => setDraft(withModel(draft, null))}
      />
      <ItemField
        kind="tool"
        library={library}
        model={model}
        value={draft.toolId}
        onChange={(id) => setDraft(withTool(draft, id))}
      />
      <ItemField
        kind="material"
        library={library}
        model={model}
        value={draft.materialId}
        onChange={(materialId) => change({ materialId })}
      />
      {model && (
        <Disclosure
          label="Force directions"
          isNeeded={model.outputs.some(
            (key) => roleOf(draft.outputRoles, key) !== roleOf(modelDefaults(model).outputRoles, key),
          )}
        >
          <div className="halves">
            {model.outputs.map((key) => (
              <Select
                key={key}
                label={`${quantityOf(key).label} is measured by`}
                value={draft.outputRoles[key]}
                options={DIRECTIONS}
                onChange={(role) => change({ outputRoles: { ...draft.outputRoles, [key]: role } })}
              />
            ))}
          </div>
        </Disclosure>
      )}
      {lacking.length > 0 && (
        <Notice tone="warning">
          This model also needs {lacking.join(', ')}. You can still record. To get a prediction, add the values in
          Setup.
        </Notice>
      )}
      {runCount > 0 && (
        <Checkbox
          label={`Also overwrite the model, tool and material of ${counted(runCount, 'stored run')}. If off, only missing values are filled in`}
          checked={correctsRuns}
          onChange={setCorrectsRuns}
        />
      )}
      <FactorFields
        keys={[]}
        factors={factorsOf(draft)}
        onChange={(edit) => change(splitFactors(edited(factorsOf(draft), edit)))}
      />
      <TextField label="Notes" rows={2} value={draft.notes} onChange={(notes) => change({ notes })} />
      {!session && (
        <Checkbox
          label="Simulated session (cannot hold real runs)"
          checked={draft.simulated}
          onChange={(simulated) => change({ simulated, conditions: ownConditions(draft) })}
        />
      )}
    </ConfirmDialog>
  );
}

/** The virtual bench grinds as a paper did, so there the paper's values are the truth. */
function startingDraft({ session, simulated = false, forOldFiles }: Props, earlier: Session[], library: LibraryItem[]) {
  if (session) return session;
  if (forOldFiles) return blankDraft(simulated);
  return simulated ? withPaper(blankDraft(true), { id: DEFAULT_MODEL.id }, library) : nextDraft(earlier);
}

export function SessionDialog(props: Props) {
  const library = useBackend('library.list').data;
  const sessions = useBackend('sessions.list').data;
  if (!library || !sessions) return null;
  return <SessionForm {...props} draft={startingDraft(props, sessions, library)} library={library} />;
}

import { useState } from 'react';
import { trialOf } from '../../src-shared/calibration/starting-power-law.ts';
import type { TableImport } from '../../src-shared/contract/calibration.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { RowMarks, TableColumn } from '../../src-shared/contract/imports.ts';
import type { LibraryItem } from '../../src-shared/contract/library.ts';
import type { Session, SessionDraft } from '../../src-shared/contract/sessions.ts';
import { headerList } from '../../src-shared/import/tables/account.ts';
import { counted, lowerLabel } from '../../src-shared/quantities/format.ts';
import { QUANTITIES, type Values } from '../../src-shared/quantities/quantities.ts';
import { modelOf } from '../../src-shared/sessions/sessions.ts';
import { call } from '../backend/client.ts';
import { queryClient, useBackend } from '../backend/queries.ts';
import { useTask } from '../backend/task.ts';
import { StandInQuestion } from '../import/StandInQuestion.tsx';
import { TableDialog, type TableReading } from '../import/TableDialog.tsx';
import { ItemField } from '../sessions/ItemField.tsx';
import { ModelFields } from '../sessions/ModelFields.tsx';
import { blankDraft, withModel, withPaper } from '../sessions/session-draft.ts';
import { Button } from '../ui/Button.tsx';
import { ConfirmDialog } from '../ui/Dialog.tsx';
import { Notice } from '../ui/feedback.tsx';
import { QuantityField, Select, TextField } from '../ui/fields.tsx';
import { navigate } from '../ui/route.ts';
import { showToast } from '../ui/toasts.ts';
import { modelForTable, tableNeeds } from './table-model.ts';

const OWNERS = ['force', 'condition', 'tool', 'material'];
const KEYS = OWNERS.flatMap((kind) =>
  Object.values(QUANTITIES).flatMap(({ key, owner }) => (owner === kind ? key : [])),
);

interface Props {
  /** The session on the screen, which may take the rows. */
  session: Session | undefined;
  onClose(): void;
}

export interface Accepted {
  rows: Values[];
  sourceName: string;
  /** One for each row, where the table says which are simulated, excluded or uncorrected. */
  marks?: RowMarks[];
  own?: TableImport['own'];
  /** Those of the file that the rows came from. */
  columns?: TableColumn[];
  /** The model whose paper printed the table, and so names its tool and material. */
  paper?: ModelSpec;
}

function Destination({
  session,
  onClose,
  onBack,
  rows,
  sourceName,
  marks,
  own,
  columns,
  paper,
  library,
}: Props & Accepted & { library: LibraryItem[]; onBack(): void }) {
  const [draft, setDraft] = useState<SessionDraft>(() => {
    const blank = { ...blankDraft(false), name: sourceName.slice(0, 200) };
    return paper ? withPaper(blank, paper, library) : withModel(blank, modelForTable(rows));
  });
  const [isNew, setNew] = useState(true);
  const [typed, setTyped] = useState<Values>({});
  const [answered, setAnswered] = useState<string>();
  const importing = useTask();
  const target = isNew || !session ? draft : session;
  const model = modelOf(target);
  const { known, asked, filled, unused, notices, doubt, hasForce, isComplete } = tableNeeds(
    rows,
    target,
    library,
    typed,
    columns,
  );
  const isMeasured = own?.columns.some(({ kind }) => kind === 'measurement') ?? false;
  const isFitted = model !== null && hasForce;
  const isUsable = hasForce || isMeasured;
  const remarks = [...notices, ...(unused.length > 0 ? [`Not used by this model: ${headerList(unused)}.`] : [])];

  async function save() {
    const table = {
      into: isNew || !session ? draft : session.id,
      sourceName,
      marks,
      own,
      rows: filled,
    };
    const result = await importing.run((options) => call('observations.import', table, options));
    if (!result) return;
    for (const text of result.notices) showToast(text, { tone: 'warning' });
    await queryClient.refetchQueries({ queryKey: ['sessions.list'] });
    navigate(isFitted ? 'calibrate' : 'results', result.sessionId);
    onClose();
  }

  return (
    <ConfirmDialog
      title={`Import ${counted(rows.length, 'row')}`}
      onClose={onClose}
      confirm={isFitted ? 'Import and fit' : 'Import'}
      isDisabled={importing.running || !isUsable || !isComplete || (doubt !== undefined && answered !== doubt)}
      onConfirm={save}
      error={importing.error}
    >
      {session && !session.simulated && (
        <Select
          label="Into"
          value={isNew ? 'new' : 'this'}
          options={[
            { value: 'new', label: 'A new session' },
            { value: 'this', label: session.name },
          ]}
          onChange={(where) => setNew(where === 'new')}
        />
      )}
      {isNew && (
        <>
          <TextField label="Name" value={draft.name} onChange={(name) => setDraft({ ...draft, name })} />
          <ModelFields
            spec={draft.model}
            trials={rows.map(trialOf)}
            onChange={(spec) => setDraft(withModel(draft, spec))}
            onClear={() => setDraft(withModel(draft, null))}
          />
          <div className="stack">
            <ItemField
              model={model}
              kind="tool"
              library={library}
              value={draft.toolId}
              onChange={(toolId) => setDraft({ ...draft, toolId })}
            />
            <ItemField
              model={model}
              kind="material"
              library={library}
              value={draft.materialId}
              onChange={(materialId) => setDraft({ ...draft, materialId })}
            />
          </div>
        </>
      )}
      {asked.length > 0 && (
        <>
          <Notice tone="warning">
            The model needs these values, and the table does not have them. Each value is used for all rows.
          </Notice>
          <div className="form-grid">
            {asked.map((key) => (
              <QuantityField
                key={key}
                quantity={key}
                value={known[key]}
                onChange={(value) => setTyped({ ...typed, [key]: value })}
              />
            ))}
          </div>
        </>
      )}
      <StandInQuestion doubt={doubt} answered={answered} onAnswer={setAnswered}>
        <Button onPress={onBack}>No, back to the columns</Button>
      </StandInQuestion>
      {remarks.length > 0 && <Notice>{remarks.join(' ')}</Notice>}
      {model && !hasForce && (
        <Notice tone={isUsable ? 'warning' : 'danger'}>
          {model.name} predicts {model.outputs.map(lowerLabel).join(' and ')}, but the table has no such column. Choose
          another model, or import again and choose the column.
        </Notice>
      )}
    </ConfirmDialog>
  );
}

/** First the table and its columns, unless it is `given`; then the session that it goes into. */
export function ImportTable({ given, ...props }: Props & { given?: Accepted }) {
  const library = useBackend('library.list').data;
  const [accepted, setAccepted] = useState(given);
  const [reading, setReading] = useState<TableReading | null>(null);
  if (accepted)
    return library && <Destination {...props} {...accepted} library={library} onBack={() => setAccepted(undefined)} />;
  return (
    <TableDialog
      title="Import a table of results"
      keys={KEYS}
      required={[]}
      start={reading}
      own={{ kinds: ['measurement', 'factor'], guesses: true }}
      onAccept={({ rows, sourceName, marks, table, readings, ...more }) => {
        setReading(more.reading);
        const own = { columns: readings.map(({ column }) => column), rows: more.own };
        setAccepted({ rows, sourceName, marks, own, columns: table.columns });
      }}
      onClose={props.onClose}
    />
  );
}

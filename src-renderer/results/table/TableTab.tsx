import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { OwnColumn } from '../../../src-shared/contract/own-columns.ts';
import { MAX_PASTED_CHARACTERS, type PastedBlock } from '../../../src-shared/contract/results.ts';
import { counted } from '../../../src-shared/quantities/format.ts';
import { foldRepeats } from '../../../src-shared/results/fold.ts';
import type { PastePlace } from '../../../src-shared/results/paste.ts';
import { conditionsText, usedRows } from '../../../src-shared/results/settings.ts';
import { foldedSheet, MARK_HEADINGS, resultSheet } from '../../../src-shared/results/sheet.ts';
import { type Column, hasFootnote, type ResultTable } from '../../../src-shared/results/table.ts';
import { sortRows } from '../../../src-shared/results/view.ts';
import { call } from '../../backend/client.ts';
import { useBackend } from '../../backend/queries.ts';
import { attempt } from '../../backend/task.ts';
import { ColumnDialog } from '../../own-columns/ColumnDialog.tsx';
import { Button } from '../../ui/Button.tsx';
import { Disclosure } from '../../ui/Disclosure.tsx';
import { Checkbox } from '../../ui/fields.tsx';
import { KeepUnits } from '../../ui/KeepUnits.tsx';
import { showToast } from '../../ui/toasts.ts';
import { CopyMenu } from '../CopyMenu.tsx';
import { choices, choose } from '../choices.ts';
import { Grid } from './Grid.tsx';
import { PasteDialog } from './PasteDialog.tsx';
import { useTypedCells } from './save-cells.ts';
import { inShownOrder, withOwnColumns } from './shown-table.ts';

const NO_COLUMNS: OwnColumn[] = [];
const REPEATS: Column = {
  key: ' repeats',
  label: 'Repeats',
  unit: '',
  kind: 'note',
  formula: 'The passes of one run are one repeat',
};

function Formulas({ table: { columns, constants = [] } }: { table: ResultTable }) {
  const derived = columns.filter(hasFootnote);
  const shared = Object.fromEntries(constants.map(({ column, value }) => [column.key, value]));
  if (derived.length + constants.length === 0) return null;
  return (
    <div className="results-formulas">
      <Disclosure label="Formulas and shared conditions">
        <dl>
          {derived.map(({ key, label, formula }) => (
            <div key={key}>
              <dt>{label}</dt> <dd>{formula}.</dd>
            </div>
          ))}
          {constants.length > 0 && (
            <div>
              <dt>In every row</dt>{' '}
              <dd>
                <KeepUnits>{`${conditionsText(
                  constants.map(({ column }) => column),
                  shared,
                )}.`}</KeepUnits>
              </dd>
            </div>
          )}
        </dl>
      </Disclosure>
    </div>
  );
}

/** The table as the user has arranged it. */
function useArranged(table: ResultTable, labColumns: readonly OwnColumn[]) {
  const { sorting, isFolded, showsDetails } = choices.use();
  const whole = useMemo(
    () =>
      isFolded
        ? { ...table, columns: inShownOrder(table.columns.filter(({ kind }) => kind !== 'note')) }
        : withOwnColumns(table, labColumns),
    [table, labColumns, isFolded],
  );
  const columns = useMemo(
    () => whole.columns.filter(({ detailOf }) => showsDetails || !detailOf),
    [whole, showsDetails],
  );
  const rows = useMemo(() => sortRows(whole.rows, isFolded ? null : sorting), [whole, sorting, isFolded]);
  const conditions = useMemo(
    () =>
      isFolded
        ? foldRepeats(table).map((row) => ({ ...row, values: { ...row.values, [REPEATS.key]: row.repeats } }))
        : null,
    [table, isFolded],
  );
  const folded = useMemo(() => conditions && sortRows(conditions, sorting), [conditions, sorting]);
  const gridColumns = useMemo(
    () => (isFolded ? columns.toSpliced(columns.filter(({ kind }) => kind === 'factor').length, 0, REPEATS) : columns),
    [columns, isFolded],
  );
  return { whole, columns, rows, folded, gridColumns };
}

/** The lab's columns to show. Beside real rows, those that only simulated sessions use are shown on request. */
function useShownColumns(table: ResultTable, labColumns: readonly OwnColumn[]) {
  const simulatedOnly = useBackend('columns.simulatedOnly').data;
  const [showsAll, setShowsAll] = useState(false);
  const usual = useMemo(
    () =>
      table.rows.some((row) => row.simulated)
        ? labColumns
        : labColumns.filter(({ id }) => simulatedOnly && !simulatedOnly.includes(id)),
    [table, labColumns, simulatedOnly],
  );
  const choice = simulatedOnly && usual.length < labColumns.length && (
    <Checkbox label="Show columns of simulated sessions" checked={showsAll} onChange={setShowsAll} />
  );
  return { shown: showsAll ? labColumns : usual, choice };
}

export function TableTab({ table }: { table: ResultTable }) {
  const { sorting, isFolded, showsDetails } = choices.use();
  const labColumns = useBackend('columns.list').data ?? NO_COLUMNS;
  const { shown, choice } = useShownColumns(table, labColumns);
  const { whole, columns, rows: stored, folded, gridColumns } = useArranged(table, shown);
  const { rows, save } = useTypedCells(stored);
  const [editing, setEditing] = useState<{ column?: OwnColumn }>();
  const [pasting, setPasting] = useState<{ block: PastedBlock; place: PastePlace; columns: readonly Column[] }>();
  const sheet = () => (folded ? foldedSheet(columns, folded) : resultSheet({ columns, rows }));
  const leftOut = table.rows.length - usedRows(table).length;

  async function paste(text: string, start: number, column: number) {
    if (folded) return showToast('These rows are means. Switch off Average repeats to paste.');
    if (text.length > MAX_PASTED_CHARACTERS)
      return showToast('That is more than a million characters. Paste it in parts.', { tone: 'danger' });
    const block = await attempt(call('results.readPasted', text));
    // From a column that cannot be changed, values go to the first measurement.
    const onwards = columns[column]?.ownId
      ? columns.slice(column)
      : columns.filter(({ kind }) => kind === 'measurement');
    const next = onwards.flatMap(({ ownId }) => labColumns.find(({ id }) => id === ownId) ?? []);
    const fixedNames = [...whole.columns.flatMap(({ ownId, label }) => (ownId ? [] : label)), ...MARK_HEADINGS];
    const factors = table.columns.filter(({ kind }) => kind === 'factor');
    if (block) setPasting({ block, columns, place: { rows, start, next, labColumns, fixedNames, factors } });
  }

  return (
    <section className="panel results-table" aria-label="Table of results">
      <div className="panel-head">
        <div className="row results-switches">
          <Checkbox label="Average repeats" checked={isFolded} onChange={(checked) => choose({ isFolded: checked })} />
          {table.columns.some(({ detailOf }) => detailOf) && (
            <Checkbox
              label="Standard deviation and peak"
              checked={showsDetails}
              onChange={(checked) => choose({ showsDetails: checked })}
            />
          )}
          <span className="muted small results-hint">
            {folded
              ? `${counted(folded.length, 'condition')}, as mean ± sd of their repeats.${leftOut > 0 ? ` Left out: ${counted(leftOut, 'row')}.` : ''}`
              : shown.length > 0
                ? 'Type into a shaded cell, or paste from a spreadsheet.'
                : 'Add a column for later measurements, such as Ra.'}
          </span>
        </div>
        <div className="row">
          <Button icon={Plus} onPress={() => setEditing({})}>
            Add column…
          </Button>
          <CopyMenu title="Results" rows={sheet} />
        </div>
      </div>
      <Grid
        columns={gridColumns}
        rows={folded ?? rows}
        sorting={sorting}
        editable={folded ? NO_COLUMNS : labColumns}
        onSave={save}
        onPaste={paste}
        onEditColumn={(ownId) => setEditing({ column: labColumns.find(({ id }) => id === ownId) })}
      />
      <div className="results-foot small">
        <Formulas table={whole} />
        {!folded && choice}
      </div>
      {editing && (
        <ColumnDialog {...editing} onSaved={() => choose({ isFolded: false })} onClose={() => setEditing(undefined)} />
      )}
      {pasting && <PasteDialog {...pasting} onClose={() => setPasting(undefined)} />}
    </section>
  );
}

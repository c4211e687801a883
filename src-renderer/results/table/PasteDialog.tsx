import { useMemo, useState } from 'react';
import { type ColumnDraft, MAX_VALUES_AT_ONCE } from '../../../src-shared/contract/own-columns.ts';
import type { PastedBlock } from '../../../src-shared/contract/results.ts';
import { counted, formatExact } from '../../../src-shared/quantities/format.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import type { DecimalMark } from '../../../src-shared/quantities/read-quantity.ts';
import { cellText } from '../../../src-shared/results/cell-text.ts';
import {
  bodyOf,
  looksHeaded,
  newColumnFor,
  type PastePlace,
  type PastePlan,
  planPaste,
  suggestTargets,
  type Target,
} from '../../../src-shared/results/paste.ts';
import { type Column, columnHeading, type Row, valueIn } from '../../../src-shared/results/table.ts';
import { columnNamed } from '../../../src-shared/sessions/own-columns.ts';
import { call } from '../../backend/client.ts';
import { useTask } from '../../backend/task.ts';
import { ConfirmDialog } from '../../ui/Dialog.tsx';
import { Notice } from '../../ui/feedback.tsx';
import { Checkbox, Select } from '../../ui/fields.tsx';
import { saveCells } from './save-cells.ts';

/** The first and the last rows show whether the block lines up. */
const PREVIEW = { first: 60, last: 5, factors: 5 };

const MARKS = [
  { value: ',', label: 'Comma: 1,250 is 1.25' },
  { value: '.', label: 'Point: 1,250 is 1250' },
] as const;

const draftHeading = ({ name, unit }: ColumnDraft) => columnHeading({ label: name, unit });
const valueText = (value: Level | undefined) => (typeof value === 'number' ? formatExact(value) : (value ?? ''));

type Stored = (row: Row, column: ColumnDraft) => Level | undefined;

function Preview({ plan, factors, stored }: { plan: PastePlan; factors: readonly Column[]; stored: Stored }) {
  const { columns, lines } = plan;
  const hidden = Math.max(0, lines.length - PREVIEW.first - PREVIEW.last);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div className="paste-preview" tabIndex={0}>
      <table className="table" aria-label="Values to paste">
        {hidden > 0 && (
          <caption className="muted small">{counted(hidden, 'row')} in the middle are not listed.</caption>
        )}
        <thead>
          <tr>
            <th>Cut</th>
            {[...factors.map(columnHeading), ...columns.map(draftHeading)].map((heading) => (
              <th key={heading} className="number">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.toSpliced(PREVIEW.first, hidden).map(({ row, values }) => (
            <tr key={row.id}>
              <th scope="row">
                {row.label} {row.leftOut && <span className="muted">({row.leftOut})</span>}
              </th>
              {factors.map((factor) => (
                <td key={factor.key} className="number muted">
                  {cellText(row, factor)}
                </td>
              ))}
              {columns.map((column, c) => {
                const [before, after = before] = [stored(row, column), values[c]];
                return (
                  <td key={column.name} className="number">
                    {before !== undefined && before !== after && <del className="muted">{valueText(before)}</del>}{' '}
                    <b>{valueText(after)}</b>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface TargetProps {
  label: string;
  target: Target;
  labColumns: readonly ColumnDraft[];
  created: ColumnDraft | undefined;
  onChange(target: Target): void;
}

function TargetField({ label, target, labColumns, created, onChange }: TargetProps) {
  const offered: [Target, string][] = [
    ...labColumns.map((column): [Target, string] => [column, draftHeading(column)]),
    ...(created && !columnNamed(labColumns, created.name)
      ? [[created, `New: ${draftHeading(created)}`] as [Target, string]]
      : []),
    ['names', 'Row names'],
    [null, 'Leave out'],
  ];
  const isChosen = ([each]: [Target, string]) => JSON.stringify(each) === JSON.stringify(target);
  return (
    <Select
      label={label}
      value={offered.findIndex(isChosen)}
      options={offered.map(([, text], value) => ({ value, label: text }))}
      onChange={(value) => onChange(offered[value]?.[0] ?? null)}
    />
  );
}

interface Props {
  block: PastedBlock;
  place: PastePlace;
  /** The table's, for its present values. */
  columns: readonly Column[];
  onClose(): void;
}

/** Shows which row gets which value before anything is stored. */
export function PasteDialog({ block, place, columns, onClose }: Props) {
  const [hasHeader, setHasHeader] = useState(() => looksHeaded(block, place.labColumns));
  const [targets, setTargets] = useState(() => suggestTargets(block, hasHeader, place));
  const [mark, setMark] = useState<DecimalMark>();
  const [linesUp, setLinesUp] = useState(false);
  const saving = useTask();
  const plan = useMemo(
    () => planPaste(block, { hasHeader, targets, mark }, place),
    [block, hasHeader, targets, mark, place],
  );
  const stored: Stored = (row, { name }) =>
    valueIn(row, columns.find(({ ownId, label }) => ownId && label === name)?.key ?? '');
  const changes = plan.lines.flatMap(({ row, values }) =>
    plan.columns.flatMap((column, c) => {
      const [before = null, value = before] = [stored(row, column), values[c]];
      return value === before ? [] : { observationId: row.id, name: column.name, value, before };
    }),
  );
  const replaced = changes.filter(({ before }) => before !== null).length;
  const tooMany =
    changes.length > MAX_VALUES_AT_ONCE &&
    `At most ${MAX_VALUES_AT_ONCE.toLocaleString('en')} values can be pasted at once.`;
  const problem = plan.problem ?? tooMany;
  const isUnsettled = plan.ambiguous !== undefined && !mark;

  async function paste() {
    const isDone = await saving.run(async () => {
      const known = await call('columns.list', undefined);
      for (const column of plan.columns) if (!columnNamed(known, column.name)) await call('columns.create', column);
      await saveCells(changes, `Pasted ${counted(changes.length, 'value')}.`);
      return true;
    });
    if (isDone) onClose();
  }

  function setHeader(checked: boolean) {
    setHasHeader(checked);
    setTargets(suggestTargets(block, checked, place));
  }

  return (
    <ConfirmDialog
      title="Paste into the table"
      wide
      onClose={onClose}
      confirm={`Paste ${counted(changes.length, 'value')}`}
      isDisabled={
        changes.length === 0 ||
        Boolean(problem) ||
        isUnsettled ||
        (plan.doubts.length > 0 && !linesUp) ||
        saving.running
      }
      onConfirm={paste}
      error={saving.error}
    >
      <Checkbox label="The first row is a header" checked={hasHeader} onChange={setHeader} />
      <div className="form-grid paste-targets">
        {block.headings.map(({ header }, c) => (
          <TargetField
            key={c}
            label={(hasHeader && header) || `Column ${c + 1}: ${bodyOf(block, hasHeader)[0]?.[c]?.slice(0, 20) ?? ''}…`}
            target={targets[c] ?? null}
            labColumns={place.labColumns}
            created={hasHeader ? newColumnFor(block, c) : undefined}
            onChange={(target) => setTargets(targets.with(c, target))}
          />
        ))}
      </div>
      {problem && <Notice tone="danger">{problem}</Notice>}
      {plan.ambiguous && (
        <Notice
          tone="warning"
          action={<Select label="Decimal mark" hideLabel value={mark} options={MARKS} onChange={setMark} />}
        >
          “{plan.ambiguous}” could mean two numbers. Which decimal mark does the block use?
        </Notice>
      )}
      {plan.doubts.length > 0 && (
        <Notice tone="warning" action={<Checkbox label="The rows match" checked={linesUp} onChange={setLinesUp} />}>
          {plan.doubts.join(' ')}
        </Notice>
      )}
      {replaced > 0 && !isUnsettled && (
        <Notice tone="warning">This replaces {counted(replaced, 'stored value')}.</Notice>
      )}
      {plan.lines.length > 0 && !isUnsettled && (
        <Preview
          plan={plan}
          stored={stored}
          factors={place.factors.filter(({ label }) => !columnNamed(plan.columns, label)).slice(0, PREVIEW.factors)}
        />
      )}
    </ConfirmDialog>
  );
}

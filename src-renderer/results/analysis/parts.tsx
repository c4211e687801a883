/** What the tabs of the analyses have in common. */
import { KeepUnits } from '../../ui/KeepUnits.tsx';
import './analysis.css';
import type { ReactNode } from 'react';
import { type PrintedTable, sheetOf, textRows } from '../../../src-shared/results/printed.ts';
import { type Column, columnHeading } from '../../../src-shared/results/table.ts';
import { Empty, Notice } from '../../ui/feedback.tsx';
import type { Option } from '../../ui/fields.tsx';
import { Panel } from '../../ui/Panel.tsx';
import { CopyMenu } from '../CopyMenu.tsx';

const MAX_SHOWN_ROWS = 200;

export const columnOptions = (columns: readonly Column[]): Option<string>[] =>
  columns.map((column) => ({ value: column.key, label: columnHeading(column) }));

export const NothingToAnalyse = () => (
  <Empty title="Nothing to analyse yet">No row in use has a measured value. Record some trials on the Bench.</Empty>
);

export function Notes({ notes }: { notes: readonly string[] }) {
  if (notes.length === 0) return null;
  return (
    <Notice>
      <ul className="analysis-notes">
        {notes.map((note) => (
          <li key={note}>
            <KeepUnits>{note}</KeepUnits>
          </li>
        ))}
      </ul>
    </Notice>
  );
}

export function PrintedCells({ table }: { table: PrintedTable }) {
  const classOf = (index: number) => (table.columns[index]?.format ? 'number' : undefined);
  const rows = textRows({ ...table, rows: table.rows.slice(0, MAX_SHOWN_ROWS) });
  return (
    <table className="table" aria-label={table.title}>
      <thead>
        <tr>
          {table.columns.map(({ heading }, index) => (
            <th key={index} className={classOf(index)}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells) => (
          <tr key={cells.join('\t')}>
            {cells.map((cell, index) => (
              <td key={index} className={classOf(index)}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A table that copies to a spreadsheet. `children` stand under it. */
export function TablePanel({
  table,
  actions,
  children,
}: {
  table: PrintedTable;
  actions?: ReactNode;
  children?: ReactNode;
}) {
  const { title, rows } = table;
  const copy = <CopyMenu title={title} rows={() => sheetOf(table)} />;
  return (
    <Panel
      flush
      title={title}
      actions={
        <>
          {actions}
          {copy}
        </>
      }
    >
      <PrintedCells table={table} />
      {rows.length > MAX_SHOWN_ROWS && (
        <p className="analysis-foot muted small">
          These are the first {MAX_SHOWN_ROWS} of {rows.length} rows. Copy gives them all.
        </p>
      )}
      {children && <div className="analysis-foot">{children}</div>}
    </Panel>
  );
}

import { type KeyboardEvent, useEffect, useId, useMemo, useRef, useState } from 'react';
import type { OwnColumn } from '../../../src-shared/contract/own-columns.ts';
import { clamp } from '../../../src-shared/numerics/vectors.ts';
import type { Level } from '../../../src-shared/quantities/levels.ts';
import { cellText } from '../../../src-shared/results/cell-text.ts';
import { type Column, type Row, valueIn } from '../../../src-shared/results/table.ts';
import type { Sorting } from '../../../src-shared/results/view.ts';
import { navigate } from '../../ui/route.ts';
import { copyCells, localDecimalMark } from '../CopyMenu.tsx';
import { ROW_PX, Spacer, useRowWindow } from '../row-window.tsx';
import { CellEditor } from './CellEditor.tsx';
import { GridHead } from './GridHead.tsx';
import { columnLayout, firstRow, type GridRow } from './grid-rows.ts';
import { nameWidth, RowName } from './RowName.tsx';

const PAGE_ROWS = 15;
/** Rows down and columns across. */
const MOVES: Record<string, readonly [number, number]> = {
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageDown: [PAGE_ROWS, 0],
  PageUp: [-PAGE_ROWS, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};
const MOVES_AFTER_TYPING: Record<string, string> = { Enter: 'ArrowDown', Tab: 'ArrowRight' };

interface Props {
  columns: readonly Column[];
  rows: readonly GridRow[];
  sorting: Sorting | null;
  /** The columns that can be typed into. */
  editable: readonly OwnColumn[];
  onSave(row: Row, column: Column, value: Level | null): void;
  onPaste(text: string, row: number, column: number): void;
  onEditColumn(ownId: number): void;
}

/** A spreadsheet's grid: one cell is active, the arrows move it, and typing changes it. Column −1 holds the rows' names. */
export function Grid({ columns, rows, sorting, editable, onSave, onPaste, onEditColumn }: Props) {
  const [scroller, grid, activeId] = [useRef<HTMLDivElement>(null), useRef<HTMLTableElement>(null), useId()];
  const { from, to } = useRowWindow(scroller, rows.length);
  const { widths, classes } = useMemo(() => columnLayout(columns, rows), [columns, rows]);
  const namePx = useMemo(() => nameWidth(rows), [rows]);
  // By id, since a value that is typed may sort its row to another place.
  const [active, setActive] = useState<{ rowId: number; column: number }>();
  const [typing, setTyping] = useState<string | null>(null);
  const found = useMemo(() => rows.findIndex((row) => firstRow(row).id === active?.rowId), [rows, active]);
  const [r, c] = [Math.max(0, found), Math.min(active?.column ?? -1, columns.length - 1)];
  const [activeRow, activeColumn] = [rows[r], columns[c]];
  const ownOf = (column: Column | undefined) => editable.find(({ id }) => id === column?.ownId);
  const own = ownOf(activeColumn);
  const value = activeRow && activeColumn && valueIn(activeRow, activeColumn.key);

  function move(key: string) {
    const [down = 0, across = 0] = MOVES[key] ?? [];
    const [row, column] = [clamp(r + down, 0, rows.length - 1), clamp(c + across, -1, columns.length - 1)];
    const [element, target] = [scroller.current, rows[row]];
    if (!element || !target) return;
    setActive({ rowId: firstRow(target).id, column });
    const headPx = grid.current?.tHead?.offsetHeight ?? 0;
    element.scrollTop = clamp(element.scrollTop, headPx + (row + 1) * ROW_PX - element.clientHeight, row * ROW_PX);
    const cell = grid.current?.tHead?.rows[0]?.cells[column + 1];
    if (cell && column >= 0) {
      element.scrollLeft = clamp(
        element.scrollLeft,
        cell.offsetLeft + cell.offsetWidth - element.clientWidth,
        cell.offsetLeft - namePx,
      );
    }
  }

  function type(text: string) {
    move('');
    setTyping(text);
  }

  function save(next: Level | null) {
    if (activeColumn && activeRow && next !== (value ?? null)) onSave(firstRow(activeRow), activeColumn, next);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, ctrlKey, metaKey } = event;
    if (event.target !== event.currentTarget || !activeRow) return;
    const { runId } = firstRow(activeRow);
    if (Object.hasOwn(MOVES, key)) move(key);
    else if ((ctrlKey || metaKey) && key === 'c')
      copyCells([[activeColumn ? value : activeRow.label]], localDecimalMark());
    else if (ctrlKey || metaKey) return;
    else if (own && (key === 'Enter' || key === 'F2')) type(String(value ?? ''));
    else if (own && (key === 'Delete' || key === 'Backspace')) save(null);
    else if (own && /^\S$/u.test(key)) type(key);
    else if (key === 'Enter' && runId !== null) navigate('runs', runId);
    else return;
    event.preventDefault();
  }

  function endTyping(key?: string) {
    setTyping(null);
    if (!key) return;
    grid.current?.focus({ preventScroll: true });
    move(MOVES_AFTER_TYPING[key] ?? key);
  }

  function paste(event: ClipboardEvent) {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const isBlock = /[\t\n\r]/.test(text.trimEnd());
    if (!grid.current?.contains(document.activeElement) || (typing !== null && !isBlock)) return;
    event.preventDefault();
    if (own && !isBlock) type(text.trim());
    else onPaste(text, r, c);
  }

  // A browser sends the event to where text is selected, which need not be where the focus is.
  useEffect(() => {
    document.addEventListener('paste', paste);
    return () => document.removeEventListener('paste', paste);
  });

  const cellProps = (row: GridRow, index: number, column: number) => ({
    id: index === r && column === c ? activeId : undefined,
    'aria-selected': index === r && column === c,
    onClick: () => setActive({ rowId: firstRow(row).id, column }),
  });

  return (
    // A row that scrolls out of view is no longer drawn, so what is being typed in it is saved first.
    <div
      className="grid-scroller"
      ref={scroller}
      onWheel={() => typing !== null && grid.current?.focus({ preventScroll: true })}
    >
      <table
        ref={grid}
        className="table grid"
        style={{ minWidth: widths.reduce((total, width) => total + width, namePx) }}
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's data grid is a table with this role.
        role="grid"
        aria-label="Results"
        aria-rowcount={rows.length + 1}
        aria-activedescendant={r >= from && r < to ? activeId : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <colgroup>
          <col style={{ width: namePx }} />
          {columns.map(({ key }, column) => (
            <col key={key} style={{ width: widths[column] }} />
          ))}
        </colgroup>
        <GridHead columns={columns} classes={classes} sorting={sorting} onEditColumn={onEditColumn} />
        <tbody>
          <Spacer rows={from} />
          {rows.slice(from, to).map((row, i) => (
            <tr
              key={firstRow(row).id}
              aria-rowindex={from + i + 2}
              data-left-out={firstRow(row).leftOut !== null}
              data-active={from + i === found}
            >
              <th scope="row" className="grid-name" {...cellProps(row, from + i, -1)}>
                <RowName row={row} />
              </th>
              {columns.map((column, j) => (
                <td
                  key={column.key}
                  className={`${classes[j]} ${ownOf(column) ? 'grid-own' : ''}`}
                  {...cellProps(row, from + i, j)}
                  onDoubleClick={() => own && typing === null && type(String(value ?? ''))}
                >
                  {own && typing !== null && from + i === r && j === c ? (
                    <CellEditor column={own} rowLabel={row.label} initial={typing} onSave={save} onEnd={endTyping} />
                  ) : (
                    cellText(row, column)
                  )}
                </td>
              ))}
            </tr>
          ))}
          <Spacer rows={rows.length - to} />
        </tbody>
      </table>
    </div>
  );
}

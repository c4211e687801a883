import { Copy } from 'lucide-react';
import { counted } from '../../src-shared/quantities/format.ts';
import { type Cell, tabbedLines } from '../../src-shared/text/csv.ts';
import { saveCsv } from '../charts/chart-csv.ts';
import { MenuButton } from '../ui/MenuButton.tsx';
import { showToast } from '../ui/toasts.ts';

/** Through a copy event, since the desktop window grants no permission, not even the clipboard's. False if it failed. */
export function copyCells(rows: readonly (readonly Cell[])[], decimalMark: '.' | ','): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', tabbedLines(rows, decimalMark));
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

export const localDecimalMark = (): '.' | ',' => ((0.5).toLocaleString().includes(',') ? ',' : '.');

/** Takes a table to a spreadsheet. `title` names the file, and the first of `rows` is the header. */
export function CopyMenu({ title, rows }: { title: string; rows(): Cell[][] }) {
  function copy(mark: '.' | ',') {
    const cells = rows();
    if (copyCells(cells, mark)) showToast(`Copied ${counted(cells.length - 1, 'row')}.`, { tone: 'good' });
    else showToast('The browser did not allow the copy. Save the table as CSV instead.', { tone: 'danger' });
  }
  const marks = localDecimalMark() === ',' ? ([',', '.'] as const) : (['.', ','] as const);
  return (
    <MenuButton
      label="Copy"
      icon={Copy}
      items={[
        ...marks.map((mark) => ({
          label: `Copy with decimal ${mark === ',' ? 'commas' : 'points'}`,
          run: () => copy(mark),
        })),
        { label: 'Save as CSV', run: () => saveCsv(title, rows()) },
      ]}
    />
  );
}

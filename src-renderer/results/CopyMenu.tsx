import { Copy } from 'lucide-react';
import { counted } from '../../src-shared/quantities/format.ts';
import type { Cell } from '../../src-shared/text/csv.ts';
import { saveCsv } from '../charts/chart-csv.ts';
import { MenuButton } from '../ui/MenuButton.tsx';
import { showToast } from '../ui/toasts.ts';
import { copyCells, localDecimalMark } from './clipboard.ts';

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

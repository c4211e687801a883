import { type Cell, tabbedLines } from '../../src-shared/text/csv.ts';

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

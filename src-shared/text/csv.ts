export type Cell = string | number | null | undefined;

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. A gap is an empty cell. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLines = (rows: readonly (readonly Cell[])[]): string =>
  rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');

/** For the clipboard. A spreadsheet reads pasted numbers with the PC's own decimal mark. */
export function tabbedLines(rows: readonly (readonly Cell[])[], decimalMark: '.' | ','): string {
  const text = (cell: Cell) => (typeof cell === 'number' ? csvCell(cell).replace('.', decimalMark) : csvCell(cell));
  return rows.map((row) => `${row.map(text).join('\t')}\n`).join('');
}

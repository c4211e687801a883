import type { RowMarks, TableColumn, TableRow } from '../../../src-shared/contract/imports.ts';
import { counted } from '../../../src-shared/quantities/format.ts';
import { plainName } from '../cells/headers.ts';
import { type Cell, isMissing } from '../cells/numbers.ts';

const NO = /^(no?|false|0|nein|falsch|否)$/i;

export const isMarkColumn = (header: string): boolean =>
  ['simulated', 'excluded', 'zeroed'].includes(plainName(header));

/** Any word but a no marks a row, since people write a cross or their reason as readily as a yes. */
export function marksReader(columns: readonly TableColumn[]): (cells: readonly Cell[]) => RowMarks {
  const answerIn = (name: string) => {
    const index = columns.findIndex(({ header }) => plainName(header) === name);
    return (cells: readonly Cell[]) => {
      const cell = String(cells[index] ?? '');
      return isMissing(cell) ? undefined : !NO.test(cell);
    };
  };
  const [simulated, excluded, zeroed] = [answerIn('simulated'), answerIn('excluded'), answerIn('zeroed')];
  return (cells) => ({
    simulated: simulated(cells) ?? false,
    excluded: excluded(cells) ?? false,
    corrected: zeroed(cells) ?? true,
  });
}

export function markNotices(rows: readonly TableRow[]): string[] {
  return (['simulated', 'excluded'] as const).flatMap((mark) => {
    const count = rows.filter(({ marks }) => marks[mark]).length;
    return count > 0 ? `The table has ${counted(count, 'row')} marked as ${mark}.` : [];
  });
}

import { findLayout } from '../../cells/layout.ts';
import type { Row } from '../../cells/rows.ts';
import { isWorkbook, readSheet } from '../../cells/workbook.ts';
import { planColumns } from '../columns.ts';
import type { RecordingFormat, RowBlock } from '../format.ts';
import { type ColumnPlan, RowBuilder } from '../row-builder.ts';

const BLOCK_ROWS = 8192;

function* sheetRows(body: readonly Row[], plan: ColumnPlan, notices: string[]): Generator<RowBlock> {
  const builder = new RowBuilder(plan);
  const wanted = plan.channelColumns.length + (plan.time ? 1 : 0);
  for (let from = 0; from < body.length; from += BLOCK_ROWS) {
    builder.begin(BLOCK_ROWS);
    for (const { line, cells } of body.slice(from, from + BLOCK_ROWS)) {
      for (const [column, target] of builder.targets.entries()) {
        const cell = cells[column] ?? '';
        if (target) target[builder.count] = typeof cell === 'number' ? cell : builder.readOther(cell, column, line);
      }
      builder.endRow(line, wanted);
    }
    yield builder.take(Math.min(1, (from + BLOCK_ROWS) / body.length));
  }
  builder.report(notices);
}

/** One sheet of an Excel workbook, with a row for each sample. */
export const xlsx: RecordingFormat = {
  name: 'Excel workbook',
  recognises: (_, file) => isWorkbook(file),
  async read({ file, options, notices }) {
    const { rows, sheets } = await readSheet(file, options.sheet, notices);
    const layout = findLayout(file.name, rows);
    const { plan, table } = planColumns(file.name, layout, options, notices);
    return { sheets, tables: [{ ...table, rows: () => sheetRows(layout.body, plan, notices) }] };
  },
};

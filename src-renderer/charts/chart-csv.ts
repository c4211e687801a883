import { isErrorBars } from '../../src-shared/charts/error-bars.ts';
import { type ChartOption, listOf } from '../../src-shared/charts/theme.ts';
import { type Cell, csvLines } from '../../src-shared/text/csv.ts';
import { saveBlob } from '../backend/files.ts';

/** A row for each point of each named series, under the axes' names. */
export function chartRows(option: ChartOption): Cell[][] {
  const rows: Cell[][] = [['Series', listOf(option.xAxis)[0]?.name ?? 'x', listOf(option.yAxis)[0]?.name ?? 'y']];
  for (const { id, name, data } of listOf(option.series)) {
    if (name === undefined || !Array.isArray(data) || isErrorBars({ id })) continue;
    for (const point of data) {
      const value: unknown = point && typeof point === 'object' && 'value' in point ? point.value : point;
      rows.push([name, ...(Array.isArray(value) ? value.slice(0, 2) : [null, value])]);
    }
  }
  return rows;
}

export function saveCsv(title: string, rows: readonly (readonly Cell[])[]): void {
  // Without the byte-order mark, Excel misreads µ.
  saveBlob(`${title}.csv`, new Blob(['\uFEFF', csvLines(rows)], { type: 'text/csv' }));
}

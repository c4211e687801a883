import { type Cell, csvLines } from '../../src-shared/csv.ts';
import { saveBlob } from '../backend/files.ts';
import { type ChartInstance, type ChartOption, createChart } from './echarts.ts';
import type { Palette } from './palette.ts';

const list = <Item>(items: Item | Item[] | undefined): Item[] => (items === undefined ? [] : [items].flat()) as Item[];

/** A row for each point of each named series, under the axes' names. */
export function chartRows(option: ChartOption): Cell[][] {
  const rows: Cell[][] = [['Series', list(option.xAxis)[0]?.name ?? 'x', list(option.yAxis)[0]?.name ?? 'y']];
  for (const { name, data } of list(option.series)) {
    if (name === undefined || !Array.isArray(data)) continue;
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

export function savePng(title: string, chart: ChartInstance, palette: Palette): void {
  const canvas = chart.renderToCanvas({ pixelRatio: 3, backgroundColor: palette.surface });
  canvas.toBlob((blob) => blob && saveBlob(`${title}.png`, blob));
}

export function saveSvg(title: string, chart: ChartInstance, option: ChartOption, palette: Palette): void {
  const size = { width: chart.getWidth(), height: chart.getHeight() };
  const copy = createChart(null, palette, { renderer: 'svg', ssr: true, ...size });
  copy.setOption({ ...option, backgroundColor: palette.surface });
  saveBlob(`${title}.svg`, new Blob([copy.renderToSVGString()], { type: 'image/svg+xml' }));
  copy.dispose();
}

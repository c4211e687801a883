import type { LineSeriesOption } from 'echarts';
import type { Palette } from '../../../src-shared/charts/palette.ts';
import { lineKey } from '../../../src-shared/charts/series.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import { contour, type ForceMap } from '../../../src-shared/prediction/force-map.ts';
import { formatExact, quantityHeading } from '../../../src-shared/quantities/format.ts';
import type { Cell } from '../../../src-shared/text/csv.ts';
import type { ResultOf } from '../computing/computations.ts';
import { rasterOption } from './raster.ts';

type MapResult = ResultOf<'map'>;

const HERE = 'These conditions';

/** A dark line on a light one shows on every colour of the map. */
function contourSeries(
  name: string,
  map: ForceMap,
  limit: number,
  palette: Palette,
  dashes: number[],
): LineSeriesOption[] {
  const data = contour(map, limit).flatMap((line) => [...line.map((point) => [...point]), [null, null]]);
  if (data.length === 0) return [];
  return [
    { type: 'line', data, silent: true, color: palette.surface, lineStyle: { width: 4 } },
    { type: 'line', data, silent: true, name, color: palette.text, lineStyle: { type: dashes, width: 2 } },
  ];
}

export function mapOption(
  { output, x, y, forces, upperEdge, here }: MapResult,
  limit: number | null,
  palette: Palette,
): ChartOption {
  const names = { x: quantityHeading(x.key), y: quantityHeading(y.key), z: quantityHeading(output) };
  const raster = rasterOption(
    { rows: forces.rows, from: [x.min, y.min], to: [x.max, y.max], names, pixelsPerCell: 1 },
    palette,
  );
  const level = `${formatExact(limit)} N`;
  const contours =
    limit === null
      ? []
      : [
          ...contourSeries(`Prediction at ${level}`, forces, limit, palette, [7, 3]),
          ...(upperEdge ? contourSeries(`Upper edge of the band at ${level}`, upperEdge, limit, palette, [2, 2]) : []),
        ];
  const keys = contours.flatMap(({ name }) => (name ? lineKey(String(name)) : []));
  return {
    ...raster,
    legend: { data: [...keys, HERE], selectedMode: false },
    series: [
      ...raster.series,
      ...contours,
      {
        type: 'scatter',
        name: HERE,
        data: [here],
        silent: true,
        z: 5,
        symbolSize: 10,
        itemStyle: { color: palette.surface, borderColor: palette.text, borderWidth: 2, opacity: 1 },
      },
    ],
  };
}

export function mapRows({ output, x, y, forces }: MapResult): Cell[][] {
  const points = forces.rows.flatMap((row, j) => row.map((force, i) => [forces.xs[i], forces.ys[j], force]));
  return [[x.key, y.key, output].map(quantityHeading), ...points];
}

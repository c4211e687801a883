import type { LineSeriesOption, SeriesOption } from 'echarts';
import type { Palette } from '../../../src-shared/charts/palette.ts';
import { contourLabels, labelPlaces, type Point } from '../../../src-shared/charts/results/contour-lines.ts';
import { lineKey } from '../../../src-shared/charts/series.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import { contour, type ForceMap } from '../../../src-shared/prediction/force-map.ts';
import { formatExact, quantityHeading } from '../../../src-shared/quantities/format.ts';
import type { Cell } from '../../../src-shared/text/csv.ts';
import type { ResultOf } from '../computing/computations.ts';
import { rasterOption } from './raster.ts';

type MapResult = ResultOf<'map'>;

const HERE = 'Current conditions';

/** A dark line on a light one shows on every colour of the map. */
function limitSeries(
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

/** Thin lines at round forces, each with its value: light on the dark half of the colour scale, and dark on the other. */
function labelledContours({ x, y, contours, here }: MapResult, palette: Palette): SeriesOption[] {
  const shareOf = ([across = 0, up = 0]: readonly number[]): Point => [
    (across - x.min) / (x.max - x.min),
    (up - y.min) / (y.max - y.min),
  ];
  const place = ([across, up]: Point) => [x.min + across * (x.max - x.min), y.min + up * (y.max - y.min)];
  const middle = (Number(contours[0]?.value) + Number(contours.at(-1)?.value)) / 2;
  const lines = contours.map(
    ({ value, points }): SeriesOption => ({
      type: 'line',
      silent: true,
      color: value <= middle ? 'rgb(235, 235, 235)' : 'rgb(40, 40, 40)',
      lineStyle: { width: 0.8, opacity: 0.8 },
      data: points.map((point) => [...point]),
    }),
  );
  const onSquare = contours.map(({ value, points }) => ({ value, points: points.map(shareOf) }));
  return [...lines, contourLabels(labelPlaces(onSquare, [shareOf(here)]), place, palette)];
}

export function mapOption(map: MapResult, limit: number | null, palette: Palette): ChartOption {
  const { output, x, y, forces, upperEdge, here } = map;
  const names = { x: quantityHeading(x.key), y: quantityHeading(y.key), z: quantityHeading(output) };
  const raster = rasterOption(
    { rows: forces.rows, from: [x.min, y.min], to: [x.max, y.max], names, pixelsPerCell: 1 },
    palette,
  );
  const level = `${formatExact(limit)} N`;
  const limits =
    limit === null
      ? []
      : [
          ...limitSeries(`Limit, ${level}`, forces, limit, palette, [7, 3]),
          ...(upperEdge ? limitSeries(`95 % band reaches the limit`, upperEdge, limit, palette, [2, 2]) : []),
        ];
  const keys = limits.flatMap(({ name }) => (name ? lineKey(String(name)) : []));
  return {
    ...raster,
    legend: { data: [...keys, HERE], selectedMode: false },
    series: [
      ...raster.series,
      ...labelledContours({ ...map, contours: map.contours.filter(({ value }) => value !== limit) }, palette),
      ...limits,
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

import { exactAxis, extremesOf } from '../../../src-shared/charts/axes.ts';
import type { Palette } from '../../../src-shared/charts/palette.ts';
import { lineKey } from '../../../src-shared/charts/series.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import type { Curves, HeightMap, Plot } from '../../../src-shared/models/drawing/drawing.ts';
import type { Cell } from '../../../src-shared/text/csv.ts';
import { histogramOption } from '../../charts/histogram.ts';
import { rasterOption } from './raster.ts';

function curvesOption({ x, y, curves }: Curves, palette: Palette): ChartOption {
  const points = curves.flatMap((curve) => curve.points);
  return {
    legend: { data: curves.map(({ name }) => lineKey(name)) },
    tooltip: { trigger: 'axis' },
    xAxis: { name: x, ...exactAxis(...extremesOf(points.map(([across]) => across))), splitLine: { show: false } },
    yAxis: { name: y, ...exactAxis(...extremesOf([0, ...points.map(([, up]) => 1.05 * up)]), 6) },
    series: curves.map(({ name, role, points }) => ({
      type: 'line',
      name,
      data: points.map((point) => [...point]),
      color: role ? palette[role] : palette.muted,
      lineStyle: role ? {} : { width: 1, type: 'dotted' },
    })),
  };
}

function heightMapOption({ x, y, z, pitch, rows }: HeightMap, palette: Palette): ChartOption {
  const side = (cells: number) => Number((cells * pitch).toPrecision(3));
  const to = [side(rows[0]?.length ?? 0), side(rows.length)] as const;
  return rasterOption({ rows, from: [0, 0], to, names: { x, y, z }, pixelsPerCell: 10 }, palette);
}

export function plotOption(plot: Plot, palette: Palette): ChartOption {
  if (plot.kind === 'curves') return curvesOption(plot, palette);
  return plot.kind === 'height-map' ? heightMapOption(plot, palette) : histogramOption(plot.values, plot, palette);
}

export function plotRows(plot: Plot): Cell[][] {
  if (plot.kind === 'histogram') return [[plot.x], ...plot.values.map((value) => [value])];
  if (plot.kind === 'curves') {
    return [
      ['Series', plot.x, plot.y],
      ...plot.curves.flatMap(({ name, points }) => points.map((point) => [name, ...point])),
    ];
  }
  const centre = (cell: number) => (cell + 0.5) * plot.pitch;
  return [
    [plot.x, plot.y, plot.z],
    ...plot.rows.flatMap((row, j) => row.map((height, i) => [centre(i), centre(j), height])),
  ];
}

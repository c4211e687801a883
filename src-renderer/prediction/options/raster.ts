import type { CustomSeriesOption } from 'echarts';
import { exactAxis, extremesOf, roundAxis } from '../../../src-shared/charts/axes.ts';
import type { Palette } from '../../../src-shared/charts/palette.ts';
import type { ChartOption } from '../../../src-shared/charts/theme.ts';
import type { Point } from '../../../src-shared/models/drawing/drawing.ts';
import { formatExact } from '../../../src-shared/quantities/format.ts';

/** Viridis: even in lightness, and readable in grey and to the colour-blind. */
const RAMP = ['#440154', '#46327e', '#365c8d', '#277f8e', '#1fa187', '#4ac16d', '#a0da39', '#fde725'];
const STOPS = RAMP.map((hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)));
const SHADES = 256;

/** Each shade's red, green, blue and alpha as one word, since blending them for every pixel would hold up typing. */
const SHADE_PIXELS = new Uint32Array(
  Uint8ClampedArray.from({ length: 4 * SHADES }, (_, byte) => {
    const along = (Math.floor(byte / 4) / (SHADES - 1)) * (STOPS.length - 1);
    const [below = 255, above = 255] = [Math.floor(along), Math.ceil(along)].map((stop) => STOPS[stop]?.[byte % 4]);
    return below + (above - below) * (along % 1);
  }).buffer,
);

interface Raster {
  /** From the bottom row up. NaN is left blank. */
  readonly rows: readonly (readonly number[])[];
  /** The corners that the rows fill. */
  readonly from: Point;
  readonly to: Point;
  readonly names: { x: string; y: string; z: string };
  /** Above 1, each value is a sharp square instead of blending into its neighbours. */
  readonly pixelsPerCell: number;
}

function paint({ rows, pixelsPerCell }: Raster, least: number, most: number): HTMLCanvasElement {
  const image = new ImageData((rows[0]?.length ?? 1) * pixelsPerCell, rows.length * pixelsPerCell);
  const pixels = new Uint32Array(image.data.buffer);
  const shadesPerUnit = (SHADES - 1) / (most - least || 1);
  for (let y = 0; y < image.height; y++) {
    const row = rows[rows.length - 1 - Math.floor(y / pixelsPerCell)] ?? [];
    for (let x = 0; x < image.width; x++) {
      const shade = Math.round((Number(row[Math.floor(x / pixelsPerCell)]) - least) * shadesPerUnit);
      if (!Number.isNaN(shade)) pixels[y * image.width + x] = SHADE_PIXELS[shade] ?? 0;
    }
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

/** A grid of values as one picture with a colour scale. As ten thousand heat-map cells it would hold up the page. */
export function rasterOption(raster: Raster, palette: Palette): ChartOption & { series: CustomSeriesOption[] } {
  const { from, to, names } = raster;
  const [low, high] = extremesOf(raster.rows.flatMap(extremesOf));
  const { min: least, max: most } = roundAxis([low, high], 20);
  const image = paint(raster, least, most);
  const bare = { splitLine: { show: false } };
  return {
    grid: { right: 104, outerBounds: { left: 2, right: 104, top: 2, bottom: 2 } },
    xAxis: { name: names.x, ...exactAxis(from[0], to[0], 6), ...bare },
    yAxis: { name: names.y, ...exactAxis(from[1], to[1], 6), ...bare },
    visualMap: {
      type: 'continuous',
      show: low <= high,
      seriesIndex: 0,
      min: least,
      max: most,
      hoverLink: false,
      right: 0,
      top: 'middle',
      itemWidth: 10,
      itemHeight: 130,
      inRange: { color: RAMP },
      text: [`${names.z}\n${formatExact(most)}`, formatExact(least)],
      textStyle: { color: palette.muted, fontSize: 11, lineHeight: 15 },
    },
    series: [
      {
        type: 'custom',
        silent: true,
        data: [[...from]],
        renderItem(_item, api) {
          const [left = 0, bottom = 0] = api.coord([...from]);
          const [right = 0, top = 0] = api.coord([...to]);
          return { type: 'image', style: { image, x: left, y: top, width: right - left, height: bottom - top } };
        },
      },
    ],
  };
}

import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { clamp } from '../../numerics/vectors.ts';
import { isErrorBars } from '../error-bars.ts';
import type { Palette } from '../palette.ts';
import { withSize } from '../parity.ts';
import { type ChartOption, FONT_PX, seriesColours, themeOf } from '../theme.ts';
import { createInk } from './ink.ts';
import { createMarkers, legendOption, letterOf, panelOption, seriesOf } from './print-option.ts';
import { moved, shapesOf, text } from './print-svg.ts';
import { COLUMN_MM, type FigureSettings, FONTS } from './settings.ts';

use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  SVGRenderer,
]);

const PT_PER_MM = 72 / 25.4;
/** A panel needs this many times the size of its text, across and down. */
const MIN_PANEL = { width: 13, height: 9 };
const PANEL_ASPECT = 0.8;
const TALLEST_PANEL_MM = 80;
const NOTE_HEIGHT = 15;
/** Clear of the vertical axis's name, which may be as long as the panel is high. */
const LETTER_X = 24;

export interface Panel {
  readonly title: string;
  /** The height is in the chart's own pixels. */
  optionAt(height: number): ChartOption;
}

export interface FigureContent {
  readonly panels: readonly Panel[];
  readonly isSimulated: boolean;
  /** The palette that the panels were built with. */
  readonly screen: Palette;
}

export interface Drawing {
  readonly svg: string;
  readonly widthMm: number;
  readonly heightMm: number;
  readonly hasErrorBars: boolean;
  /** The text leaves the plots too little room. */
  readonly isCrowded: boolean;
}

/** As many columns as fit, but no more than fill the rows evenly: four panels stand two by two. */
export function layoutOf(count: number, { widthMm, fontPt, columns: chosen, panelHeightMm }: FigureSettings) {
  const fitting = clamp(Math.floor((widthMm * PT_PER_MM) / (MIN_PANEL.width * fontPt)), 1, 3);
  const even = Math.ceil(count / Math.ceil(count / fitting));
  // A few panels in a single column of the page are better read one above the other.
  const columns = Math.min(count, chosen ?? (count <= 3 && widthMm <= COLUMN_MM.single ? 1 : even));
  const rows = Math.ceil(count / columns);
  const aspect = columns === 1 && rows > 1 ? 0.6 : PANEL_ASPECT;
  const leastMm = (1.6 * MIN_PANEL.height * fontPt) / PT_PER_MM;
  const heightMm = panelHeightMm ?? Math.round(clamp((aspect * widthMm) / columns, leastMm, TALLEST_PANEL_MM));
  return { columns, rows, panelHeightMm: heightMm };
}

/**
 * Charts are laid out for text of FONT_PX. So each is drawn at the size at which that text would be right, and all
 * is then scaled to the paper: lines, markers and gaps keep their proportion to the text.
 */
export function drawFigure({ panels, isSimulated, screen }: FigureContent, settings: FigureSettings): Drawing {
  const ptPerPx = settings.fontPt / FONT_PX;
  const pxOf = (mm: number) => (mm * PT_PER_MM) / ptPerPx;
  const { columns, rows, panelHeightMm } = layoutOf(panels.length, settings);
  const width = pxOf(settings.widthMm);
  const size = { width: width / columns, height: pxOf(panelHeightMm) };
  const font = FONTS[settings.font];
  const isGreyscale = settings.ink === 'greyscale';
  const ink = createInk(screen, isGreyscale);

  const { tooltip: _, ...theme } = themeOf(screen, font);

  function draw(option: ChartOption, area: typeof size) {
    const chart = init(null, theme, { renderer: 'svg', ssr: true, ...area });
    try {
      chart.setOption(option);
      const shapes = shapesOf(chart.renderToSVGString(), ink);
      const bottoms = chart
        .getZr()
        .storage.getDisplayList(true)
        .map((shape) => shape.getPaintRect())
        .map(({ y, height }) => y + height);
      return { shapes, bottom: bottoms.reduce((a, b) => Math.max(a, b), 0) };
    } finally {
      chart.dispose();
    }
  }

  const withMarkers = createMarkers(screen);
  const charts = panels.map(({ optionAt }) => {
    const option = optionAt(size.height);
    const all = seriesOf(option, seriesColours(screen));
    const kept = all.filter((series) => settings.hasErrorBars || !isErrorBars(series));
    return { option, hasErrorBars: all.some(isErrorBars), series: isGreyscale ? kept.map(withMarkers) : kept };
  });
  const keys = legendOption(charts.map(({ series }) => series));
  const legend = keys ? draw(keys, { width, height: 2000 }) : { shapes: '', bottom: 0 };
  const isLettered = settings.hasLetters && panels.length > 1;
  const drawn = charts.map(({ option, series }, index) => {
    const letter = isLettered ? text(LETTER_X, 7, `(${letterOf(index)})`, 'font-weight="bold"') : '';
    const [x, y] = [(index % columns) * size.width, legend.bottom + Math.floor(index / columns) * size.height];
    return moved(x, y, draw(withSize(panelOption(option, series, size.width, font), size), size).shapes + letter);
  });

  const height = legend.bottom + rows * size.height + (isSimulated ? NOTE_HEIGHT : 0);
  const note = isSimulated
    ? moved(width - 2, height - NOTE_HEIGHT / 2, text(0, 0, 'Simulated data', 'text-anchor="end"'))
    : '';
  const heightMm = Math.ceil((10 * height * ptPerPx) / PT_PER_MM) / 10;
  const [widthPt, heightPt] = [settings.widthMm, heightMm].map((mm) => (mm * PT_PER_MM).toFixed(3));
  const svg = `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1" width="${settings.widthMm}mm" height="${heightMm}mm" viewBox="0 0 ${widthPt} ${heightPt}">
<rect width="${widthPt}" height="${heightPt}" fill="#fff"/>
<g transform="scale(${ptPerPx.toFixed(6)})" font-family="${font}" font-size="${FONT_PX}">
${[legend.shapes, ...drawn, note].join('\n')}
</g>
</svg>
`;
  return {
    svg,
    widthMm: settings.widthMm,
    heightMm,
    hasErrorBars: charts.some(({ hasErrorBars }) => hasErrorBars),
    isCrowded: size.width < MIN_PANEL.width * FONT_PX || size.height < MIN_PANEL.height * FONT_PX,
  };
}

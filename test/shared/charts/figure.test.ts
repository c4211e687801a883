import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sweepOption } from '../../../src-renderer/prediction/options/sweep-option.ts';
import { errorBars } from '../../../src-shared/charts/error-bars.ts';
import { drawFigure, layoutOf } from '../../../src-shared/charts/figure/draw-figure.ts';
import { rgbOf } from '../../../src-shared/charts/figure/ink.ts';
import { letterOf } from '../../../src-shared/charts/figure/print-option.ts';
import { DEFAULT_SETTINGS } from '../../../src-shared/charts/figure/settings.ts';
import { PAPER, TOKENS } from '../../../src-shared/charts/palette.ts';

const paletteOf = (surface, text, muted, axial, feed) => ({
  ...Object.fromEntries(['line', 'line-strong', 'cross', 'displacement', 'simulated'].map((token) => [token, muted])),
  ...{ surface, text, muted, axial, feed },
});
const light = paletteOf(
  'rgb(255, 255, 255)',
  'rgb(24, 33, 43)',
  'rgb(86, 98, 112)',
  'rgb(0, 114, 178)',
  'rgb(189, 82, 0)',
);
const dark = paletteOf(
  'rgb(23, 28, 34)',
  'rgb(227, 232, 238)',
  'rgb(154, 167, 181)',
  'rgb(86, 180, 233)',
  'rgb(240, 160, 64)',
);

const chart = (palette, names = ['Axial', 'Feed']) => ({
  legend: { show: false },
  xAxis: { name: 'Feed rate (mm/min)' },
  yAxis: { name: 'Force (N)' },
  series: [
    { type: 'scatter', name: names[0], color: palette.axial, data: [[20, 10]] },
    { type: 'scatter', name: names[1], color: palette.feed, data: [[30, 5]] },
    { type: 'scatter', name: 'Not drawn', data: [] },
    errorBars('± 1 sd', [[20, 9, 11]], palette.axial),
  ],
});
const draw = (settings = {}, { screen = light, options = [chart(screen)], isSimulated = false } = {}) =>
  drawFigure(
    { panels: options.map((option) => ({ title: '', optionAt: () => option })), isSimulated, screen },
    { ...DEFAULT_SETTINGS, ...settings },
  );
const textsOf = ({ svg }) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
const coloursOf = ({ svg }) => new Set([...svg.matchAll(/"rgb\(([\d,]+)\)"/g)].map(([, rgb]) => rgb));

describe('a saved figure', () => {
  test.each([
    [85, 8],
    [175, 10.5],
  ])('is %d mm wide with text of %d pt', (widthMm, fontPt) => {
    const { svg } = draw({ widthMm, fontPt, font: 'Times New Roman' });
    const [, mm, units] = /<svg[^>]* width="([\d.]+)mm"[^>]* viewBox="0 0 ([\d.]+)/.exec(svg);
    const [, scale, size] = /scale\(([\d.]+)\)" font-family="'Times New Roman'[^"]*" font-size="(\d+)"/.exec(svg);
    expect(Number(mm)).toBe(widthMm);
    expect((size * scale * (mm / units) * 72) / 25.4).toBeCloseTo(fontPt, 3);
    expect(svg.match(/font-size|font-family/g)).toHaveLength(2);
  });

  test('is the same from the dark theme as from the light one, on white', () => {
    const withoutIds = ({ svg }) => svg.replace(/zr\d+/g, '');
    expect(withoutIds(draw({}, { screen: dark }))).toBe(withoutIds(draw()));
    expect(draw({}, { screen: dark }).svg).toMatch(/<rect [^>]*fill="#fff"/);
    expect(coloursOf(draw({}, { screen: dark }))).toContain('0,114,178');
  });

  test('has only greys in greyscale, and a marker of another shape for each series', () => {
    const grey = draw({ ink: 'greyscale' });
    expect([...coloursOf(grey)].filter((rgb) => new Set(rgb.split(',')).size > 1)).toEqual([]);
    const shapesOf = ({ svg }) => new Set([...svg.matchAll(/<path d="([^"]*)" transform="matrix/g)].map(([, d]) => d));
    expect([shapesOf(draw()).size, shapesOf(grey).size]).toEqual([1, 2]);
  });

  test('names every series that is drawn once, and its panels where one sign has two meanings', () => {
    const texts = textsOf(draw({}, { options: [chart(light), chart(light, ['Axial', 'Scaled'])] }));
    expect(texts.slice(0, 4)).toEqual(['Axial', 'Feed (a)', 'Scaled (b)', '± 1 sd']);
    expect(texts).not.toContain('Not drawn');
    expect(texts.filter((text) => /^\(.\)$/.test(text))).toEqual(['(a)', '(b)']);
  });

  test.each([
    [['dry', 'flood', 'minimum quantity lubrication']],
    [['Kühlschmierstoff', 'Minimalmengenschmierung', 'Trockenbearbeitung']],
    [['1000', '2000', '3000', '4000', '5000', '6000', '7000']],
  ])('names each of the levels %j in a narrow panel', (data) => {
    const levels = { xAxis: { type: 'category', data }, yAxis: {}, series: [{ type: 'bar', data: data.map(() => 1) }] };
    const texts = textsOf(draw({ columns: 2 }, { options: [levels, chart(light)] }));
    expect(texts.join('').replaceAll(' ', '')).toContain(data.join('').replaceAll(' ', ''));
  });

  test('shows the sign of a scaled trial in its legend, and both ends of a narrow sweep', () => {
    const range = { key: 'spindle_rpm', min: 2000, max: 5000 };
    const marks = [{ label: 'Slot 1', output: 'axial_n', x: 3000, force: 40, scaled: true }];
    const sweep = sweepOption(
      { range, trusted: range, current: 3000, curves: [], others: [], marks },
      { palette: light, colourOf: () => light.axial, showsScaled: true, markName: 'Measured', isFigure: true },
    );
    const figure = draw({ columns: 2 }, { options: [sweep, sweep] });
    const [legend] = figure.svg.split('Axial, scaled from other conditions');
    expect(legend).toMatch(/<path [^>]*stroke="rgb\(0,114,178\)"(?![^>]*stroke-width="0")/);
    expect(textsOf(figure)).toEqual(expect.arrayContaining(['2000', '5000']));
  });

  test('keeps the lines of a label apart', () => {
    const { svg } = draw({}, { options: [{ ...chart(light), xAxis: { name: 'Speed\nDepth' } }] });
    const yOf = (word) => Number(new RegExp(` y="([\\d.-]+)"[^>]*>${word}<`).exec(svg)[1]);
    expect(yOf('Depth') - yOf('Speed')).toBe(12);
  });

  test('can leave out the error bars, and with them their key', () => {
    const [bare, full] = [draw({ hasErrorBars: false }), draw()];
    expect(textsOf(bare)).not.toContain('± 1 sd');
    expect(full.svg.match(/<path/g).length - bare.svg.match(/<path/g).length).toBeGreaterThanOrEqual(3);
    expect(bare.hasErrorBars).toBe(true);
  });

  test('says that simulated data are simulated', () => {
    expect(textsOf(draw({}, { isSimulated: true }))).toContain('Simulated data');
    expect(textsOf(draw())).not.toContain('Simulated data');
  });

  test('keeps a user’s text as text', () => {
    const { svg } = draw({}, { options: [chart(light, ['<script>&', 'a\u0001 fill="#f00"'])] });
    expect(textsOf({ svg }).slice(0, 2)).toEqual(['&lt;script&gt;&amp;', 'a  fill=&quot;#f00&quot;']);
  });

  test('grows by its legend, so that a long one covers no data', () => {
    const long = ['Axial force, another trial scaled by the model', 'Feed force, another trial scaled by the model'];
    expect(draw({}, { options: [chart(light, long)] }).heightMm).toBeGreaterThan(draw().heightMm + 2);
  });

  test('warns when the text crowds the plot', () => {
    expect([draw().isCrowded, draw({ widthMm: 40, fontPt: 12 }).isCrowded]).toEqual([false, true]);
  });
});

test('panels fill their rows evenly, and are lettered past z', () => {
  const columns = (widthMm) =>
    [1, 2, 3, 4, 5].map((count) => layoutOf(count, { ...DEFAULT_SETTINGS, widthMm }).columns);
  expect(columns(85)).toEqual([1, 1, 1, 2, 2]);
  expect(columns(175)).toEqual([1, 2, 3, 2, 3]);
  expect([0, 25, 26].map(letterOf)).toEqual(['a', 'z', 'aa']);
});

test('the colours on paper are the light theme’s', () => {
  const css = readFileSync(new URL('../../../src-renderer/ui/base.css', import.meta.url), 'utf8');
  for (const token of TOKENS) {
    expect(rgbOf(PAPER[token]), token).toBe(rgbOf(new RegExp(`--${token}: light-dark\\((#\\w+)`).exec(css)[1]));
  }
});

import { expect, test } from 'vitest';
import { exactAxis, forceAxis, paddedAxis, roundAxis, roundTicks } from '../../../src-shared/charts/axes.ts';
import { drawFigure } from '../../../src-shared/charts/figure/draw-figure.ts';
import { DEFAULT_SETTINGS } from '../../../src-shared/charts/figure/settings.ts';
import { PAPER } from '../../../src-shared/charts/palette.ts';
import { parityPlot, withSize } from '../../../src-shared/charts/parity.ts';
import { forceContours, labelPlaces } from '../../../src-shared/charts/results/contour-lines.ts';
import { bandSeries } from '../../../src-shared/charts/series.ts';
import { forceMap } from '../../../src-shared/prediction/force-map.ts';
import { splitAtUnits } from '../../../src-shared/text/number-with-unit.ts';

const svgOf = (options, settings = {}) =>
  drawFigure(
    { panels: options.map((option) => ({ title: '', optionAt: () => option })), isSimulated: false, screen: PAPER },
    { ...DEFAULT_SETTINGS, ...settings },
  ).svg;
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);

test('ticks are round, and an end that is not round has none', () => {
  expect(roundTicks(1.03, 2.33)).toEqual([1.5, 2]);
  expect(roundTicks(0.1, 0.3, 4)).toEqual([0.1, 0.15, 0.2, 0.25, 0.3]);
  expect(roundTicks(1.1, 1.9, 1).length).toBeGreaterThan(1);
  expect(roundAxis([0, 11_889], 7)).toEqual({ min: 0, max: 12_000, interval: 2000 });
  expect(roundAxis([-0.31, 0.3, Number.NaN])).toEqual({ min: -0.4, max: 0.4, interval: 0.2 });
  expect(textsOf(svgOf([{ xAxis: exactAxis(1.03, 2.33), yAxis: { show: false }, series: [] }]))).toEqual(['1.5', '2']);
});

test('a narrow panel labels both ends of its axis, and fewer ticks between them', () => {
  const option = { xAxis: exactAxis(2500, 4500), yAxis: { name: 'Force (N)' }, series: [] };
  expect(textsOf(svgOf([option, option], { columns: 2, hasLetters: false })).slice(-3)).toEqual([
    '2500',
    '3500',
    '4500',
  ]);
});

test('a very wide band does not flatten its curve, and is named as cut off', () => {
  expect(forceAxis('F', [12], [{ force: 14, low: 1, high: 800 }])).toEqual({
    name: 'F, band cut off',
    min: 0,
    max: 50,
    interval: 10,
  });
  expect(forceAxis('F', [], [{ force: 10, low: 5, high: 20 }])).toMatchObject({ name: 'F', max: 20 });
});

test('an unknown value does not move an axis', () => {
  expect(paddedAxis([20_000, NaN, 30_000])).toEqual(paddedAxis([20_000, 30_000]));
});

test.each([
  [85, 40],
  [85, 120],
  [175, 60],
])('a parity plot of %d × %d mm has a diagonal at 45°', (widthMm, panelHeightMm) => {
  const svg = svgOf([parityPlot([3, 24], [], PAPER)], { widthMm, panelHeightMm });
  const [x1, y1, x2, y2] = /<path d="M(\S+) (\S+)L(\S+) (\S+)"[^>]*stroke-dasharray/.exec(svg).slice(1).map(Number);
  expect(x2 - x1).toBeGreaterThan(50);
  expect(y1 - y2).toBeCloseTo(x2 - x1, 0);
});

test('a parity plot has equal axes that hold negative values too', () => {
  const { xAxis, yAxis, grid } = withSize(parityPlot([-3, 24], [], PAPER), { width: 400, height: 700 });
  expect([xAxis.min, xAxis.max, yAxis.min, yAxis.max]).toEqual([-5, 25, -5, 25]);
  expect(grid.width).toBe(grid.height);
});

test('a force map has contours at round forces, and each gets a label', () => {
  const [x, y] = ['x', 'y'].map((key) => ({ key, min: 0, max: 1 }));
  const predict = (at) => ({ ok: true, forces: { f: 7.3 + 6 * at.x + 5 * at.y } });
  const contours = forceContours(forceMap(predict, { inputs: {}, output: 'f', x, y }, 50));
  expect(contours.map(({ value }) => value)).toEqual([8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18]);
  const labels = labelPlaces(contours, []);
  expect(labels.length).toBeGreaterThanOrEqual(10);
  for (const { value, at } of labels) expect(7.3 + 6 * at[0] + 5 * at[1]).toBeCloseTo(value, 9);
});

test('in one colour, the first band is filled and the second is hatched', () => {
  const points = [0, 1].map((x) => ({ x, low: 1, high: 2 }));
  const [filled, hatched] = [0, 1].map((index) =>
    svgOf([{ xAxis: {}, yAxis: {}, series: [bandSeries(points, { colour: PAPER.axial, index })] }], {
      ink: 'greyscale',
    }),
  );
  const looks = (svg) => [/<polygon[^>]*fill-opacity="0.16"/.test(svg), /d="(M[^ML"]+L[^ML"]+){20}/.test(svg)];
  expect([looks(filled), looks(hatched)]).toEqual([
    [true, false],
    [false, true],
  ]);
});

test('a number is kept with its unit', () => {
  expect(splitAtUnits('At 4 µm and 30 mm/min, 3 Newtons are −1.5 %.').filter((_, i) => i % 2 === 1)).toEqual([
    '4 µm',
    '30 mm/min',
    '−1.5 %',
  ]);
});

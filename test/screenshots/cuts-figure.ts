import assert from 'node:assert/strict';
import { init } from 'echarts';
import { analyze } from '../../src-shared/cuts/analyze.ts';
import { line, profileWith, sampled } from '../support/signals.ts';

const SIZE = { width: 1000, height: 380 };
const RATE_HZ = 100;
const PADDING_S = 56;
const INK = '#1c2330';

/** Two levels with a dip and a knock, then a short touch. The zero drifts, and zeros pad the end. */
function syntheticRun() {
  const load = line('0:0 7:0 10:10 19:10 19.4:7.5 19.8:10 26:10 27:16 38:16 41:0 47:0 47.7:9 48.4:0 62:0');
  const force = (t) => (t >= PADDING_S ? 0 : 4 + 0.025 * t + load(t) + (Math.abs(t - 32) < 0.03 ? 10 : 0));
  const noise = (t) => (t >= PADDING_S ? 0 : 0.08 + 0.03 * load(t));
  return sampled(force, { rateHz: RATE_HZ, seconds: load.seconds, noise });
}

const shaded = (spans, color, name) =>
  spans.map((span) => [{ xAxis: span.startS, name: name(span), itemStyle: { color } }, { xAxis: span.endS }]);

const note = (value, formatter, position) => ({ value, label: { show: true, formatter, position, color: INK } });

function chartOption(samples, { air, contacts, cuts, leftOut }) {
  const plain = { type: 'line', symbol: 'none' };
  const axis = { type: 'value', nameLocation: 'middle', nameGap: 28, splitLine: { show: false } };
  const areas = [
    ...shaded(air, '#d3eaf9', () => 'Air'),
    ...shaded(cuts, '#fae8c6', ({ means }) => `Cut: ${means[0].toFixed(1)} N`),
    ...shaded(leftOut, '#c9c9c9', ({ startS, endS }) => (endS - startS > 1 ? 'Padding:\nleft out' : '')),
  ];
  return {
    animation: false,
    backgroundColor: 'white',
    textStyle: { fontSize: 14, fontFamily: 'sans-serif' },
    grid: { left: 56, right: 16, top: 12, bottom: 48 },
    xAxis: {
      ...axis,
      name: 'Time (s)',
      max: 'dataMax',
      axisLine: { onZero: false },
      axisLabel: { showMaxLabel: false },
    },
    yAxis: { ...axis, name: 'Force (N), synthetic', min: -5, max: 35 },
    series: [
      {
        ...plain,
        data: Array.from(samples, (force, i) => [i / RATE_HZ, force]),
        lineStyle: { color: INK, width: 0.6 },
        markArea: { data: areas, label: { position: 'insideTop', color: INK } },
      },
      {
        type: 'line',
        data: air.map(({ atS, levels }) => [atS, levels[0]]),
        color: '#0b6aa2',
        lineStyle: { type: 'dotted' },
      },
      ...contacts.map(({ startS, endS }) => ({
        ...plain,
        data: [startS, endS].map((timeS) => [timeS, 1]),
        lineStyle: { color: '#009e73', width: 6 },
      })),
      {
        type: 'scatter',
        symbolSize: 0,
        itemStyle: { opacity: 1 },
        data: [
          note([24, 0.5], 'Contact with two cuts', 'bottom'),
          note([47.7, 0.5], 'Contact with no cut', 'bottom'),
          note([19.4, 11], 'Short dip: part of the cut', 'bottom'),
          note([32.2, 28], 'Knock: left out', 'right'),
          note([35, 5], 'Drift line', 'top'),
        ],
      },
    ],
  };
}

/** The picture of docs/cuts.md. Its windows and means come from the real analysis. */
export async function drawCuts(browser, save) {
  const run = syntheticRun();
  const analysis = analyze(profileWith(run));
  const found = [analysis.contacts, analysis.cuts, analysis.leftOut].map(({ length }) => length);
  assert.deepEqual(found, [2, 2, 2], 'The notes in the picture need two contacts, two cuts and two left-out parts.');

  const chart = init(null, null, { renderer: 'svg', ssr: true, ...SIZE });
  chart.setOption(chartOption(run.channels[0], analysis));
  const page = await browser.newPage({ viewport: SIZE });
  await page.setContent(`<body style="margin: 0">${chart.renderToSVGString()}</body>`);
  chart.dispose();
  await save(page, 'cuts');
  await page.close();
}

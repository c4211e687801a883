import type { LineSeriesOption, ScatterSeriesOption } from 'echarts';
import type { Run } from '../../../../src-shared/contract/run.ts';
import { quantityHeading } from '../../../../src-shared/format.ts';
import { defaultRole, quantityOf } from '../../../../src-shared/quantities.ts';
import { isForceRole } from '../../../../src-shared/roles.ts';
import type { Database } from '../../../store/database.ts';
import { Sketch } from '../../sketch.ts';
import { runContent } from '../run-content.ts';
import type { Comparison, SessionContent } from '../session-content.ts';
import { html, type Markup } from './html.ts';
import { INK, ROLE_COLOURS } from './style.ts';
import { svgChart } from './svg-chart.ts';

const LARGE = { width: 340, height: 215 };
const SMALL = { width: 230, height: 135 };
/** A shape for each force as well as a colour, for a printer without colour. */
const SHAPES = [
  { symbol: 'circle', glyph: '●' },
  { symbol: 'triangle', glyph: '▲' },
  { symbol: 'rect', glyph: '■' },
];

type Observed = SessionContent['observations'][number];
type Point = (observed: Observed, comparison: Comparison) => (number | undefined)[];

const forcesOf = ({ model, session }: SessionContent) =>
  model.outputs.map((key, index) => ({
    key,
    index,
    colour: ROLE_COLOURS[session.outputRoles[key] ?? defaultRole(key)],
    ...SHAPES[index % SHAPES.length],
  }));

function points(content: SessionContent, pointOf: Point, isHollow = false): ScatterSeriesOption[] {
  const kept = content.observations.filter(({ excluded }) => !excluded);
  return forcesOf(content).map(({ index, colour, symbol }) => ({
    type: 'scatter',
    symbol,
    symbolSize: isHollow ? 10 : 6,
    itemStyle: isHollow ? { color: 'none', borderColor: colour, borderType: [2, 1.5], opacity: 1 } : { color: colour },
    data: kept
      .map((observed) => pointOf(observed, observed.comparisons[index] as Comparison))
      .filter((point): point is number[] => point.every(Number.isFinite)),
  }));
}

function parityPlot(content: SessionContent): Markup | false {
  const series = points(content, (_, { predicted, measured }) => [predicted, measured]);
  const largest = series.flatMap(({ data }) => (data as number[][]).flat()).reduce((a, b) => Math.max(a, b), 0);
  const equality: LineSeriesOption = {
    type: 'line',
    symbol: 'none',
    lineStyle: { color: INK.muted, width: 1, type: 'dashed' },
    data: [0, largest].map((force) => [force, force]),
  };
  const chart = () => svgChart(LARGE, { name: 'Predicted (N)' }, { name: 'Measured (N)' }, [equality, ...series]);
  return largest > 0 && html`<figure>${chart()}</figure>`;
}

/** The parity plot, and the forces against each factor that was varied. */
export function observationPlots(content: SessionContent): Markup {
  const key = forcesOf(content).map(
    ({ key, colour, glyph }) => html`<span style="color: ${colour}">${glyph}</span> ${quantityOf(key).label} &ensp;`,
  );
  const againstFactors = content.variedKeys.map((factor) => {
    const chart = svgChart(LARGE, { name: quantityHeading(factor), scale: true }, { name: 'Force (N)' }, [
      ...points(content, ({ inputs }, { predicted }) => [inputs[factor], predicted], true),
      ...points(content, ({ inputs }, { measured }) => [inputs[factor], measured]),
    ]);
    return html`<figure>${chart}</figure>`;
  });
  return html`<p class="muted" style="break-after: avoid">${key} Filled: measured. Dashed: predicted at that
observation's conditions. Excluded observations are left out.</p>${parityPlot(content)}${againstFactors}`;
}

/** A run's raw forces from their least to their greatest, with its steady cuts shaded. */
export function tracePlot(db: Database, { id }: Run): Markup | false {
  const { run, samples, cuts } = runContent(db, { id });
  const [stream] = run.streams;
  if (!stream?.length || !stream.channels.some(({ role }) => isForceRole(role))) return false;
  const sketches = stream.channels.map(() => new Sketch());
  for (const { channels } of samples(stream)) for (const [c, values] of channels.entries()) sketches[c]?.add(values);
  const series = stream.channels.flatMap(({ role }, c): LineSeriesOption[] => {
    const { lows, highs, samplesPerStretch } = sketches[c] as Sketch;
    if (!isForceRole(role)) return [];
    const timeOf = (i: number) => stream.startS + (i * samplesPerStretch) / stream.rateHz;
    const data = lows.flatMap((low, i) => [low, highs[i] ?? low].map((force) => [timeOf(i), force]));
    return [
      { type: 'line', symbol: 'none', lineStyle: { color: ROLE_COLOURS[role], width: 0.7, opacity: 0.75 }, data },
    ];
  });
  const windows: LineSeriesOption = {
    type: 'line',
    markArea: {
      itemStyle: { color: '#18212b1a' },
      data: cuts.map(({ startS, endS }) => [{ xAxis: startS }, { xAxis: endS }]),
    },
  };
  const time = { name: 'Time (s)', scale: true, splitNumber: 3 };
  const chart = svgChart(SMALL, time, { name: 'Force (N)', splitNumber: 3 }, [windows, ...series]);
  return html`<figure class="trace"><figcaption>${run.name}</figcaption>${chart}</figure>`;
}

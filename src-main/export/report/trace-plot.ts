import type { LineSeriesOption } from 'echarts';
import { roundAxis, roundTicks } from '../../../src-shared/charts/axes.ts';
import { PAPER } from '../../../src-shared/charts/palette.ts';
import type { Run } from '../../../src-shared/contract/run.ts';
import { isForceRole } from '../../../src-shared/quantities/roles.ts';
import { BucketSeries } from '../../../src-shared/signal/bucket-series.ts';
import type { Database } from '../../store/database.ts';
import { runContent } from '../run-content.ts';
import { html, type Markup } from './html.ts';
import { svgChart } from './svg-chart.ts';

const SMALL = { width: 230, height: 135 };

/** A run's raw forces from their least to their greatest, with its steady cuts shaded. */
export function tracePlot(db: Database, { id }: Run): Markup | false {
  const { run, samples, cuts } = runContent(db, { id });
  const [stream] = run.streams;
  if (!stream?.length || !stream.channels.some(({ role }) => isForceRole(role))) return false;
  const thumbnails = stream.channels.map(() => new BucketSeries());
  for (const { channels } of samples(stream)) for (const [c, values] of channels.entries()) thumbnails[c]?.add(values);
  const forces = [0];
  const series = stream.channels.flatMap(({ role }, c): LineSeriesOption[] => {
    const thumbnail = thumbnails[c];
    if (!thumbnail || !isForceRole(role)) return [];
    const { lows, highs } = thumbnail.envelope();
    forces.push(...lows, ...highs);
    const timeOf = (i: number) => stream.startS + (i * thumbnail.samplesPerBucket) / stream.rateHz;
    const data = lows.flatMap((low, i) => [low, highs[i] ?? low].map((force) => [timeOf(i), force]));
    return [{ type: 'line', symbol: 'none', lineStyle: { color: PAPER[role], width: 0.7, opacity: 0.75 }, data }];
  });
  const windows: LineSeriesOption = {
    type: 'line',
    markArea: {
      itemStyle: { color: '#18212b1a' },
      data: cuts.map(({ startS, endS }) => [{ xAxis: startS }, { xAxis: endS }]),
    },
  };
  const endS = stream.startS + stream.length / stream.rateHz;
  const axis = (name: string, min: number, max: number) => ({ name, min, max, ticks: roundTicks(min, max) });
  const { min, max } = roundAxis(forces, 8);
  const chart = svgChart(SMALL, axis('Time (s)', stream.startS, endS), axis('Force (N)', min, max), [
    windows,
    ...series,
  ]);
  return html`<figure class="trace"><figcaption>${run.name}</figcaption>${chart}</figure>`;
}

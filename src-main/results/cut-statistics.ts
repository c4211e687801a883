/** The mean, deviation and peak of every channel in each observation of a run. */
import { createHash } from 'node:crypto';
import type { Analysis, Cut, Span } from '../../src-shared/contract/analysis.ts';
import type { Channel } from '../../src-shared/contract/common.ts';
import type { Stream } from '../../src-shared/contract/run.ts';
import { type Baseline, baselineOf } from '../../src-shared/cuts/baseline.ts';
import { measuredChannels } from '../../src-shared/cuts/other-clocks.ts';
import { groupCuts, sizeOver } from '../../src-shared/cuts/passes.ts';
import { inOrder, overlap } from '../../src-shared/cuts/spans.ts';
import { largest, mean, sum } from '../../src-shared/numerics/statistics.ts';
import { isForceRole } from '../../src-shared/quantities/roles.ts';
import { cuttingSeconds, engagementsOf } from '../../src-shared/results/removed-volume.ts';
import { addBucket, COUNT, FIELDS, MAX, MEAN, MIN, SQUARES } from '../../src-shared/signal/buckets.ts';
import { columnsOf, levelWithin, readExactly, samplesIn } from '../runs/reading.ts';
import type { Database } from '../store/database.ts';
import type { ResultRun } from '../store/result-runs.ts';

/** The drift line is taken off in at least this many steps. Within one it is straight and all but level. */
const STEPS = 32;
const MAX_REMEMBERED = 50_000;

export interface ChannelFigures {
  readonly channel: Channel;
  /** The level in air is taken off its mean and its peak. */
  readonly isZeroed: boolean;
  readonly mean: number;
  /** The mean's standard error. Where the analysis has none, it is that of independent samples. */
  readonly error: number;
  /** Of the samples about their own cut's mean. */
  readonly deviation: number;
  /** The size of the sample farthest from zero. */
  readonly peak: number;
}

export interface ObservationStatistics {
  readonly channels: readonly ChannelFigures[];
  /** How long the run had cut for at the middle of this observation. */
  readonly cuttingS: number;
}

/** The cut without the glitches, knocks and padding that its mean leaves out too. */
function keptParts(cut: Span, leftOut: readonly Span[]): Span[] {
  const parts: Span[] = [];
  let startS = cut.startS;
  for (const gap of inOrder(leftOut.filter((span) => overlap(span, cut)))) {
    if (gap.startS > startS) parts.push({ startS, endS: gap.startS });
    startS = Math.max(startS, gap.endS);
  }
  return startS < cut.endS ? [...parts, { startS, endS: cut.endS }] : parts;
}

/** A bucket for each channel of the stream. */
function totalsIn(
  db: Database,
  stream: Stream,
  spans: readonly Span[],
  baselines: readonly Baseline[],
): Float64Array[] {
  const totals = stream.channels.map(() => new Float64Array(FIELDS));
  for (const span of spans) {
    const range = samplesIn(stream, span);
    const samplesPerStep = (range.to - range.from) / STEPS;
    for (const reading of readExactly(db, stream, range, levelWithin(samplesPerStep))) {
      for (const [c, total] of totals.entries()) {
        const valuesPerStep = Math.max(1, Math.floor(samplesPerStep / reading.size));
        const steps = columnsOf(stream, reading, c, valuesPerStep, baselines[c] as Baseline);
        for (let at = 0; at < steps.length; at += FIELDS) addBucket(steps, at, total, 0);
      }
    }
  }
  return totals;
}

/** The mean is the analysis's where it has one, so that it is the number that Runs and Calibrate show. */
function meanOf({ role }: Channel, place: number, cuts: readonly Cut[], totals: readonly Float64Array[]): number {
  if (place < 0) return mean(totals.map((total) => total[MEAN] ?? NaN));
  return isForceRole(role)
    ? (sizeOver(cuts, place)?.size ?? NaN)
    : mean(cuts.flatMap(({ means }) => means[place] ?? []));
}

export const forcePlaces = (streams: readonly Stream[]): number[] =>
  measuredChannels(streams).flatMap(({ role }, place) => (isForceRole(role) ? place : []));

function measure(db: Database, streams: readonly Stream[], analysis: Analysis): ObservationStatistics[] {
  const measured = measuredChannels(streams);
  const engagements = engagementsOf(analysis, forcePlaces(streams));
  const views = streams.map((stream) => {
    // A peak-to-peak value is no level that drifts: the tool vibrates in air too.
    const places = stream.channels.map((channel) => (channel.role === 'peak-to-peak' ? -1 : measured.indexOf(channel)));
    return { stream, places, baselines: places.map((place) => baselineOf(analysis, place)) };
  });
  return groupCuts(analysis).map(({ cuts }) => ({
    cuttingS: mean(cuts.map(({ startS, endS }) => cuttingSeconds(engagements, (startS + endS) / 2))),
    channels: views.flatMap(({ stream, places, baselines }) => {
      const byCut = cuts.map((cut) => totalsIn(db, stream, keptParts(cut, analysis.leftOut), baselines));
      return stream.channels.map((channel, c) => {
        const totals = byCut.map((each) => each[c] as Float64Array).filter((total) => total[COUNT]);
        const field = (offset: number) => totals.map((total) => total[offset] ?? NaN);
        const count = sum(field(COUNT));
        const deviation = Math.sqrt(sum(field(SQUARES)) / (count - totals.length));
        return {
          channel,
          isZeroed: (places[c] ?? -1) >= 0,
          mean: meanOf(channel, places[c] ?? -1, cuts, totals),
          error: sizeOver(cuts, places[c] ?? -1)?.error ?? deviation / Math.sqrt(count),
          deviation,
          peak: largest([...field(MIN), ...field(MAX)].map(Math.abs)),
        };
      });
    }),
  }));
}

/** Samples never change, and the table is read again after every edit. */
const remembered = new WeakMap<Database, Map<string, ObservationStatistics[]>>();

/** In the order of the observations' positions. A figure that the samples do not give is not finite. */
export function statisticsOf(db: Database, { streams, analysisJson }: ResultRun): ObservationStatistics[] {
  if (analysisJson === null) return [];
  const known = remembered.get(db) ?? new Map<string, ObservationStatistics[]>();
  remembered.set(db, known);
  const key = createHash('sha256').update(JSON.stringify(streams)).update(analysisJson).digest('base64');
  if (known.size > MAX_REMEMBERED) known.clear();
  const figures = known.get(key) ?? measure(db, streams, JSON.parse(analysisJson));
  known.set(key, figures);
  return figures;
}

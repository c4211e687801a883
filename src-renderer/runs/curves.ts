import type { Palette } from '../../src-shared/charts/palette.ts';
import type { Run } from '../../src-shared/contract/run.ts';
import type { RunDetail } from '../../src-shared/contract/runs.ts';
import type { PlacedChannel, Trace } from '../../src-shared/contract/trace.ts';
import { baselineOf } from '../../src-shared/cuts/baseline.ts';
import { isForceRole, isLoadRole } from '../../src-shared/quantities/roles.ts';
import { derivedFrom } from './derived.ts';

/** Below this share of the largest feed force, the force ratio is noise divided by noise. */
const MIN_FEED_SHARE = 0.1;

/** A line on a time chart. Curves whose `axis` is the same share a lane. */
export interface Curve<Colour = keyof Palette> {
  name: string;
  axis: string;
  colour: Colour;
  style: 'solid' | 'dashed' | 'dotted';
  /** NaN breaks the line. */
  points: [timeS: number, value: number][];
  /** The least and greatest sample behind each point. */
  envelope?: { min: readonly number[]; max: readonly number[] };
}

/** Something that the user can show or hide. */
export interface Layer {
  key: string;
  name: string;
  colour: Curve['colour'];
  shownAtFirst: boolean;
}

/** Colours that no force has, for channels with no role and for runs laid over another. */
export const SPARE_COLOURS = ['text', 'displacement', 'warning', 'simulated', 'good', 'danger'] as const;

export type Painted = Pick<PlacedChannel, 'role' | 'index'>;

export const colourOf = ({ role, index }: Painted): keyof Palette =>
  (role === 'other' && SPARE_COLOURS[index % SPARE_COLOURS.length]) || role;

export const channelKey = ({ stream, index }: Pick<PlacedChannel, 'stream' | 'index'>): string => `${stream}.${index}`;

export function axisOf({ name, unit, role }: Pick<PlacedChannel, 'name' | 'unit' | 'role'>): string {
  if (unit === 'N' || isForceRole(role)) return `Force (${unit || 'N'})`;
  return role === 'torque' ? `Torque (${unit})` : unit || name;
}

export function channelLayers({ streams }: Run): Layer[] {
  const hasForces = streams.some(({ channels }) => channels.some(({ role }) => isForceRole(role)));
  return streams.flatMap(({ channels }, stream) =>
    channels.map(({ name, role }, index) => ({
      key: channelKey({ stream, index }),
      name: isForceRole(role) ? `${name}, ${role}` : name,
      colour: colourOf({ role, index }),
      shownAtFirst: hasForces ? isLoadRole(role) : stream === 0 && index < 3,
    })),
  );
}

export function signalLayers({ run, predictions }: RunDetail): Layer[] {
  const derived = derivedFrom(run.streams[0]?.channels ?? []);
  const prediction: Layer = { key: 'prediction', name: 'Predicted', colour: 'other', shownAtFirst: true };
  return [
    ...channelLayers(run),
    ...derived.map(({ key, name }): Layer => ({ key, name, colour: 'text', shownAtFirst: false })),
    ...(predictions.length > 0 ? [prediction] : []),
  ];
}

export const pointsOf = ({ firstS, stepS }: Trace, values: readonly number[], shiftS = 0): Curve['points'] =>
  values.map((value, i) => [firstS + i * stepS + shiftS, value]);

/** Everyone expects a corrected force to count from the air, but not a temperature, so that is said. */
export const isChangeFromAir = (
  { stream, role }: Pick<PlacedChannel, 'stream' | 'role'>,
  corrected: boolean,
): boolean => corrected && stream === 0 && !isLoadRole(role);

function measuredCurve(trace: Trace, corrected: boolean): Curve {
  const { name, min, max, mean, samplesPerColumn } = trace;
  const isChange = isChangeFromAir(trace, corrected);
  const envelope = samplesPerColumn > 1 ? { min, max } : undefined;
  return {
    name: isChange ? `${name}, change from air` : name,
    axis: isChange && trace.unit !== 'N' ? `Δ ${axisOf(trace)}` : axisOf(trace),
    colour: colourOf(trace),
    style: 'solid',
    points: pointsOf(trace, mean),
    envelope,
  };
}

function derivedCurves(traces: readonly Trace[], isShown: (key: string) => boolean): Curve[] {
  const [first] = traces;
  if (!first) return [];
  const feed = traces.find(({ role }) => role === 'feed')?.mean ?? [];
  const least = MIN_FEED_SHARE * Math.max(...feed.map((force) => Math.abs(force) || 0));
  return derivedFrom(traces)
    .filter(({ key }) => isShown(key))
    .map(({ key, name, unit, of }) => {
      const values = first.mean.map((_, i) =>
        key === 'ratio' && Math.abs(feed[i] ?? 0) <= least ? NaN : of(traces.map(({ mean }) => mean[i])),
      );
      const axis = unit ? axisOf({ name, unit, role: 'other' }) : 'Ratio';
      return { name, axis, colour: 'text', style: 'solid', points: pointsOf(first, values) };
    });
}

/** A ratio of forces means nothing with their offsets left in, so derived curves are corrected even in the raw view. */
function lessBaseline({ analysis }: RunDetail, trace: Trace): Trace {
  const baseline = baselineOf(analysis, trace.index);
  return { ...trace, mean: pointsOf(trace, trace.mean).map(([timeS, value]) => value - baseline(timeS)) };
}

function driftCurve({ analysis }: RunDetail, trace: Trace): Curve[] {
  if (!analysis?.air.length) return [];
  const baseline = baselineOf(analysis, trace.index);
  const points = pointsOf(trace, trace.mean).map(([timeS]): [number, number] => [timeS, baseline(timeS)]);
  return [{ name: `${trace.name} drift line`, axis: axisOf(trace), colour: colourOf(trace), style: 'dotted', points }];
}

/** Across each cut, or the whole view if there is none. A model gives a magnitude, which takes the measured sign. */
function predictedCurve({ analysis, predictions }: RunDetail, trace: Trace, corrected: boolean): Curve[] {
  const baseline = baselineOf(corrected ? null : analysis, trace.index);
  const cuts = analysis?.cuts ?? [];
  const measured = pointsOf(trace, trace.mean);
  const overallSign = Math.sign(measured.reduce((sum, [timeS, value]) => sum + (value - baseline(timeS) || 0), 0)) || 1;
  const signAt = (timeS: number) => {
    const cut = cuts.find(({ startS, endS }) => timeS >= startS && timeS <= endS);
    return cuts.length === 0 ? overallSign : Math.sign(cut?.means[trace.index] ?? NaN);
  };
  return predictions
    .filter(({ role }) => role === trace.role)
    .map(({ force }) => ({
      name: `${trace.name} predicted`,
      axis: axisOf(trace),
      colour: trace.role,
      style: 'dashed',
      points: measured.map(([timeS]) => [timeS, baseline(timeS) + signAt(timeS) * force]),
    }));
}

/** All that the Signal tab draws. */
export function signalCurves(
  detail: RunDetail,
  traces: readonly Trace[],
  { corrected, isShown }: { corrected: boolean; isShown(key: string): boolean },
): Curve[] {
  const shown = traces.filter((trace) => isShown(channelKey(trace)));
  const first = traces.filter(({ stream }) => stream === 0);
  const analysed = shown.filter(({ stream }) => stream === 0);
  return [
    ...shown.map((trace) => measuredCurve(trace, corrected)),
    ...derivedCurves(corrected ? first : first.map((trace) => lessBaseline(detail, trace)), isShown),
    ...(corrected ? [] : analysed.flatMap((trace) => driftCurve(detail, trace))),
    ...(isShown('prediction') ? analysed.flatMap((trace) => predictedCurve(detail, trace, corrected)) : []),
  ];
}

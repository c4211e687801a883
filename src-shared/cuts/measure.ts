import type { Air, AirWindow, Contact, Cut, Span } from '../contract/analysis.ts';
import { largest, sum, upperMedian } from '../numerics/statistics.ts';
import { distance, norm } from '../numerics/vectors.ts';
import { counted, formatPercent } from '../quantities/format.ts';
import { type Baseline, baselineOf, placeBetween } from './baseline.ts';
import type { Profile } from './profile.ts';
import { cellsPerPoint, type Load, noiseOf, partOf, type Series, seriesOf, spanOf } from './series.ts';
import { type Steadiness, steadinessOf } from './steadiness.ts';
import { type WindowMean, windowMean, windowPeak } from './window-mean.ts';

/** A cut's entry is where the force passes this share of its mean. */
const ENTRY_SHARE = 0.1;
/** A larger share of missing samples gets a warning. */
const MAX_MISSING = 0.01;
/** A channel may be clipped if it reaches its extreme in more than this share of this many parts of a window. */
const CLIPPING = { parts: 20, share: 0.5 };
/** A zero that moves by a larger share of the force gets a remark. */
const NOTABLE_ZERO_SHIFT = 0.1;
/** A movement is called a rise or a fall if its trend is this share of it. */
const TREND_SHARE = 0.8;

export interface MeasuredCut {
  cut: Cut;
  remarks: string[];
  warnings: string[];
}

function measureAir(profile: Profile, window: AirWindow): Air | null {
  const means = profile.channels.map((_, c) => windowMean(profile, c, window));
  const [fullest] = means.filter((mean) => mean !== null).sort((a, b) => b.count - a.count);
  if (!fullest) return null;
  return { ...window, atS: fullest.atS, levels: means.map((mean, c) => window.setLevels?.[c] ?? mean?.mean ?? null) };
}

function movementText(name: string, { variation, trend }: Steadiness): string {
  if (Math.abs(trend) >= TREND_SHARE * (variation ?? Infinity)) {
    return `${name} ${trend > 0 ? 'rises' : 'falls'} by ${formatPercent(Math.abs(trend))} across the window.`;
  }
  return variation !== null && variation < 2
    ? `${name} varies by ${formatPercent(variation)} of its mean.`
    : `${name} varies by more than its mean.`;
}

/** Measures contacts and cuts against the drift line through some air. */
export class Measurement {
  readonly air: Air[];
  readonly #profile: Profile;
  readonly #loads: readonly Load[];
  readonly #baselines: Baseline[];
  readonly #series: Series;
  /** Of each load, over the whole run. */
  readonly #ranges: { min: number; max: number }[];
  /** The size of the corrected load at each point of the series. */
  readonly #sizes: number[];

  /** `air` is in order of time. */
  constructor(profile: Profile, loads: readonly Load[], air: readonly AirWindow[]) {
    this.#profile = profile;
    this.#loads = loads;
    this.air = air.flatMap((window) => measureAir(profile, window) ?? []);
    this.#baselines = profile.channels.map((_, c) => baselineOf(this, c));
    this.#ranges = loads.map(({ channel }) => profile.totals(channel, { from: 0, to: profile.cellCount }));
    this.#series = seriesOf(profile, loads, cellsPerPoint(profile));
    this.#sizes = this.#series.points.map((point, i) => {
      const zeros = this.#zerosAt(this.#series.timesS[i] ?? NaN);
      return norm(point.map((value, c) => value - (zeros[c] ?? NaN)));
    });
  }

  contact({ startS, endS }: Span): Contact {
    const means = this.#meansIn({ startS, endS });
    const [from, to] = [this.#indexAt(startS), this.#indexAt(endS)];
    const sizes = this.#sizes.slice(from, to);
    const usual = upperMedian(sizes);
    const loaded = {
      from: from + sizes.findIndex((size) => size >= usual),
      to: from + sizes.findLastIndex((size) => size >= usual) + 1,
    };
    return {
      startS,
      endS,
      means: means.map((mean) => mean?.mean ?? null),
      peaks: this.#baselines.map((baseline, c) => windowPeak(this.#profile, c, { startS, endS }, baseline)),
      core: loaded.to - loaded.from > 1 ? spanOf(this.#profile, this.#series, loaded) : { startS, endS },
    };
  }

  cut({ startS, endS }: Span): MeasuredCut {
    const [window, means] = [{ startS, endS }, this.#meansIn({ startS, endS })];
    const forces = this.#loads.map(({ channel, weight }) => weight * Math.abs(means[channel]?.mean ?? 0));
    const points = this.#series.points.slice(this.#indexAt(startS), this.#indexAt(endS));
    const steadiness = means.map((mean, c) => {
      const at = this.#loads.findIndex(({ channel }) => channel === c);
      const weight = this.#loads[at]?.weight ?? Infinity;
      const noises = at < 0 ? [] : noiseOf({ ...this.#series, points: points.map((point) => [point[at] ?? NaN]) });
      const noise = upperMedian(noises) / Math.sqrt(Math.max(1, points.length));
      return mean && steadinessOf(mean, endS - startS, largest([0, ...forces]) / weight, noise / weight);
    });
    const unsteady = this.#loads.flatMap(({ channel }) => (steadiness[channel]?.isSteady === false ? channel : []));
    const cut: Cut = {
      ...window,
      correction: this.#correctionOf(window),
      means: means.map((mean) => mean?.mean ?? null),
      errors: means.map((mean, c) => mean && Math.hypot(mean.error, this.#baselineError(c, mean.atS))),
      entryS: this.#entryOf(window, norm(forces)),
      variations: steadiness.map((each) => each?.variation ?? null),
      unsteady,
    };
    const moves = unsteady.map((c) => movementText(this.#profile.channels[c]?.name ?? '', steadiness[c] as Steadiness));
    return {
      cut,
      remarks: [...this.#remarksOnZero(cut, norm(forces)), ...moves],
      warnings: [...this.#losses(window), ...this.#clipping(window)],
    };
  }

  remarksOnSpikes(cuts: readonly Span[]): string[] {
    const profile = this.#profile;
    const counts = profile.channels.map((_, c) => sum(cuts.map((cut) => profile.spikesIn(c, profile.cellsIn(cut)))));
    const names = profile.channels.flatMap(({ name }, c) => (counts[c] ? name : []));
    return names.length > 0 ? [`The means leave out ${counted(sum(counts), 'spike')}, in ${names.join(', ')}.`] : [];
  }

  #meansIn(window: Span): (WindowMean | null)[] {
    return this.#baselines.map((baseline, c) => windowMean(this.#profile, c, window, baseline));
  }

  #zerosAt(timeS: number): number[] {
    return this.#loads.map(({ channel, weight }) => weight * (this.#baselines[channel] as Baseline)(timeS));
  }

  /** The first point at or after a time. */
  #indexAt(timeS: number): number {
    const index = this.#series.timesS.findIndex((each) => each >= timeS);
    return index < 0 ? this.#sizes.length : index;
  }

  #correctionOf({ startS, endS }: Span): Cut['correction'] {
    const [first, last, middleS] = [this.air[0], this.air.at(-1), (startS + endS) / 2];
    if (!first || !last) return 'none';
    return first.atS < middleS && last.atS > middleS ? 'drift' : 'zero';
  }

  /** The standard error of the drift line at a time. Beyond the air, the drift that the air shows counts as error. */
  #baselineError(channel: number, timeS: number): number {
    const anchors = this.air.filter(({ levels }) => levels[channel] !== null);
    const { index, share } = placeBetween(anchors, timeS);
    const [before, after, baseline] = [anchors[index], anchors[index + 1], this.#baselines[channel] as Baseline];
    if (!before) return 0;
    const first = windowMean(this.#profile, channel, before, baseline);
    if (!after) return Math.hypot(first?.error ?? 0, (first?.slope ?? 0) * (timeS - before.atS));
    const second = windowMean(this.#profile, channel, after, baseline);
    const drift = (baseline(after.atS) - baseline(before.atS)) / (after.atS - before.atS) || 0;
    const beyondS = Math.max(0, before.startS - timeS, timeS - after.endS);
    return Math.hypot((1 - share) * (first?.error ?? 0), share * (second?.error ?? 0), drift * beyondS);
  }

  /** Walks back from the cut to where the force was last near the air before it. */
  #entryOf(cut: Span, force: number): number | null {
    const before = this.air.findLast(({ atS }) => atS < cut.startS);
    if (!before) return null;
    const [from, least] = [this.#indexAt(before.startS), ENTRY_SHARE * force];
    const sizes = this.#sizes.slice(from, this.#indexAt(cut.startS) + 1);
    const last = sizes.findLastIndex((size) => size < least);
    const [low, high] = [sizes[last], sizes[last + 1]];
    if (low === undefined || high === undefined) return null;
    return (this.#series.timesS[from + last] ?? NaN) + ((least - low) / (high - low)) * this.#series.stepS;
  }

  #remarksOnZero(cut: Cut, force: number): string[] {
    const [before, after] = [
      this.air.findLast(({ atS }) => atS < cut.startS),
      this.air.find(({ atS }) => atS > cut.endS),
    ];
    if (cut.correction === 'zero') {
      return [`There is no air ${before ? 'after' : 'before'} the cut, so the zero is removed but drift is not.`];
    }
    const shift = before && after ? distance(this.#zerosAt(before.atS), this.#zerosAt(after.atS)) / force : 0;
    if (!(shift > NOTABLE_ZERO_SHIFT && Number.isFinite(shift))) return [];
    return [`The zero drifts by ${formatPercent(shift)} of the force. The mean assumes a constant drift rate.`];
  }

  #clipping(window: Span): string[] {
    const [profile, cells] = [this.#profile, this.#profile.cellsIn(window)];
    const clipped = this.#loads.filter(({ channel }, at) => {
      const { min, max } = this.#ranges[at] as { min: number; max: number };
      const parts = Array.from({ length: CLIPPING.parts }, (_, i) =>
        profile.totals(channel, partOf(cells, i, CLIPPING.parts)),
      );
      return parts.filter((part) => part.max === max || part.min === min).length > CLIPPING.share * parts.length;
    });
    return clipped.map(
      ({ channel }) =>
        `${profile.channels[channel]?.name} may be clipped: it reaches the same extreme value again and again.`,
    );
  }

  #losses(window: Span): string[] {
    const profile = this.#profile;
    const cells = profile.cellsIn(window);
    const { startS, endS } = profile.spanOf(cells);
    const counts = this.#loads.map(({ channel }) => profile.totals(channel, cells).count);
    const missing = 1 - Math.min(...counts) / ((endS - startS) * profile.rateHz + 1);
    return missing > MAX_MISSING ? [`${formatPercent(missing)} of the window’s samples are missing or left out.`] : [];
  }
}

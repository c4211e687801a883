import type { Span } from '../../src-shared/contract/analysis.ts';
import type { Channel } from '../../src-shared/contract/common.ts';
import type { LiveFrame } from '../../src-shared/contract/recording.ts';
import { LIVE_POINT_S, LiveCut } from '../../src-shared/cuts/live-cut.ts';
import { isForceRole, isLoadRole } from '../../src-shared/quantities/roles.ts';
import { BUCKET_S, KEPT_BUCKETS, LiveStrip } from '../../src-shared/signal/live-strip.ts';
import type { Piece } from './piece.ts';
import type { Source } from './source.ts';

const MAX_POINTS = 400;
const IDLE_BUCKETS = 30 / BUCKET_S;
const NOW_BUCKETS = 0.5 / BUCKET_S;
const BUCKETS_PER_POINT = LIVE_POINT_S / BUCKET_S;

interface Trace {
  channel: Channel;
  strip: LiveStrip;
  index: number;
  zero: number;
}

/** What the Bench sees of the instruments from one moment on: a run's start, or the last zero or arming. */
export class LiveFeed {
  readonly cut: LiveCut;
  readonly markers: LiveFrame['markers'] = [];
  /** How many buckets a frame shows. */
  #span = IDLE_BUCKETS;
  readonly #strips = new Map<Source, LiveStrip>();
  readonly #traces: Trace[] = [];
  readonly #forces: Trace[];
  #fedBuckets = 0;
  #largestN = 0;

  /** `sources` gives the time at which each starts. The zeros of `before` carry over. */
  constructor(sources: Map<Source, number>, leastCutN: number, before?: LiveFeed) {
    for (const [source, startS] of sources) {
      const strip = new LiveStrip(source.setup.rateHz, source.setup.channels.length, startS);
      this.#strips.set(source, strip);
      for (const [index, { name, unit, role }] of source.setup.channels.entries()) {
        const zero = before ? (before.#traces[this.#traces.length]?.zero ?? 0) : 0;
        this.#traces.push({ channel: { name, unit, role }, strip, index, zero });
      }
    }
    this.#forces = this.#traces.filter(({ channel }) => isForceRole(channel.role));
    this.cut = new LiveCut(leastCutN);
  }

  add(source: Source, piece: Piece): void {
    const strip = this.#strips.get(source);
    if (Array.isArray(piece)) strip?.add(piece);
    else strip?.skip(piece.count);
  }

  /**
   * Follows the cut through the samples added since the last call. In a run, the frame grows to show all of it, and the
   * air before a cut becomes the zero, so the deviation is right even if nobody pressed Zero.
   */
  advance(inRun: boolean): void {
    const reached = Math.max(0, ...this.#forces.map(({ strip }) => strip.open));
    for (; this.#fedBuckets + BUCKETS_PER_POINT <= reached; this.#fedBuckets += BUCKETS_PER_POINT) {
      const [from, to] = [this.#fedBuckets, this.#fedBuckets + BUCKETS_PER_POINT];
      const summaries = this.#forces.map(({ strip, index }) => strip.summary(index, from, to));
      const means = summaries.map(({ mean }) => mean);
      const airBefore = this.cut.air;
      this.cut.add(
        means,
        summaries.every(({ min, max }) => min === max),
      );
      for (const [c, trace] of this.#forces.entries()) {
        if (inRun && this.cut.air !== airBefore) trace.zero = this.cut.air?.[c] ?? trace.zero;
        this.#largestN = Math.max(this.#largestN, Math.abs((means[c] ?? 0) - trace.zero) || 0);
      }
      if (inRun && this.cut.air !== airBefore) this.#zeroTorque();
    }
    if (inRun) this.#span = Math.min(KEPT_BUCKETS - 1, Math.max(IDLE_BUCKETS, this.#newest + 1));
  }

  /** The largest force, as a mean over LIVE_POINT_S, since the last call. */
  takeLargestForce(): number {
    const largest = this.#largestN;
    this.#largestN = 0;
    return largest;
  }

  /** Makes the present level of each force, torque and displacement its zero. */
  zero(): void {
    for (const trace of this.#traces) {
      const level = this.#level(trace);
      if (!Number.isNaN(level) && (isLoadRole(trace.channel.role) || trace.channel.role === 'displacement')) {
        trace.zero = level;
      }
    }
  }

  /** `streaming` names the sources whose latest values are present ones. */
  frame(streaming: (source: Source) => boolean): LiveFrame {
    const group = Math.ceil(this.#span / MAX_POINTS);
    const first = Math.floor(Math.max(0, this.#newest + 1 - this.#span) / group) * group;
    const count = Math.floor((this.#newest - first) / group) + 1;
    const live = new Set([...this.#strips].filter(([source]) => streaming(source)).map(([, strip]) => strip));
    const { phase, steady, steadyMeans } = this.cut;
    return {
      startS: first * BUCKET_S,
      stepS: group * BUCKET_S,
      channels: this.#traces.map((trace) => {
        const { strip, index, zero } = trace;
        const steadyMean = steadyMeans?.[this.#forces.indexOf(trace)];
        const points = Array.from({ length: count }, (_, i) =>
          strip.summary(index, first + i * group, first + (i + 1) * group),
        );
        return {
          ...trace.channel,
          min: points.map(({ min }) => min - zero),
          max: points.map(({ max }) => max - zero),
          mean: points.map(({ mean }) => mean - zero),
          zero,
          now: live.has(strip) ? this.#level(trace) - zero : NaN,
          steadyMean: steadyMean?.mean ?? this.#meanOver(trace, steady, zero),
          driftDoubt: steadyMean?.doubt ?? 0,
        };
      }),
      phase,
      steady,
      markers: this.markers,
    };
  }

  #zeroTorque(): void {
    for (const trace of this.#traces) {
      if (trace.channel.role === 'torque') trace.zero = this.#meanOver(trace, this.cut.airSpan, 0) ?? trace.zero;
    }
  }

  #meanOver({ strip, index }: Trace, span: Span | null, zero: number): number | null {
    if (!span) return null;
    const { mean } = strip.summary(index, Math.round(span.startS / BUCKET_S), Math.round(span.endS / BUCKET_S));
    return Number.isNaN(mean) ? null : mean - zero;
  }

  get #newest(): number {
    return Math.max(0, ...[...this.#strips.values()].map(({ open }) => open));
  }

  #level({ strip, index }: Trace): number {
    return strip.summary(index, strip.open - NOW_BUCKETS, strip.open + 1).mean;
  }
}

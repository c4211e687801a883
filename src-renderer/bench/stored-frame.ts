import type { Cut, Span } from '../../src-shared/contract/analysis.ts';
import type { LiveChannel } from '../../src-shared/contract/recording.ts';
import type { Trace } from '../../src-shared/contract/trace.ts';
import { measuredChannels } from '../../src-shared/cuts/other-clocks.ts';
import { mean } from '../../src-shared/numerics/statistics.ts';
import { isLoadRole } from '../../src-shared/quantities/roles.ts';
import { pointsOf } from '../runs/curves.ts';
import type { StripFrame } from './strip-option.ts';

export type LiveZero = Pick<LiveChannel, 'name' | 'zero'>;

interface StoredRun {
  span: Span;
  cuts: readonly Pick<Cut, 'startS' | 'endS' | 'means'>[];
}

function meanBetween(trace: Trace, { startS, endS }: Span): number | null {
  const inside = pointsOf(trace, trace.mean).flatMap(([timeS, value]) =>
    timeS >= startS && timeS <= endS && Number.isFinite(value) ? value : [],
  );
  return inside.length > 0 ? mean(inside) : null;
}

function lessZero(trace: Trace, zero: number): Trace {
  const less = (values: readonly number[]) => values.map((value) => value - zero);
  return { ...trace, min: less(trace.min), max: less(trace.max), mean: less(trace.mean) };
}

/**
 * A stored run as the strips draw it. Each channel means what it meant live: a force or a torque counts from the air,
 * and any other channel is the instrument's reading, less the zero that the user set.
 */
export function storedFrame(
  run: StoredRun,
  { corrected, raw }: Record<'corrected' | 'raw', readonly Trace[]>,
  zeros: readonly LiveZero[],
): StripFrame | undefined {
  const [first] = corrected;
  if (!first) return undefined;
  const streams = [...Map.groupBy(corrected, ({ stream }) => stream).values()];
  const measured = measuredChannels(streams.map((channels) => ({ channels })));
  const channels = corrected.map((each, c) => {
    const isLoad = isLoadRole(each.role);
    // Only the first instrument's traces come corrected.
    const zero = isLoad && each.stream === 0 ? 0 : (zeros.find(({ name }) => name === each.name)?.zero ?? 0);
    const trace = lessZero(isLoad ? each : (raw[c] ?? each), zero);
    const cuts = run.cuts.flatMap(({ startS, endS, means }) => {
      const level = isLoad ? means[measured.indexOf(each)] : meanBetween(trace, { startS, endS });
      return typeof level === 'number' ? { startS, endS, mean: level } : [];
    });
    return { ...trace, cuts, level: cuts.at(-1)?.mean ?? 0 };
  });
  return { startS: first.firstS - first.stepS / 2, endS: run.span.endS, markers: [], isLevelKnown: true, channels };
}

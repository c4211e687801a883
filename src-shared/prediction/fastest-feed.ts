import type { Model } from '../models/model.ts';
import { evenlySpaced } from '../numerics/vectors.ts';
import { formatQuantity } from '../quantities/format.ts';
import { QUANTITIES, quantityOf, type Values } from '../quantities/quantities.ts';
import { own } from '../quantities/values.ts';
import { Refusal } from '../refusal.ts';
import { type Forecast, forecast, type Predictor, upperForcesOf } from './forecast.ts';
import { type Range, trustedRange } from './ranges.ts';

const SPEED_LEVELS = 13;
const DEPTH_LEVELS = 5;
const SEARCH_TOLERANCE = 1e-5;

/** Which of a model's inputs are its feed, speed and depth. It may lack any of them. */
export function processKeys({ inputs }: Model) {
  const first = (...quantities: { key: string }[]) => quantities.find(({ key }) => inputs.includes(key))?.key;
  return {
    feed: first(QUANTITIES.feedRate, QUANTITIES.feedPerRevolution),
    speed: first(QUANTITIES.spindleSpeed, QUANTITIES.cuttingSpeed),
    depth: first(QUANTITIES.depth),
  };
}

export function feedKeyOf(model: Model): string {
  const { feed } = processKeys(model);
  if (!feed) throw new Refusal('The feed is not among this model’s factors, so it has no fastest feed.');
  return feed;
}

export interface FeedQuestion {
  readonly inputs: Values;
  /** Newtons, by output. A force with no entry is free. */
  readonly limits: Values;
  /** Where a range is left out, the value in `inputs` holds. */
  readonly speed?: Range;
  readonly depth?: Range;
  /** Feeds are rounded down to this many significant digits. */
  readonly digits?: number;
}

/** The fastest feed at one speed and depth. */
interface FeedPoint {
  /** The speed and depth that were searched over, and the feed if there is one. */
  readonly conditions: Values;
  /** Null where no feed keeps the forces under their limits. */
  readonly feed: number | null;
  /** The force that reaches its limit. Null where the model's own bounds come first. */
  readonly limitedBy: string | null;
}

export interface FeedAnswer {
  readonly feedKey: string;
  readonly grid: readonly FeedPoint[];
  /** The point that allows the fastest feed. */
  readonly fastest: (FeedPoint & { readonly forecast: Forecast }) | null;
  /** The point that allows the least: its feed suits the whole range. Null if some point allows none. */
  readonly slowest: FeedPoint | null;
  /** Of the model and its range, at those two points. */
  readonly warnings: readonly string[];
  /** The forces that have a limit. */
  readonly limited: readonly string[];
  /** Those whose limit was held against the band's upper edge, and not against the prediction itself. */
  readonly banded: readonly string[];
}

function roundedDown(value: number, digits: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return Number((Math.floor(value / step) * step).toPrecision(digits));
}

/** The end of the stretch of allowed feeds at or below `start`, or running up from it: an allowed feed, and a forbidden one just above. */
function bracket(isAllowed: (feed: number) => boolean, start: number, { min, max }: Range) {
  let [allowed, forbidden] = [start, start];
  if (isAllowed(start)) {
    do {
      if (forbidden === max) return { allowed: max, forbidden: max };
      allowed = forbidden;
      forbidden = Math.min(max, 2 * allowed);
    } while (isAllowed(forbidden));
  } else {
    do {
      if (allowed === min) return null;
      forbidden = allowed;
      allowed = Math.max(min, forbidden / 2);
    } while (!isAllowed(allowed));
  }
  // Bisection, because it always holds a feed that is known to be allowed.
  while (forbidden > allowed * (1 + SEARCH_TOLERANCE)) {
    const middle = Math.sqrt(allowed * forbidden);
    if (isAllowed(middle)) allowed = middle;
    else forbidden = middle;
  }
  return { allowed, forbidden };
}

function levelsOf(range: Range | undefined, count: number): Values[] {
  if (!range) return [{}];
  const values = evenlySpaced(range.min, range.max, range.min === range.max ? 1 : count);
  return values.map((value) => ({ [range.key]: Number(value.toPrecision(12)) }));
}

/** The inverse question: how fast may the tool feed before a force passes its limit? */
export function fastestFeed(
  predictor: Predictor,
  { inputs, limits, speed, depth, digits = 4 }: FeedQuestion,
): FeedAnswer {
  const { model } = predictor;
  const feedKey = feedKeyOf(model);
  const limited = model.outputs.filter((output) => own(limits, output) !== undefined);
  if (limited.length === 0) throw new Refusal('Give a limit for at least one force.');
  const unfitted = limited.find((output) => predictor.set && model.unfitted?.(predictor.set.values).includes(output));
  if (unfitted)
    throw new Refusal(`${quantityOf(unfitted).label} was not measured for this set, so it can have no limit.`);

  const upperForces = upperForcesOf(predictor);
  const bounds = quantityOf(feedKey);
  const trusted = trustedRange(predictor, feedKey) ?? bounds;
  const start = Math.sqrt(trusted.min * trusted.max);
  let firstReason: string | undefined;
  let applies = false;

  function solve(conditions: Values): FeedPoint {
    /** The force that is over its limit, null outside the model, or undefined if the feed is allowed. */
    const fault = (feed: number) => {
      const upper = upperForces({ ...inputs, ...conditions, [feedKey]: feed });
      if (!upper.ok) {
        firstReason ??= upper.reason;
        return null;
      }
      applies = true;
      return limited.find((output) => Number(upper.forces[output]) > Number(limits[output]));
    };
    const edge = bracket((feed) => fault(feed) === undefined, start, bounds);
    if (!edge) return { conditions, feed: null, limitedBy: fault(bounds.min) ?? null };
    const feed = roundedDown(edge.allowed, digits);
    return { conditions: { ...conditions, [feedKey]: feed }, feed, limitedBy: fault(edge.forbidden) ?? null };
  }

  const grid = levelsOf(depth, DEPTH_LEVELS).flatMap((atDepth) =>
    levelsOf(speed, SPEED_LEVELS).map((atSpeed) => solve({ ...atSpeed, ...atDepth })),
  );
  if (!applies) throw new Refusal(firstReason);

  // The sort is stable and the grid runs from shallow to deep, so of equal feeds the deepest cut wins.
  const ranked = grid.filter(({ feed }) => feed !== null).sort((a, b) => Number(a.feed) - Number(b.feed));
  const best = ranked.at(-1);
  const atBest = best && forecast(predictor, { ...inputs, ...best.conditions });
  const slowest = ranked.length === grid.length ? (ranked[0] ?? null) : null;
  const atSlowest = slowest && forecast(predictor, { ...inputs, ...slowest.conditions });
  return {
    feedKey,
    grid,
    fastest: best && atBest ? { ...best, forecast: atBest } : null,
    slowest,
    warnings: [...new Set([atBest, atSlowest].flatMap((there) => (there?.ok ? there.warnings : [])))],
    limited,
    banded: limited.filter((output) => atBest?.ok && atBest.band?.[output]),
  };
}

/** "5000 rpm and 1.4 mm". */
function whereText({ conditions }: FeedPoint, feedKey: string): string {
  const others = Object.entries(conditions).filter(([key]) => key !== feedKey);
  return others.map(([key, value]) => formatQuantity(key, value)).join(' and ');
}

/** The answer in sentences, for the screen and the command line alike. */
export function describeFeed({ feedKey, grid, fastest, slowest, banded, limited }: FeedAnswer): string[] {
  if (!fastest) return ['No feed keeps the forces under these limits. Raise a limit, or widen the ranges.'];
  const where = whereText(fastest, feedKey);
  const cause = fastest.limitedBy
    ? `the ${quantityOf(fastest.limitedBy).label.toLowerCase()} reaches its limit`
    : 'the model stops applying before any force reaches its limit';
  const throughout = slowest
    ? `${formatQuantity(feedKey, slowest.feed)} stays under the limits in the whole range. The worst case is ${whereText(slowest, feedKey)}.`
    : 'In part of the range no feed keeps the forces under these limits.';
  const bare = limited
    .filter((output) => !banded.includes(output))
    .map((output) => quantityOf(output).label.toLowerCase());
  return [
    `The fastest feed is ${formatQuantity(feedKey, fastest.feed)}${where && ` at ${where}`}, where ${cause}.`,
    ...(grid.length > 1 ? [throughout] : []),
    bare.length === 0
      ? 'The limits apply to the upper edge of the 95 % band.'
      : `There is no band for the ${bare.join(' or the ')}, so this leaves no margin for the model’s error.`,
  ];
}

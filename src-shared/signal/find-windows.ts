import { MOST_WINDOWS } from '../contract/analysis.ts';
import { norm, type Vector } from '../numerics/vectors.ts';
import { type AirSearch, airFacing, findAir } from './air.ts';
import { placeBetween } from './baseline.ts';
import { lengthOf, type Outline, outlineOf, type Stretch, spanOf, within } from './outline.ts';
import type { Plateau } from './plateaus.ts';
import type { Profile } from './profile.ts';
import { along, largest, median, perChannel } from './series.ts';
import { findSteady, type SteadyStretch } from './steady.ts';
import { type Found, noCut, withoutAir } from './without-air.ts';

const FEWEST_POINTS = 16;
const FEWEST_PECKS = 5;
const LONGEST_PECK_S = 3;

/** Takes off the line through the longest piece of each spell of air. */
function zeroed(outline: Outline, spells: readonly Plateau[][]): Outline {
  const anchors = spells.map((spell) => {
    const piece = spell.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a));
    return { ...spanOf(outline, piece), atS: piece.atS, level: perChannel(within(outline.points, piece), median) };
  });
  const points = outline.points.map((point, i) => {
    const { index, share } = placeBetween(anchors, outline.times[i] as number);
    const before = anchors[index]?.level as Vector;
    return along(along(point, before, share - 1), anchors[index + 1]?.level ?? before, -share);
  });
  return { ...outline, points };
}

/** Where the air after one cut and the air before the next overlap, only their common part is clear of both. */
function withoutOverlaps(stretches: readonly Stretch[]): Stretch[] {
  const apart: Stretch[] = [];
  for (const stretch of stretches.toSorted((a, b) => a.from - b.from)) {
    const last = apart.at(-1);
    if (last && stretch.from < last.to)
      apart[apart.length - 1] = { from: stretch.from, to: Math.min(last.to, stretch.to) };
    else apart.push(stretch);
  }
  return apart;
}

function cutsBetweenAir(
  original: Outline,
  { spells, threshold }: AirSearch,
): { air: Stretch[]; cuts: SteadyStretch[] } {
  const outline = zeroed(original, spells);
  const engagements = [...spells, undefined]
    .map((after, i) => {
      const before = spells[i - 1];
      const region = { from: before?.at(-1)?.to ?? 0, to: after?.[0]?.from ?? outline.points.length };
      const peak = largest(within(outline.points, region).map(norm));
      return { before, after, peak, cuts: findSteady(outline, region, threshold) };
    })
    .filter(({ peak }) => peak > threshold);

  // Among many pecks, one that happens to be level for a moment is a peck too.
  const strongest = largest(engagements.map(({ peak }) => peak));
  const pecks = engagements.filter(({ peak, cuts }) => cuts.length === 0 && peak > strongest / 4).length;
  const isPecking = pecks >= FEWEST_PECKS && pecks > engagements.length / 2;
  const isCut = (cut: Stretch) => {
    const { startS, endS } = spanOf(outline, cut);
    return !isPecking || endS - startS > LONGEST_PECK_S;
  };
  const air = engagements.flatMap(({ before, after, cuts }) => {
    const force = cuts.find(isCut)?.force;
    if (!force) return [];
    return [before && airFacing(outline, before, 'after', force), after && airFacing(outline, after, 'before', force)];
  });
  return {
    air: withoutOverlaps(air.filter((stretch) => stretch !== undefined)),
    cuts: engagements.flatMap(({ cuts }) => cuts.filter(isCut)),
  };
}

/** A wandering cut has lows that look like air. Real air is either quieter than the cut or far nearer to zero. */
function isRealAir(outline: Outline, air: readonly Stretch[], cuts: readonly SteadyStretch[]): boolean {
  const over = <Item>(items: readonly Item[], stretches: readonly Stretch[]) =>
    stretches.flatMap((stretch) => within(items, stretch));
  const force = largest(cuts.map((cut) => norm(cut.force)));
  const offset = norm(perChannel(over(outline.points, air), median));
  if (force > offset / 4 || median(over(outline.unrest, air)) < median(over(outline.unrest, cuts)) / 1.5) return true;
  const shown = [...air, ...cuts].reduce((sum, stretch) => sum + lengthOf(stretch), 0);
  return cuts.every(({ wander }) => wander < 0.05) && shown > outline.points.length / 3;
}

/** Finds the air to zero on and the steady cuts. */
export function findWindows(profile: Profile): Found {
  const outline = outlineOf(profile);
  if (outline.points.length < FEWEST_POINTS) return noCut('there are too few samples to look for one.');
  const spans = (stretches: readonly Stretch[]) => stretches.map((stretch) => spanOf(outline, stretch));
  const search = findAir(outline);
  if (!search) return withoutAir(profile, outline) ?? noCut('the signal never rises from air to a level force.');

  const { air, cuts } = cutsBetweenAir(outline, search);
  if (cuts.length > 0 && isRealAir(outline, air, cuts)) {
    const remarks = [
      search.doubtful && 'Air and cut are hard to tell apart in this run. Check that the air segments lie in air.',
      cuts.length > MOST_WINDOWS / 2 && `Only the first ${MOST_WINDOWS / 2} of ${cuts.length} cuts are measured.`,
    ].filter((remark) => remark !== false);
    return { air: spans(air.slice(0, MOST_WINDOWS)), cuts: spans(cuts.slice(0, MOST_WINDOWS / 2)), remarks };
  }
  // The outermost air is kept, so that a cut added by hand is corrected.
  const outerAir = [...new Set([search.spells[0]?.[0], search.spells.at(-1)?.at(-1)])].flatMap((piece) => piece ?? []);
  return withoutAir(profile, outline) ?? noCut('the force is never level for long enough.', spans(outerAir));
}

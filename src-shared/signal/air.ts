import { extent, largest, upperMedian } from '../numerics/statistics.ts';
import { along, distance, dot, minus, norm, perChannel, type Vector } from '../numerics/vectors.ts';
import { calmScatter, lengthOf, type Outline, type Stretch, within } from './outline.ts';
import { findPlateaus, type Plateau } from './plateaus.ts';

/** Drift over a whole run, as a share of its largest force, beyond the slope that air and cut have in common. */
const MOST_DRIFT = 0.4;
/** A charge amplifier drifts by hundredths of a newton a second, whatever the force. */
const STEEPEST_AMPLIFIER_DRIFT = 0.2;
/** Of the largest force: anything smaller is taken for a disturbance of the air. */
const SMALLEST_CUT = 0.04;
/** Of the largest force: levels closer than this are alike. */
const NEAR = 0.2;
/** Air farther than this from a cut says less about the zero during it. */
const LONGEST_AIR_S = 20;

export interface AirSearch {
  /** Each is one spell of air, in level pieces. */
  spells: Plateau[][];
  /** A force must be this large to be a cut. */
  threshold: number;
  /** Another level could be the air about as well. */
  doubtful: boolean;
}

const durationOf = ({ times }: Outline) => (times.at(-1) as number) - (times[0] as number);
const contrastOf = ({ points }: Outline) => norm(perChannel(points, extent));

/** Takes off the slope that most of the outline has, so that a drift larger than the force still leaves it level. */
function levelled(outline: Outline): Outline {
  const { points, times } = outline;
  const lag = Math.ceil(points.length / 20);
  const slopes = points
    .slice(lag)
    .map((point, i) =>
      minus(point, points[i] as Vector).map((rise) => rise / ((times[i + lag] as number) - (times[i] as number))),
    );
  const slope = perChannel(slopes, upperMedian);
  if (norm(slope) > STEEPEST_AMPLIFIER_DRIFT) return outline;
  return {
    ...outline,
    points: points.map((point, i) => along(point, slope, (times[0] as number) - (times[i] as number))),
  };
}

/** Air is quiet, reads near zero, and is where a run usually starts and ends. No one of these settles it alone. */
function rankAsAir(outline: Outline, plateaus: readonly Plateau[], contrast: number) {
  const loudest = largest(plateaus.map(({ unrest }) => unrest));
  const [first, last] = [outline.points[0] as Vector, outline.points.at(-1) as Vector];
  const farthest = largest(plateaus.map(({ level }) => norm(level)));
  const timeNear = (level: Vector) => outline.points.filter((point) => distance(point, level) < NEAR * contrast).length;
  const timeAtEnds = Math.min(timeNear(first), timeNear(last));
  // An offset seldom cancels a cut in every channel, and a cut is seldom shorter than the air around it.
  const isPause = ({ level }: Plateau) => norm(level) < NEAR * contrast && timeNear(level) < timeAtEnds;
  const scoreOf = (plateau: Plateau) => {
    const isClipped = plateau.unrest < 1e-5 * contrast && norm(plateau.level) === farthest;
    const quiet = -2 * Math.log((isClipped ? loudest : plateau.unrest) + 0.1 * loudest + 1e-3 * contrast);
    const nearZero = -Math.log(norm(plateau.level) + 0.1 * contrast);
    const [likeStart, likeEnd] = [first, last].map((end) => distance(end, plateau.level) < MOST_DRIFT * contrast);
    const starts = plateau === plateaus[0] && likeStart;
    const encloses = (starts || plateau === plateaus.at(-1)) && likeStart && likeEnd;
    const place = (starts ? 0.5 : 0) + (encloses ? 2 : 0) + (isPause(plateau) ? 1.5 : 0);
    return quiet + nearZero + place + 0.1 * Math.log(lengthOf(plateau));
  };
  return plateaus.map((plateau) => ({ plateau, score: scoreOf(plateau) })).sort((a, b) => b.score - a.score);
}

/** Null if the outline shows no contrast between air and anything else. */
export function findAir(original: Outline): AirSearch | null {
  const outline = levelled(original);
  const [contrast, scatter, durationS] = [contrastOf(outline), calmScatter(outline), durationOf(outline)];
  if (contrast <= 10 * scatter || contrast <= 0.05 * upperMedian(outline.unrest)) return null;
  const driftRate = (MOST_DRIFT * contrast) / durationS;
  const plateaus = findPlateaus(outline, Math.max(4.5 * scatter, 0.01 * contrast), driftRate);
  const [best, ...others] = rankAsAir(outline, plateaus, contrast);
  if (!best) return null;
  const seed = best.plateau;
  const threshold = Math.max(SMALLEST_CUT * contrast, 6 * scatter);

  /** Walks away from the seed, and gathers the plateaus at which the force is back at the air's level. */
  const follow = (candidates: readonly Plateau[]): Plateau[][] => {
    const spells = [[seed]];
    let known = seed;
    for (const plateau of candidates) {
      const between = within(outline.points, {
        from: Math.min(known.to, plateau.to) - outline.reach,
        to: Math.max(known.from, plateau.from) + outline.reach,
      });
      const edge = between.at(plateau.from < known.from ? -1 : 0) as Vector;
      const peak = largest(between.map((point) => distance(point, edge)));
      const shift = distance(plateau.level, known.level);
      const isQuiet = plateau.unrest <= 1.5 * known.unrest + 1e-3 * contrast;
      const allowed = 1.5 * threshold + (isQuiet ? driftRate * Math.abs(plateau.atS - known.atS) : 0);
      if (peak <= threshold) spells.at(-1)?.push(plateau);
      else if (shift <= Math.min(allowed, peak / 2)) spells.push([plateau]);
      else continue;
      known = plateau;
    }
    return spells;
  };
  const at = plateaus.indexOf(seed);
  const earlier = follow(plateaus.slice(0, at).reverse()).map((spell) => spell.reverse());
  const [[, ...restOfSpell] = [], ...later] = follow(plateaus.slice(at + 1));
  earlier[0]?.push(...restOfSpell);
  const spells = [...earlier.reverse(), ...later];
  const rival = others.find(({ plateau }) => distance(plateau.level, seed.level) > contrast / 2);
  return { spells, threshold, doubtful: rival !== undefined && best.score - rival.score < 1.5 };
}

/**
 * The part of a spell to zero on, for the cut that lies `after` or `before` it: the nearest piece of some length, since
 * coolant or the spindle may have come on during the spell, less the toe of the ramp or a tail that still settles.
 */
export function airFacing(
  outline: Outline,
  spell: readonly Plateau[],
  cutLies: 'before' | 'after',
  force: Vector,
): Stretch {
  const longest = largest(spell.map(lengthOf));
  const substantial = spell.filter((piece) => lengthOf(piece) >= longest / 3);
  const piece = (cutLies === 'after' ? substantial.at(-1) : substantial[0]) as Plateau;
  const awayFromCut = <Item>(items: Item[]) => (cutLies === 'after' ? items.reverse() : items);
  const loads = awayFromCut(within(outline.points, piece)).map((point) => dot(point, force) / dot(force, force));
  const times = awayFromCut(within(outline.times, piece));
  const settled = upperMedian(loads) + 1e-3;
  const toe = loads.findIndex((load) => load <= settled);
  const near = Math.min(toe + Math.ceil(0.1 * loads.length), Math.floor(loads.length / 2));
  const far = times.findLastIndex((timeS) => Math.abs(timeS - (times[near] as number)) <= LONGEST_AIR_S) + 1;
  return cutLies === 'after'
    ? { from: piece.to - far, to: piece.to - near }
    : { from: piece.from + near, to: piece.from + far };
}

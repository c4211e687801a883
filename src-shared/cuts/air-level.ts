import { distance, norm, type Vector } from '../numerics/vectors.ts';
import type { Plateau } from './plateaus.ts';
import type { Range } from './profile.ts';
import { contrastOf, endsOf, lengthOf, type Series } from './series.ts';

/** Air is plainly quieter if its vibration is less by this factor. */
const QUIETER_RATIO = 2;
/** Vibration below this share of the contrast is too small to compare. */
const MIN_VIBRATION_SHARE = 0.002;
/** A level reads zero if it is within this share of the force from zero. */
const ZERO_SHARE = 0.1;
/** Another level can be the air if it is this share of the contrast away, and lasts this share of the run. */
const CANDIDATE = { distance: 0.3, length: 0.01 };

/** The standard deviation of the samples behind some points, without their slow changes. */
export type Vibration = (range: Range) => number;

/** Each sign of air is 1 if it speaks for the chosen level, −1 if for the other, and 0 if for neither. */
interface Signs {
  /** The run starts there. */
  position: number;
  quiet: number;
  zero: number;
}

interface AirLevel {
  air: Plateau;
  /** The level that came second, if there is one. */
  other?: Plateau;
  /** The signs of air contradict each other, or are too weak to settle it. */
  isUncertain: boolean;
}

/** 1 if the first vibration is plainly the smaller, −1 if the second is. A clipped signal has none, and tells nothing. */
export function quieterOf(first: number, second: number, contrast: number): number {
  const floor = MIN_VIBRATION_SHARE * contrast;
  const ratio = Math.max(second, floor) / Math.max(first, floor);
  return first > 0 && second > 0 ? Number(ratio > QUIETER_RATIO) - Number(ratio < 1 / QUIETER_RATIO) : 0;
}

export const readsZero = (level: Vector, force: number): boolean => norm(level) < ZERO_SHARE * force;

/**
 * Chooses the level that is air, by a vote of three signs: air is where the run starts, it is quieter than the cut,
 * and it reads zero. So an offset decides only when the other two signs do not.
 */
export function chooseAirLevel(series: Series, plateaus: readonly Plateau[], vibrationOf: Vibration): AirLevel {
  const [start, end] = endsOf(series);
  const [first, contrast] = [plateaus[0] as Plateau, contrastOf(series)];
  const firstVibration = vibrationOf(first);
  const votes = plateaus
    .filter((candidate) => distance(candidate.level, first.level) > CANDIDATE.distance * contrast)
    .filter((candidate) => lengthOf(candidate) > CANDIDATE.length * series.points.length)
    .map((candidate) => {
      const force = distance(candidate.level, first.level);
      const sideOf = (point: Vector) => (distance(point, first.level) < distance(point, candidate.level) ? 1 : -1);
      const signs: Signs = {
        position: sideOf(start),
        quiet: quieterOf(firstVibration, vibrationOf(candidate), contrast),
        zero: Number(readsZero(first.level, force)) - Number(readsZero(candidate.level, force)),
      };
      const encloses = sideOf(end) === signs.position;
      return { candidate, signs, encloses, margin: signs.position + signs.quiet + signs.zero };
    })
    .sort((a, b) => a.margin - b.margin || lengthOf(b.candidate) - lengthOf(a.candidate));
  if (!votes[0]) return { air: first, isUncertain: false };

  const { candidate, signs, encloses, margin } = votes[0];
  // A short stretch at zero between two long ones is a pause between cuts. A long one is a cut that an offset cancels.
  const isSlot = encloses && lengthOf(candidate) * signs.position > lengthOf(first) * signs.position;
  const isFirst = (margin || signs.quiet || (isSlot ? signs.position : signs.zero)) > 0;
  const [air, other] = isFirst ? [first, candidate] : [candidate, first];
  const hasOneSign = signs.quiet === 0 && signs.zero === 0;
  const isWeak = hasOneSign && (!encloses || norm(other.level) < norm(air.level) / 2);
  // A run may well start in a cut. Then quiet air that is the nearer to zero needs no other sign.
  const startsInCut = !encloses && signs.quiet !== 0 && norm(air.level) < norm(other.level);
  return { air, other, isUncertain: (margin === 0 && !startsInCut) || isWeak };
}

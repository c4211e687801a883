import { fitLine, mean, sum, upperMedian } from '../numerics/statistics.ts';
import { distance, norm, type Vector } from '../numerics/vectors.ts';
import { LONG_PLATEAU_S } from './air.ts';
import { quieterOf, readsZero, type Vibration } from './air-level.ts';
import { IDLE_N, vibratesLikeCut } from './no-air.ts';
import type { Plateau } from './plateaus.ts';
import type { Range } from './profile.ts';
import type { FoundContact } from './reading.ts';
import { contrastOf, durationOf, lengthOf, levelOf, type Series, timeOf, within } from './series.ts';

/** Wander stands still now and then too, but for less than this. */
const MIN_AIR_S = 0.5;
/** With no other sign, air must fill the first share of the run or enclose a flat cut. Together they fill the second. */
const MIN_AIR_SHARE = { alone: 0.03, withCut: 0.25 };
/** A cut is flat if it varies by less than this share of the force. */
const FLAT_SHARE = 0.07;
/** Ripple grows with the force. A level whose ripple is in proportion to within this factor may be a force too. */
const SAME_RIPPLE_RATIO = 1.5;
/**
 * The air after a cut often vibrates more than the air before it. So a light cut must have this share of the main force,
 * and shake this many times as much as the air.
 */
const LIGHT_CUT = { share: 0.08, vibrationRatio: 4 };
/** A zero cannot be trusted if it moves by this share of the force more than the slope of the air explains. */
const MAX_ZERO_JUMP = 0.1;
/** That slope may be off by this many standard errors. If it is too noisy to tell, this share of the force may be drift. */
const SLOPE_TOLERANCE = { sigmas: 2, share: 0.15 };

/** The air that a contact is zeroed on, and its force against that air. */
function forceOf(series: Series, contact: FoundContact) {
  const air = (contact.before ?? contact.after) as Range;
  const zero = levelOf(series, air);
  const loaded = contact.cuts.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0] ?? contact;
  return { air, zero, loaded, force: mean(within(series.points, loaded).map((point) => distance(point, zero))) };
}

/**
 * A cut that wanders or steps has plateaus and departures from them too, so air must show that it is air. The answer is
 * `sure`, `none`, or the doubt that remains. With `weak-air`, the likelier reading has no air.
 */
export function judgeAir(series: Series, air: readonly Plateau[], main: FoundContact, vibrationOf: Vibration) {
  const { points } = series;
  const { air: window, zero, loaded, force } = forceOf(series, main);
  const runEnd = main.from === 0 ? points[0] : main.to === points.length ? points.at(-1) : undefined;
  // The level is the cut, and what looks like a contact is its entry or its exit.
  if (runEnd && main.cuts.length === 0 && norm(runEnd) < norm(zero) / 2) return 'none';
  const [vibration, underLoad] = [vibrationOf(window), vibrationOf(loaded)];
  const isQuieter = quieterOf(vibration, underLoad, contrastOf(series)) > 0;
  const isEnclosed = main.before !== undefined && main.after !== undefined;
  // One silent step that never comes back is what a shifted zero looks like too.
  const sure = !isQuieter && !main.after && main.cuts.length === 1 ? 'no-force' : 'sure';
  if (readsZero(zero, force) && force >= IDLE_N) return sure;
  if (air.every((plateau) => durationOf(series, plateau) < MIN_AIR_S)) return 'weak-air';
  const vibrates = vibratesLikeCut(norm(zero), vibration);
  const rippleRatio = vibration / norm(zero) / (underLoad / norm(levelOf(series, loaded)));
  if (isQuieter) return vibrates && Math.abs(Math.log(rippleRatio)) < Math.log(SAME_RIPPLE_RATIO) ? 'no-air' : 'sure';

  const flatLengthOf = (range: Range) => {
    const loads = within(points, range).map((point) => distance(point, zero));
    const usual = upperMedian(loads);
    return mean(loads.map((load) => Math.abs(load - usual))) < FLAT_SHARE * force ? lengthOf(range) : 0;
  };
  const airShare = sum(air.map(lengthOf)) / points.length;
  const cutShare = sum(main.cuts.map(flatLengthOf)) / points.length;
  if ((airShare < MIN_AIR_SHARE.alone && !isEnclosed) || airShare + cutShare < MIN_AIR_SHARE.withCut) return 'weak-air';
  // A level that vibrates far from zero is likelier a cut with a bump in it, unless the bump is a flat cut itself.
  if (vibrates && norm(zero) > force) return cutShare > 0 ? 'no-air' : 'weak-air';
  return force < IDLE_N && cutShare < MIN_AIR_SHARE.withCut ? 'no-force' : sure;
}

/**
 * Leaves out what is low enough for air but is a light cut: it is off the zero on the other side of the main contact,
 * and vibrates in proportion to that. Coolant vibrates too, but on both sides.
 */
export function withoutLightCuts(series: Series, air: readonly Plateau[], main: FoundContact, vibrationOf: Vibration) {
  const { loaded, force } = forceOf(series, main);
  const ripple = vibrationOf(loaded) / force;
  const [before, after] = [air.findLast(({ to }) => to <= main.from), air.find(({ from }) => from >= main.to)];
  const [quietBefore, quietAfter] = [before, after].map((plateau) => (plateau ? vibrationOf(plateau) : 0));
  return air.filter((plateau) => {
    const [other, quiet = 0] = plateau.from < main.from ? [after, quietAfter] : [before, quietBefore];
    const shift = other ? distance(plateau.level, other.level) : 0;
    if (shift < LIGHT_CUT.share * force || durationOf(series, plateau) < LONG_PLATEAU_S) return true;
    return vibrationOf(plateau) <= Math.max(LIGHT_CUT.vibrationRatio * quiet, (ripple * shift) / SAME_RIPPLE_RATIO);
  });
}

/** Whether the zero after a contact is far from where the zero before it, and the slope of both, would put it. */
export function hasZeroJump(series: Series, contact: FoundContact): boolean {
  const { before, after } = contact;
  if (!before || !after) return false;
  const { zero, force } = forceOf(series, contact);
  const [later, seconds] = [levelOf(series, after), timeOf(series, after) - timeOf(series, before)];
  const jumps: Vector = zero.map((level, c) => {
    const lines = [before, after].map((air) =>
      fitLine(
        within(series.timesS, air),
        within(series.points, air).map((point) => point[c] ?? NaN),
      ),
    );
    const [shift, drift] = [(later[c] ?? NaN) - level, mean(lines.map(({ slope }) => slope)) * seconds];
    const error = (SLOPE_TOLERANCE.sigmas * norm(lines.map(({ slopeError }) => slopeError)) * seconds) / 2;
    const maxError = SLOPE_TOLERANCE.share * force;
    return Math.max(
      0,
      error > maxError ? Math.abs(shift) - maxError : Math.min(Math.abs(shift), Math.abs(shift - drift) - error),
    );
  });
  return norm(jumps) > MAX_ZERO_JUMP * force;
}

import type { Doubt } from '../contract/analysis.ts';
import { largest, mean } from '../numerics/statistics.ts';
import { norm, perChannel, type Vector } from '../numerics/vectors.ts';
import { AirSearch, RETURN_SHARE } from './air.ts';
import { hasZeroJump, judgeAir, withoutLightCuts } from './air-checks.ts';
import { chooseAirLevel } from './air-level.ts';
import { withoutDrift } from './drift.ts';
import { findLevels } from './levels.ts';
import { judgeOneLevel, showsEntry } from './no-air.ts';
import { findPlateaus } from './plateaus.ts';
import type { Range } from './profile.ts';
import { type Reading, readingWith } from './reading.ts';
import { type Series, wholeOf } from './series.ts';

/** A coolant level up to the first share of the force is read as coolant. Up to the second, that reading is offered. */
const COOLANT_SHARE = { taken: 0.3, offered: 2 / 3 };

/** The vibration of each load behind some points. */
type Vibrations = (range: Range) => Vector;

interface DoubtedReading extends Reading {
  doubts: { kind: Doubt['kind']; other: Reading }[];
}

const ALL_AIR: Reading = { air: [], contacts: [] };

/** All of the run as one contact, with no zero. Unless it shows an entry, it was trimmed to a cut. */
function allCutting(series: Series, levels: Range[]): Reading {
  const whole = wholeOf(series);
  const cuts = levels.length > 0 ? levels : [whole];
  return { air: [], contacts: [{ ...whole, cuts, peak: largest(series.points.map(norm)) }] };
}

/** Reads a run that stays at one level. */
export function readOneLevel(series: Series, vibrationsOf: Vibrations, levels: Range[] = []): DoubtedReading {
  const cutting = allCutting(series, levels);
  const means = perChannel(series.points, mean);
  // A filtered signal shows its cutting only as wander, which therefore counts as vibration here.
  const wanders = perChannel(withoutDrift(series).points, (values) => {
    const centre = mean(values);
    return mean(values.map((value) => Math.abs(value - centre)));
  });
  const vibrations = vibrationsOf(wholeOf(series)).map((vibration, c) => Math.hypot(vibration, wanders[c] ?? NaN));
  const { isCut, isUncertain } = judgeOneLevel(means, vibrations);
  const [reading, other] = isCut ? [cutting, ALL_AIR] : [ALL_AIR, cutting];
  return { ...reading, doubts: isUncertain ? [{ kind: isCut ? 'all-air' : 'all-cut', other }] : [] };
}

/** Reads a run that changes, but has no air. */
function readWithoutAir(series: Series, vibrationsOf: Vibrations): DoubtedReading {
  const whole = wholeOf(series);
  const cuts = findLevels(series, whole);
  if (!showsEntry(series)) return readOneLevel(series, vibrationsOf, cuts);
  return { air: [], contacts: [{ ...whole, cuts, peak: largest(series.points.map(norm)) }], doubts: [] };
}

const mainOf = ({ contacts }: Reading) => contacts.toSorted((a, b) => b.peak - a.peak)[0];

/** The likeliest reading of a run with contrast, and the others that are about as likely. */
export function findReading(raw: Series, vibrationsOf: Vibrations): DoubtedReading {
  const series = withoutDrift(raw);
  const plateaus = findPlateaus(series);
  if (plateaus.length === 0) return readWithoutAir(raw, vibrationsOf);
  const vibrationOf = (range: Range) => norm(vibrationsOf(range));
  const level = chooseAirLevel(series, plateaus, vibrationOf);
  const search = new AirSearch(series, plateaus);
  const coolantLevels = search.coolantLevels(search.from([level.air], { strict: true }));
  const airWithCoolant = (maxShare: number, options = {}) =>
    search.from(
      [level.air, ...coolantLevels.filter(({ share }) => share <= maxShare).map(({ plateau }) => plateau)],
      options,
    );

  const lowPlateaus = airWithCoolant(COOLANT_SHARE.taken);
  const first = readingWith(series, lowPlateaus);
  const strongest = mainOf(first);
  if (!strongest) return readOneLevel(raw, vibrationsOf);
  // The supposed air was only a pause between two pulses.
  if (first.air.length === 0) return readWithoutAir(raw, vibrationsOf);
  const air = withoutLightCuts(series, lowPlateaus, strongest, vibrationOf);
  const reading = air.length < lowPlateaus.length ? readingWith(series, air) : first;
  const main = (reading.air.length > 0 && mainOf(reading)) || strongest;
  const verdict = judgeAir(series, air, main, vibrationOf);
  if (verdict === 'none' || verdict === 'weak-air') {
    const without = readWithoutAir(raw, vibrationsOf);
    const isPlainAir = without.contacts.length + without.doubts.length === 0;
    if (verdict !== 'none' && !isPlainAir && main.cuts.length > 0)
      without.doubts.unshift({ kind: verdict, other: reading });
    return without;
  }

  const doubts: DoubtedReading['doubts'] = [];
  const doubt = (kind: Doubt['kind'], other: Reading) => doubts.push({ kind, other });
  if (level.isUncertain && level.other) doubt('swapped', readingWith(series, search.from([level.other])));
  if (verdict === 'no-air') doubt(verdict, allCutting(raw, findLevels(raw, wholeOf(raw))));
  if (verdict === 'no-force' && !level.isUncertain) doubt(verdict, ALL_AIR);
  const [lessAir, moreAir] = [airWithCoolant(RETURN_SHARE, { strict: true }), airWithCoolant(COOLANT_SHARE.offered)];
  if (air.some((plateau) => !lessAir.includes(plateau))) doubt('light-cut', readingWith(series, lessAir));
  if (moreAir.length > air.length) doubt('coolant', readingWith(series, moreAir));
  const jumped = reading.contacts.flatMap((contact) => (hasZeroJump(series, contact) && contact.after) || []);
  const isTrusted = (window: Range) => !jumped.some(({ from, to }) => window.from < to && from < window.to);
  if (jumped.length > 0) doubt('zero-shift', { ...reading, air: reading.air.filter(isTrusted) });
  return { ...reading, doubts };
}

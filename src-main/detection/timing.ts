import { mean, median } from '../../src-shared/numerics/statistics.ts';
import { TICKS_PER_SECOND } from '../instruments/drivers/ascii/ascii.ts';
import type { Reading } from './line-format.ts';

const CLOCK_NAME = /^(t|ts|n|i|ms|us|seq|index|count(er)?|sample|millis|micros|time(stamp)?(_?[mu]?s)?)$/i;
/** A time column agrees with the PC's clock to within this share. */
const CLOCK_TOLERANCE = 0.2;
/** A rate this near to a round one is that one. */
const ROUNDING = 0.01;
const JUMP_STEPS = 3;

function tidyRate(rateHz: number): number {
  const round = Number(rateHz.toPrecision(2));
  return Math.abs(round / rateHz - 1) < ROUNDING ? round : Number(rateHz.toPrecision(3));
}

/** Lines a second by the PC's clock: the median over pairs half the time apart, which a backlog or a stall does not move. */
export function deliveredRate(readings: readonly Reading[]): number | null {
  const lastOfEachRead = readings.filter(({ atMs }, i) => atMs !== readings[i + 1]?.atMs);
  const half = Math.ceil(lastOfEachRead.length / 2);
  const rates = lastOfEachRead.flatMap((early, i) => {
    const late = lastOfEachRead[i + half];
    return late ? (1000 * (late.index - early.index)) / (late.atMs - early.atMs) : [];
  });
  return rates.length > 0 ? tidyRate(median(rates)) : null;
}

/** The rise of a column from one line to the next, if it is steady. */
function steadyStep(readings: readonly Reading[], column: number): number | null {
  const stepBetween = (a?: Reading, b?: Reading) =>
    ((b?.values[column] ?? NaN) - (a?.values[column] ?? NaN)) / ((b?.index ?? 0) - (a?.index ?? 0));
  const steps = readings.slice(1).map((reading, i) => stepBetween(readings[i], reading));
  const usual = median(steps);
  // The mean undoes the rounding of time stamps. It leaves out a jump, as after old lines that waited in the device.
  const step = mean(steps.filter((each) => each >= 0 && each <= JUMP_STEPS * usual));
  // Lines that the device lost make a few steps longer.
  const steady = steps.filter((each) => Math.abs(each - step) < 0.7 * step);
  return step > 0 && steady.length >= 0.9 * steps.length ? (usual === 1 && step < 1.05 ? 1 : step) : null;
}

/** A first or named column that counts the lines or tells the time, and the rate that follows from it. */
export function findClock(readings: readonly Reading[], names: readonly string[], rateHz: number) {
  for (const [column, name] of names.entries()) {
    const mayBeClock = names.length > 1 && (name === '' ? column === 0 : CLOCK_NAME.test(name));
    const step = mayBeClock ? steadyStep(readings, column) : null;
    if (step === null) continue;
    for (const [clock, ticks] of Object.entries(TICKS_PER_SECOND)) {
      const isRightUnit = Math.abs(ticks / step / rateHz - 1) < CLOCK_TOLERANCE;
      if (isRightUnit && step !== 1) return { clock, clockColumn: column + 1, rateHz: tidyRate(ticks / step) };
    }
    if (step === 1) return { clock: 'counter', clockColumn: column + 1, rateHz };
  }
  return null;
}

import { type ReadingOptions, TIME_UNITS } from '../../../src-shared/contract/imports.ts';
import { formatExact, formatNumber } from '../../../src-shared/quantities/format.ts';
import { unitFactor } from '../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { quoted } from '../cells/numbers.ts';
import { LIMITS } from '../limits.ts';
import { Question } from '../question.ts';
import { UNIX_TIME } from './columns/time-columns.ts';
import type { SampleTable, TimeColumn } from './format.ts';
import { type Spacing, spacingOf } from './spacing.ts';

export interface TimeAxis {
  readonly rateHz: number;
  readonly startS: number;
  /** Absent without a time column that advances. */
  readonly spacing?: Spacing;
  /** The user gave the rate, so rows whose time runs backwards are taken in their order. */
  readonly forced: boolean;
}

const MEASURED_ROWS = 50_000;
const DAY_S = 86_400;
/** Days since Excel's and MATLAB's first, from the year 2000 to 2100. */
const DATE_NUMBERS = [
  [36_526, 73_051],
  [730_486, 767_011],
] as const;
/** In days: a little over a second. Taken for seconds, it would be a rate of over 80 kHz. */
const LONGEST_DATE_STEP = 1.2e-5;

async function firstTimes(fileName: string, table: SampleTable): Promise<number[]> {
  const times: number[] = [];
  let rows = 0;
  for await (const block of table.rows(true)) {
    rows += block.channels[0]?.length ?? 0;
    for (const time of block.times ?? []) times.push(time);
    if (rows >= (table.time ? MEASURED_ROWS : 1)) break;
  }
  if (rows === 0) throw new Refusal(`${fileName} holds no rows of samples.`);
  return times;
}

/** The number with the fewest digits that the doubt allows: 1024 rather than 1023.9997. */
function withFewestDigits(value: number, doubt: number): number {
  for (let digits = 1; digits < 12; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded / value - 1) <= doubt) return rounded;
  }
  return value;
}

/** Undefined where the column only counts, and the rate must come from elsewhere. */
function secondsPerUnit(time: TimeColumn, first: number, step: number, rateHz: number | undefined, notices: string[]) {
  if (time.kind === 'counter') return undefined;
  if (time.secondsPerUnit) return time.secondsPerUnit;
  const sizes = TIME_UNITS.map((unit) => ({ unit, size: unitFactor(unit, 's') ?? 1 }));
  if (step < LONGEST_DATE_STEP && DATE_NUMBERS.some(([from, to]) => first > from && first < to)) {
    notices.push(`The time column ${quoted(time.header)} holds date numbers and was read in days.`);
    return DAY_S;
  }
  if (rateHz) return sizes.find(({ size }) => Math.abs(size * step * rateHz - 1) < 0.02)?.size;
  if (time.kind === 'clock') return undefined;
  const unix = sizes.find(({ size }) => first * size > UNIX_TIME && first * size < 4 * UNIX_TIME);
  const taken = unix ?? (step < 0.99 ? sizes[0] : undefined);
  if (taken) notices.push(`The time column ${quoted(time.header)} has no unit and was read in ${taken.unit}.`);
  return taken?.size;
}

function checked(fileName: string, axis: TimeAxis): TimeAxis {
  if (axis.rateHz <= LIMITS.rateHz && axis.rateHz >= 1 / LIMITS.rateHz && Number.isFinite(axis.startS)) return axis;
  throw new Question(
    'rateHz',
    `${fileName} cannot have a rate of ${formatNumber(axis.rateHz)} Hz. Give the correct rate.`,
  );
}

/** Settles the rate: the user's, else the time column's, else the header's. Whatever disagrees gets a notice. */
export async function timeAxisOf(fileName: string, table: SampleTable, options: ReadingOptions, notices: string[]) {
  const times = await firstTimes(fileName, table);
  const [first = 0] = times;
  const spacing = spacingOf(times);
  const declared = table.declaredRateHz;
  const given = options.rateHz ?? declared;
  const takesUnit = table.time?.kind === 'time' || (table.time?.kind === 'clock' && !table.time.secondsPerUnit);
  const chosenUnit = options.timeUnit && takesUnit ? unitFactor(options.timeUnit, 's') : undefined;
  const unit = chosenUnit ?? (table.time && spacing && secondsPerUnit(table.time, first, spacing.step, given, notices));

  let rateHz = given;
  if (spacing && unit) {
    const measured = 1 / (spacing.step * unit);
    const own =
      declared && Math.abs(declared / measured - 1) <= Math.max(1e-5, spacing.doubt)
        ? declared
        : withFewestDigits(measured, spacing.doubt);
    rateHz = options.rateHz ?? own;
    if (given && Math.abs(given / own - 1) > 0.002) {
      const source = options.rateHz ? 'you gave' : 'the header says';
      notices.push(
        `The time column gives ${formatExact(own)} Hz and ${source} ${formatExact(given)} Hz. ` +
          `${formatExact(rateHz)} Hz was used.`,
      );
    }
  } else if (options.rateHz && declared && Math.abs(declared / options.rateHz - 1) > 0.002) {
    notices.push(`The header says ${formatExact(declared)} Hz. Your ${formatExact(options.rateHz)} Hz was used.`);
  }

  if (!rateHz && table.rateProblem)
    throw new Question('rateHz', `In ${fileName}: ${table.rateProblem}. Give the rate.`);
  if (!rateHz && spacing && table.time && takesUnit) {
    const column = `The time column ${quoted(table.time.header)} of ${fileName}`;
    if (table.time.kind === 'clock') {
      throw new Question('timeUnit', `${column} could be mm:ss or hh:mm. Give the unit of its last part, s or min.`);
    }
    throw new Question('timeUnit', `${column} steps by ${formatExact(spacing.step)} and has no unit. Give its unit.`);
  }
  if (!rateHz) {
    const backwards = (times.at(-1) ?? 0) < first ? ', and its time runs backwards' : '';
    throw new Question('rateHz', `${fileName} does not give its sample rate${backwards}. Give the rate in Hz.`);
  }
  if (spacing?.irregular) {
    const [shortest, longest] = spacing.irregular.map((step) => formatNumber(step / spacing.step / rateHz));
    notices.push(
      `Time is irregular or rounded, with steps of ${shortest} to ${longest} s. ` +
        `The samples were spaced evenly, at ${formatExact(rateHz)} Hz.`,
    );
  }
  const firstS = first * (unit ?? table.time?.secondsPerUnit ?? 0);
  const startS = table.time?.kind === 'clock' || firstS > UNIX_TIME ? 0 : (table.startS ?? firstS);
  return checked(fileName, { rateHz, startS, spacing, forced: options.rateHz !== undefined });
}

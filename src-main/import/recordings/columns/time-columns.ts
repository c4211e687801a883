/** Tells a table's time from its channels. */
import { TIME_UNITS } from '../../../../src-shared/contract/imports.ts';
import { unitFactor } from '../../../../src-shared/quantities/units.ts';
import { plainName } from '../../cells/headers.ts';
import { clockReader } from '../../cells/stamps.ts';
import { spacingOf } from '../spacing.ts';
import type { PlannedTime } from './column-plan.ts';
import type { Column } from './judged-columns.ts';

/** Channels that share a time column, or have none. */
interface Clocked {
  readonly time?: PlannedTime;
  readonly channels: readonly Column[];
}

const TIME_WORD = 'time|zeit|temps|tempo|tiempo|czas|cas|tijd|время|时间|時間|時刻|시간';
const TIME_NAME = new RegExp(
  `^(t|(elapsed|rel(ative)?|unix|epoch)?(${TIME_WORD})(stamp|elapsed|戳)?|elapsed|xvalue|epoch|millis|micros)\\d*$`,
);
const HAS_TIME_WORD = new RegExp(TIME_WORD);
const COUNTER_NAME =
  /^(|[inx]|no|nr|id|record|sequence|idx|index|(sample|scan|row|frame|point)(s|no|nr|number|index)?|count(er)?|unnamed0|序号)$/;
/** The names of columns that hold a part of the time, with its size in seconds. */
const PARTS: readonly (readonly [RegExp, number])[] = [
  [/^(h|hh|hours?)$/, 3600],
  [/^(mm|min(ute)?s?)$/, 60],
  [/^(time)?(ms|msecs?|milli(s|sec(ond)?s?)|毫秒)$/, 1e-3],
  [/^(time)?([uμ]s|usecs?|micro(s|sec(ond)?s?))$/, 1e-6],
  [/^(time)?(ns|nsecs?|nanosec(ond)?s?)$/, 1e-9],
];
/** Numbers that start again sooner than this many rows are a sawtooth, and no time. */
const SHORTEST_BLOCK = 20;
/** Seconds since 1970, from 2001 on. */
export const UNIX_TIME = 1e9;

const finiteValues = (values: readonly number[]) => values.filter(Number.isFinite);
const stepsOf = (values: readonly number[]) => values.slice(1).map((value, i) => value - (values[i] ?? NaN));
const secondsIn = ({ unit, name }: Column) =>
  unitFactor(unit === 'h' && TIME_NAME.test(plainName(name)) ? 'hr' : (unit ?? name), 's');
const shareOf = (steps: readonly number[], test: (step: number) => boolean) => steps.filter(test).length / steps.length;

/** It may stand still, and now and then start again. */
function advances(values: readonly number[]): boolean {
  const steps = stepsOf(finiteValues(values));
  return steps.filter((step) => step > 0).length > 3 * steps.filter((step) => step < 0).length;
}

function risesEvenly({ values }: Column): boolean {
  const numbers = finiteValues(values);
  const steps = stepsOf(numbers);
  const restarts = steps.filter((step, i) => step < 0 && numbers[i + 1] === numbers[0]).length;
  const rises = steps.filter((step) => step > 0).length;
  return (
    rises > Math.max(1, SHORTEST_BLOCK * restarts) &&
    rises + restarts === steps.length &&
    !spacingOf(numbers)?.irregular
  );
}

function timesOf({ clock, cells, values }: Column): readonly number[] {
  return clock ? cells.map(clockReader(clock)) : values;
}

/** The seconds that pass on one column for each unit of another, in the first rows. */
function secondsForEachUnit(column: Column, seconds: readonly number[]): number {
  const rows = timesOf(column).flatMap((time, row) => {
    const second = seconds[row] ?? NaN;
    return Number.isFinite(time + second) ? { time, second } : [];
  });
  const [first, last] = [rows[0], rows.at(-1)];
  return first && last ? (last.second - first.second) / (last.time - first.time) : NaN;
}

/** A time stamp beside a time column without a unit shows what the unit is. */
function unitByClock(column: Column, clock: Column | undefined): number | undefined {
  const pace = clock ? secondsForEachUnit(column, timesOf(clock)) : NaN;
  return TIME_UNITS.map((unit) => unitFactor(unit, 's') ?? 1).find((size) => Math.abs(pace / size - 1) < 0.2);
}

/** The columns that hold the hours and minutes, or the fraction, of a column of seconds. */
function partsOf(seconds: Column, columns: readonly Column[]): { part: Column; size: number }[] {
  const times = timesOf(seconds);
  const near = columns.filter((each) => each.holds === 'numbers' && Math.abs(each.column - seconds.column) <= 2);
  return near.flatMap((part) => {
    const isNext = part.column === seconds.column + 1;
    const byName = PARTS.find(([name]) => name.test(plainName(part.header)))?.[1];
    const size = byName ?? (isNext && !part.isNamed && seconds.clock ? 1e-3 : undefined);
    const values = finiteValues(part.values);
    if (part === seconds || !size || !values.every((value) => Number.isInteger(value) && value >= 0)) return [];
    if (size > 1) return !seconds.clock && finiteValues(times).every((time) => time < 61) ? { part, size } : [];
    const isFraction = finiteValues(times).every(Number.isInteger) && values.every((value) => value * size < 1);
    const steps = finiteValues(stepsOf(times.map((time, row) => time + size * (part.values[row] ?? NaN))));
    // A channel without a name must not be taken for one: together they have to keep an even pace.
    const [least, most] = [Math.min(...steps), Math.max(...steps)];
    const keepsPace = byName
      ? shareOf(steps, (step) => step >= 0) > 0.95
      : least > 0 && most < Math.min(0.6, 3 * least);
    return isFraction && keepsPace ? { part, size } : [];
  });
}

const hasTimeName = ({ name }: Column) => TIME_NAME.test(plainName(name));

function isNamedTime(column: Column): boolean {
  if (!column.isNamed || (column.unit && !secondsIn(column))) return false;
  const name = plainName(column.name);
  // Without a unit, T is as often a temperature or a torque.
  if (hasTimeName(column) && (column.unit || !/^t\d*$/.test(name))) return true;
  const isSuggested = hasTimeName(column) || HAS_TIME_WORD.test(name) || secondsIn(column) !== undefined;
  return isSuggested && advances(column.values);
}

function isCounter(column: Column): boolean {
  const isNamedSo = column.isNamed ? COUNTER_NAME.test(plainName(column.name)) : column.column === 0;
  return isNamedSo && finiteValues(column.values).every(Number.isInteger) && risesEvenly(column);
}

/** Without a header, the first numbers are the time if they rise evenly, and so are others that start as they do. */
function unnamedTimes(numeric: readonly Column[], clock: Column | undefined): Column[] {
  const [first] = numeric;
  if (!first || first.isNamed || numeric.length < 2) return [];
  const isUnixTime = (first.values[0] ?? 0) > UNIX_TIME && advances(first.values);
  // A microcontroller's milliseconds rise unevenly.
  const steps = stepsOf(finiteValues(first.values));
  const isMillis =
    steps.length > SHORTEST_BLOCK &&
    steps.every((step) => Number.isInteger(step) && step > 0) &&
    Math.max(...steps) < 5 * Math.min(...steps);
  const isTime = clock
    ? advances(first.values) && unitByClock(first, clock)
    : isUnixTime || isMillis || risesEvenly(first);
  if (!isTime) return [];
  const others = numeric.filter((_, index) => index % 2 === 0);
  const isPaired = others.every((each) => !each.isNamed && risesEvenly(each) && each.values[0] === first.values[0]);
  return isPaired && numeric.length % 2 === 0 ? others : [first];
}

/** Whether two time columns tell the same time in the same rows. Under another name, one may count from another start. */
function isSameClock(a: Column, b: Column): boolean {
  if (a === b) return true;
  const family = ({ name, isNamed }: Column) => (isNamed ? plainName(name).replace(/\d/g, '') : '');
  const inSeconds = (column: Column) => {
    const size = secondsIn(column) ?? 1;
    return timesOf(column).map((time) => time * size);
  };
  const [first, second] = [inSeconds(a), inSeconds(b)];
  const shift = family(a) === family(b) ? 0 : (second[0] ?? 0) - (first[0] ?? 0);
  const tolerance = (spacingOf(finiteValues(first))?.step ?? 0) / 2;
  const isSame = (time: number, row: number) =>
    Math.abs(time + shift - (second[row] ?? NaN)) <= tolerance || (Number.isNaN(time) && Number.isNaN(second[row]));
  return a.filledCount === b.filledCount && first.every(isSame);
}

/** Each time column with the channels after it, or before it. Undefined unless every one has some. */
function ownChannels(times: readonly Column[], channels: readonly Column[]): Column[][] | undefined {
  const leads = (times[0]?.column ?? 0) < (channels[0]?.column ?? 0);
  const ownerOf = ({ column }: Column) =>
    leads ? times.findLast((time) => time.column < column) : times.find((time) => time.column > column);
  const groups = times.map((time) => channels.filter((channel) => ownerOf(channel) === time));
  return groups.every(({ length }) => length > 0) && channels.every(ownerOf) ? groups : undefined;
}

function planned(time: Column, columns: readonly Column[], clock: Column | undefined) {
  // `Time (0.1 ms)` may count tenths of a millisecond, or only be as fine as that.
  const written = (time.looseMultiplier ?? 1) === 1 ? secondsIn(time) : undefined;
  const secondsPerUnit = time.clock ? clockUnit(time) : (written ?? unitByClock(time, clock));
  const parts = (secondsPerUnit ?? 1) === 1 ? partsOf(time, columns) : [];
  const plan: PlannedTime = {
    header: time.header,
    column: time.column,
    kind: time.clock ? 'clock' : 'time',
    clock: time.clock,
    secondsPerUnit: parts.length > 0 ? 1 : secondsPerUnit,
    parts: parts.map(({ part, size }) => ({ column: part.column, size })),
  };
  return { plan, parts: parts.map(({ part }) => part) };
}

/** `14:03` is minutes and seconds, or hours and minutes. */
function clockUnit({ clock, header, sample }: Column): number | undefined {
  if (clock?.form !== 'mm:ss or hh:mm' || /\bm(m|in)? ?: ?s/i.test(header)) return 1;
  return /\bh+ ?: ?m/i.test(header) || /\d\s+\d|[ap]m$/i.test(String(sample[0])) ? 60 : undefined;
}

/** The columns that could be the time, best first, and those that are no channels either. */
function findTimes(columns: readonly Column[]) {
  const stamps = columns.filter(({ clock }) => clock);
  const clock = stamps.find((each) => advances(timesOf(each))) ?? stamps[0];
  const fractions = stamps.flatMap((each) => planned(each, columns, clock).parts);
  const numeric = columns.filter((each) => each.holds === 'numbers' && !fractions.includes(each));
  const counters = numeric.length > 1 ? numeric.filter(isCounter) : [];
  const hasHeader = columns.some(({ isNamed }) => isNamed);
  const seconds = numeric.find((each) => unitFactor(each.header, 's') === 1 && partsOf(each, columns).length > 0);
  const named = seconds ? [seconds] : numeric.filter(isNamedTime);
  const numbered = hasHeader ? named : unnamedTimes(numeric, clock);
  // Stamps beat a column such as `Test time`, whose unit is not known.
  const isSure = (each: Column) => !each.isNamed || hasTimeName(each) || secondsIn(each) !== undefined;
  const usesStamps = clock && (fractions.length > 0 || !numbered.some(isSure));
  const candidates = usesStamps ? stamps : numbered;
  const running = candidates.filter((each) => advances(timesOf(each)));
  const main =
    running.find(hasTimeName) ?? running.find((each) => secondsIn(each) === 1) ?? running[0] ?? candidates[0];
  return { main, candidates, clock, counters, times: [...stamps, ...numbered], fractions };
}

export interface ColumnUses {
  readonly streams: readonly Clocked[];
  /** Further time columns that no channel needs. */
  readonly repeats: readonly Column[];
  /** Row numbers beside a time column. */
  readonly counters: readonly Column[];
}

export function splitByClock(columns: readonly Column[]): ColumnUses {
  const { main, candidates, clock, counters, times, fractions } = findTimes(columns);
  const parts = [...fractions, ...(main ? planned(main, columns, clock).parts : [])];
  const channels = columns.filter(
    (each) => each.holds === 'numbers' && ![...times, ...counters, ...parts].includes(each),
  );
  const unused = (used: readonly Column[]) => ({
    repeats: times.filter((each) => !used.includes(each) && !parts.includes(each)),
    counters: counters.filter((each) => !used.includes(each) && !times.includes(each)),
  });
  if (!main) {
    const [counter] = counters;
    const time = counter && ({ header: counter.header, column: counter.column, kind: 'counter' } as const);
    return { streams: [{ time, channels }], ...unused(counters.slice(0, 1)) };
  }
  const groups = ownChannels(candidates, channels) ?? candidates.map((each) => (each === main ? channels : []));
  const owners = candidates.filter((_, index) => groups[index]?.length || (channels.length === 0 && index === 0));
  const byClock = Map.groupBy(owners, (time) => owners.find((other) => isSameClock(other, time)) ?? time);
  const streams = [...byClock].map(([time, members]) => ({
    time: planned(time, columns, clock).plan,
    channels: members.flatMap((member) => groups[candidates.indexOf(member)] ?? []),
  }));
  return { streams, ...unused([...byClock.keys()]) };
}

import { quantile } from '../../../../../src-shared/numerics/statistics.ts';
import { formatExact } from '../../../../../src-shared/quantities/format.ts';
import { ratesIn } from '../../../../../src-shared/quantities/read-quantity.ts';
import { unitFactor } from '../../../../../src-shared/quantities/units.ts';
import { Question } from '../../../question.ts';
import { type Placed, pathText, type Series, type Setting } from './contents.ts';
import { clockUnitOf, isAxisName, isTimeName, wordsOf } from './labels.ts';

export interface Rate extends Placed {
  readonly rateHz: number;
}

/** What gives a channel its time. It may have both, or neither. */
export interface Clock {
  readonly time?: Series;
  readonly rate?: Rate;
}

const JUDGED_VALUES = 500;
/** A vector without a time's name must rise evenly: this share of its steps, this close to the usual one. */
const MIN_EVEN_SHARE = 0.95;
const STEP_TOLERANCE = 0.25;
/** Two rates that differ by less are one, written with fewer digits. */
const RATE_TOLERANCE = 1e-3;

function stepsOf({ read, length }: Series): number[] {
  const values = [...read(0, Math.min(length, JUDGED_VALUES))].filter(Number.isFinite);
  return values.slice(1).map((value, i) => value - (values[i] ?? NaN));
}

function mostlyRises(series: Series): boolean {
  const steps = stepsOf(series);
  return steps.filter((step) => step < 0).length < steps.filter((step) => step > 0).length / 2;
}

function risesEvenly(series: Series): boolean {
  const steps = stepsOf(series);
  if (steps.length < 2 || steps.some((step) => step <= 0)) return false;
  const usual = quantile(steps, 0.5);
  return steps.filter((step) => Math.abs(step / usual - 1) < STEP_TOLERANCE).length >= MIN_EVEN_SHARE * steps.length;
}

/** The vectors of time. Each kind of evidence counts only for a length that the stronger ones left without any. */
export function timesAmong(series: readonly Series[], hasRate: boolean): Series[] {
  const evidence = [
    (each: Series) => isTimeName(each.name) && mostlyRises(each),
    (each: Series) =>
      (each.unit !== '' || each.name === 'T' || isAxisName(each.name) || each.side === 'first') && risesEvenly(each),
    (each: Series) => !hasRate && each.side === 'last' && risesEvenly(each),
  ];
  const candidates = series.filter(({ stated, unit }) => !stated && (unit === '' || unitFactor(unit, 's')));
  const times: Series[] = [];
  for (const isTime of evidence) {
    const lengths = new Set(times.map(({ length }) => length));
    times.push(...candidates.filter((each) => !lengths.has(each.length) && isTime(each)));
  }
  return times;
}

/** A setting such as `fs`, `SampleRate`, `fs_kHz`, `fs_laser` or `dt` as a rate. The text `12,500` gives two. */
export function ratesOf(setting: Setting): Rate[] {
  const { name, unit, value } = setting;
  const usualUnit = clockUnitOf(name);
  // Only a fraction of a second is safely in seconds.
  if (!usualUnit || (!unit && usualUnit === 's' && Number(value) >= 1)) return [];
  const writtenUnit = unit || usualUnit;
  // An exponent keeps 0.125 from looking like grouped digits.
  const text = typeof value === 'number' ? value.toExponential() : value;
  // An interval in single precision gives 9999.9997 Hz.
  const digits = typeof value === 'number' && Math.fround(value) === value && !Number.isInteger(value) ? 7 : 12;
  return ratesIn(text, { writtenUnit })
    .filter((rateHz) => rateHz > 0 && Number.isFinite(rateHz))
    .map((rateHz) => ({ ...setting, rateHz: Number(rateHz.toPrecision(digits)) }));
}

/** Those that share the most structs with a channel and, among them, the most words: `t_laser` goes with `z_laser`. */
function nearest<Candidate extends Placed>(channel: Series, candidates: readonly Candidate[]): Candidate[] {
  const best = (among: readonly Candidate[], score: (candidate: Candidate) => number) => {
    const scores = among.map(score);
    const top = scores.reduce((a, b) => Math.max(a, b), -Infinity);
    return among.filter((_, i) => scores[i] === top);
  };
  const words = wordsOf(channel.name);
  const sharedDepth = ({ path }: Candidate) => path.findIndex((part, i) => part !== channel.path[i]);
  const sharedWords = ({ name }: Candidate) => wordsOf(name).filter((word) => words.includes(word)).length;
  return best(best(candidates, sharedDepth), sharedWords);
}

/** A file may repeat one time vector for each channel. */
export function isSameTime(a: Series, b: Series): boolean {
  const places = [0, 1, Math.floor(a.length / 2), a.length - 1];
  return a.length === b.length && a.unit === b.unit && places.every((at) => a.read(at, 1)[0] === b.read(at, 1)[0]);
}

export function clockOf(
  fileName: string,
  channel: Series,
  times: Series[],
  rates: Rate[],
  hasUsersRate: boolean,
): Clock {
  const fitting = times.filter(({ length }) => length === channel.length);
  const own = fitting.find((time) => pathText(time) === channel.stated?.time) ?? nearest(channel, fitting)[0];
  const time = own && fitting.find((other) => other === own || isSameTime(other, own));
  if (channel.stated?.rateHz) return { time, rate: { ...channel, rateHz: channel.stated.rateHz } };

  const [rate, ...others] = nearest(channel, rates);
  const rival = rate && others.find(({ rateHz }) => Math.abs(rateHz / rate.rateHz - 1) > RATE_TOLERANCE);
  if (!rate || !rival) return { time, rate };
  if (time || hasUsersRate) return { time };
  const claims = [rate, rival].map((each) => `${pathText(each)} gives ${formatExact(each.rateHz)} Hz`).join(' and ');
  throw new Question('rateHz', `In ${fileName}, ${claims}. Give the rate of ${channel.name}.`);
}

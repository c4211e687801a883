import { formatExact } from '../../../../../src-shared/quantities/format.ts';
import { isForceRole } from '../../../../../src-shared/quantities/roles.ts';
import { unitFactor } from '../../../../../src-shared/quantities/units.ts';
import { Refusal } from '../../../../../src-shared/refusal.ts';
import { LIMITS } from '../../../limits.ts';
import { type Reading, type RowBlock, remark, type SampleTable, type TimeColumn } from '../../format.ts';
import { withRoles } from '../../roles.ts';
import { type Clock, clockOf, isSameTime, ratesOf, timesAmong } from './clocks.ts';
import { type Contents, MAX_VECTORS, pathText, type Series } from './contents.ts';
import { isTimeName } from './labels.ts';

/** Channels of one length and one clock. */
interface Stream extends Clock {
  readonly channels: readonly Series[];
  readonly length: number;
}

const BLOCK_ROWS = 8192;
/** A vector with no time of its own and under this share of the longest one holds results or settings. */
const MIN_LENGTH_SHARE = 0.1;
const MAX_NAMED = 20;
const DAY_S = 86_400;
/** MATLAB's `datenum` of the years 1980 and 2100. */
const DATENUM_RANGE = [723_181, 767_011] as const;

function* rowsOf({ channels, time, length }: Stream, notices: string[]): Generator<RowBlock> {
  for (let from = 0; from < length; from += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, length - from);
    const times = time?.read(from, count);
    const lacksTimes = time && times?.some(Number.isNaN);
    if (lacksTimes) remark(notices, `Skipped the samples for which ${pathText(time)} is not a number.`);
    const timed = (values: Float64Array) => (lacksTimes ? values.filter((_, i) => !Number.isNaN(times?.[i])) : values);
    yield {
      channels: channels.map((channel) => timed(channel.read(from, count))),
      times: times && timed(times),
      fraction: (from + count) / length,
    };
  }
}

function timeColumnOf(time: Series, notices: string[]): TimeColumn {
  const header = pathText(time);
  const [first = 0, second = 0] = time.read(0, 2);
  const isDatenum = !time.unit && first > DATENUM_RANGE[0] && first < DATENUM_RANGE[1] && second - first < 60 / DAY_S;
  if (!isTimeName(time.name)) remark(notices, `${header} rises evenly and was read as the time.`);
  if (isDatenum) remark(notices, `${header} was read as MATLAB date numbers, which count days.`);
  return { header, kind: 'time', secondsPerUnit: isDatenum ? DAY_S : unitFactor(time.unit, 's') };
}

const channelsOf = ({ channels }: Stream) =>
  channels.map(({ name, unit, stated }) => ({ name, unit, role: stated?.role }));
const hasForces = (stream: Stream) => withRoles(channelsOf(stream)).some(({ role }) => isForceRole(role));

function listOf(names: readonly string[]): string {
  const rest = names.length - MAX_NAMED;
  return `${names.slice(0, MAX_NAMED).join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

/** `before.Fz` and `after.Fz` keep their whole names. */
function withDistinctNames(series: readonly Series[]): Series[] {
  const byName = Map.groupBy(series, ({ name }) => name);
  const isShared = ({ name, stated }: Series) => !stated && byName.get(name)?.length !== 1;
  return series.map((each) => (isShared(each) ? { ...each, name: pathText(each) } : each));
}

/** Sorts a file's vectors into streams, and names all that is left over. */
export function tablesOf({ series, settings, unread }: Contents, { file, options, notices }: Reading): SampleTable[] {
  if (series.length > MAX_VECTORS) {
    throw new Refusal(`${file.name} has over ${MAX_VECTORS} vectors, and the limit is ${LIMITS.channels} channels.`);
  }
  const rates = settings.flatMap(ratesOf);
  const times = timesAmong(series, rates.length > 0);
  const clocked = withDistinctNames(series.filter((each) => !times.includes(each))).map((channel) => ({
    channel,
    ...clockOf(file.name, channel, times, rates, options.rateHz !== undefined),
  }));
  const groups = Map.groupBy(clocked, ({ channel, time, rate }) =>
    [channel.length, time ? pathText(time) : rate?.rateHz].join(),
  );
  const streams = [...groups.values()].map((members): Stream => {
    const { channel, time, rate } = members[0] as (typeof members)[number];
    return { length: channel.length, time, rate, channels: members.map((member) => member.channel) };
  });

  const longest = Math.max(...streams.map(({ length }) => length));
  const [main, ...others] = streams
    .filter(({ time, length }) => time || length >= MIN_LENGTH_SHARE * longest)
    .toSorted((a, b) => Number(hasForces(b)) - Number(hasForces(a)) || b.length - a.length);
  // Beside the main channels, a vector of another length is a stream only if something tells its rate.
  const isTimed = ({ time, rate }: Stream) => time || (rate && rate !== main?.rate);
  const kept = main
    ? [main, ...others.filter((other) => isTimed(other) || (!main.time && (hasForces(other) || !hasForces(main))))]
    : [];

  const usedTimes = kept.flatMap(({ time }) => time ?? []);
  const usedRates = new Set(kept.flatMap(({ rate }) => (rate ? pathText(rate) : [])));
  const unusedSeries = [
    ...streams.filter((stream) => !kept.includes(stream)).flatMap(({ channels }) => channels),
    ...times.filter((time) => !usedTimes.some((used) => isSameTime(used, time))),
  ];
  const unused = [
    ...unusedSeries.map((each) => `${pathText(each)} (${each.length} values)`),
    ...unread,
    ...settings
      .filter((each) => !usedRates.has(pathText(each)))
      .map((each) => `${pathText(each)} (${typeof each.value === 'number' ? 'one number' : 'text'})`),
  ];
  if (unused.length > 0) notices.push(`Skipped these variables: ${listOf(unused)}.`);
  if (unread.some((each) => /MATLAB (time)?(table|series|datetime|duration)/.test(each))) {
    notices.push(
      'Only MATLAB can read its tables and time objects. Save them as plain vectors, or as CSV with writetable.',
    );
  }

  return kept.map((stream, index) => {
    const { time, rate } = stream;
    if (rate && !time && !options.rateHz) {
      remark(notices, `The rate of ${formatExact(rate.rateHz)} Hz was taken from ${pathText(rate)}.`);
    }
    return {
      name: index === 0 ? 'File' : (stream.channels[0] as Series).name,
      channels: channelsOf(stream),
      time: time && timeColumnOf(time, notices),
      declaredRateHz: rate?.rateHz,
      rows: () => rowsOf(stream, notices),
    };
  });
}

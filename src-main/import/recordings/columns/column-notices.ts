import { type Cell, quoted } from '../../cells/numbers.ts';
import type { Column } from './judged-columns.ts';
import type { ColumnUses } from './time-columns.ts';

const NOT_NUMBERS = { text: 'text', dates: 'dates', 'a few figures': 'only a few numbers', nothing: 'empty' };

function whyUnused(column: Column, { repeats, counters }: ColumnUses): string | undefined {
  if (repeats.includes(column)) return 'another time';
  if (counters.includes(column)) return 'row numbers';
  if (column.holds === 'numbers' || column.holds === 'stamps') return undefined;
  return column.holds === 'nothing' && !column.isNamed ? undefined : NOT_NUMBERS[column.holds];
}

/** A stamp may end in milliseconds, a year or a zone. Any other number after it is a sample that shares its cell. */
function hasMoreThanStamp(cell: Cell): boolean {
  const endsAsStamp = /:\d\d \d{3}$| \d{4}$|[+-]\d\d:?\d\d$/.test(String(cell));
  return !endsAsStamp && /:\d[\d.,:]*[^\d.,:+-][^:]*\d/.test(String(cell));
}

/** Names each column that is not used, and each guess about one that is. */
export function columnNotices(columns: readonly Column[], uses: ColumnUses, namedColumns: number): string[] {
  const notices: string[] = [];
  const isTime = ({ column }: Column) => uses.streams.some(({ time }) => time?.column === column);
  for (const { header } of columns.filter((each) => isTime(each) && !each.isNamed && !each.clock)) {
    notices.push(`${header} has no name. It rises steadily, and was read as the time.`);
  }
  const unused = columns.flatMap((each) => {
    const reason = whyUnused(each, uses);
    return reason ? `${quoted(each.header)} (${reason})` : [];
  });
  if (unused.length > 0) notices.push(`Not used: ${unused.join(', ')}.`);
  const shared = columns.flatMap(({ clock, sample }) => (clock ? sample : [])).find(hasMoreThanStamp);
  if (shared) notices.push(`Not used: the numbers after the time stamp in cells such as ${quoted(shared)}.`);

  const channels = uses.streams.flatMap((stream) => stream.channels);
  const width = Math.max(0, ...channels.map(({ column }) => column + 1));
  if (namedColumns > 0 && width > namedColumns) {
    notices.push(`The rows have ${width} cells and the header ${namedColumns} names. Check the channels.`);
  }
  for (const { header } of channels.filter(({ looseMultiplier }) => looseMultiplier !== null)) {
    notices.push(
      `The factor in ${quoted(header)} may mean multiply or divide, so it was not applied. Give the channel’s scale.`,
    );
  }
  return notices;
}

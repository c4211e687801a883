/**
 * The cells of a SpreadsheetML sheet, row by row. read-excel-file builds a whole sheet at once, which takes a
 * gigabyte for a recording that fills one, and then overflows the stack.
 */
import type { HeaderRow } from './header-rows.ts';
import type { Cell } from './numbers.ts';
import { cleanCell, type Row } from './rows.ts';

export interface CellTables {
  readonly sharedStrings: readonly string[];
  /** For each cell style, whether it shows its number as a date or a time. */
  readonly isDateStyle: readonly boolean[];
}

const PIECE_BYTES = 2 ** 18;
const DAY_MS = 86_400_000;
const EXCEL_EPOCH_MS = Date.UTC(1899, 11, 30);
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function unescaped(xml: string): string {
  return xml.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,5}|\d{1,6}));|_(x[\dA-F]{4})_/gi,
    (all, name, code, hex) => (name ? (ENTITIES[name] ?? all) : String.fromCodePoint(Number(`0${code ?? hex}`))),
  );
}

/** Makes a reader of one attribute from a start tag. */
export function attribute(name: string): (tag: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  return (tag) => {
    const found = pattern.exec(tag);
    const value = found?.[1] ?? found?.[2];
    return value?.includes('&') ? unescaped(value) : value;
  };
}

/** Makes a finder of the elements of one name, which must not nest, under any namespace prefix. */
export function elements(name: string): (xml: string) => { tag: string; content: string }[] {
  const pattern = new RegExp(`<(/?)(?:\\w{1,20}:)?${name}((?:[\\s/](?:[^<>"]|"[^<"]*")*)?)>`, 'g');
  return (xml) => {
    const found = [];
    let [tag, from] = ['', -1];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(xml); match; match = pattern.exec(xml)) {
      if (match[1] && from >= 0) found.push({ tag, content: xml.slice(from, match.index) });
      tag = match[2] ?? '';
      if (tag.endsWith('/')) found.push({ tag, content: '' });
      from = match[1] || tag.endsWith('/') ? -1 : pattern.lastIndex;
    }
    return found;
  };
}

const [rowsIn, cellsIn, valuesIn, textsIn] = [elements('row'), elements('c'), elements('v'), elements('t')];
const [placeOf, typeOf, styleOf] = [attribute('r'), attribute('t'), attribute('s')];

/** The text of a string item, without the phonetic hints that may follow it. */
export function stringOf(xml: string): string {
  const runs = textsIn(xml.split(/<(?:\w{1,20}:)?rPh\b/, 1)[0] ?? '');
  return cleanCell(unescaped(runs.map(({ content }) => content).join('')));
}

/** A workbook counts dates and times in days. */
export const dateText = (days: number): string => new Date(EXCEL_EPOCH_MS + Math.round(days * DAY_MS)).toJSON() ?? '';

function cellOf(tag: string, content: string, { sharedStrings, isDateStyle }: CellTables): Cell {
  const type = typeOf(tag) ?? 'n';
  if (type === 'inlineStr') return stringOf(content);
  const value = valuesIn(content)[0]?.content ?? '';
  if (value === '') return '';
  if (type === 's') return sharedStrings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return cleanCell(unescaped(value));
  if (!isDateStyle[Number(styleOf(tag) ?? 0)]) return number;
  return dateText(number);
}

function columnOf(place: string): number {
  let column = 0;
  for (let i = 0; place.charCodeAt(i) >= 65; i++) column = 26 * column + place.charCodeAt(i) - 64;
  return column - 1;
}

/** A block of merged cells. Only its first cell holds a value. */
interface Merge {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly column: number;
  readonly width: number;
}

/** They are listed after the rows. */
function mergesOf(xml: Buffer): Merge[] {
  const tail = xml.toString('latin1', Math.max(0, xml.lastIndexOf('sheetData')));
  return elements('mergeCell')(tail).flatMap(({ tag }) => {
    const [, from, firstLine, to, lastLine] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(attribute('ref')(tag) ?? '') ?? [];
    if (!from || !to) return [];
    const column = columnOf(from);
    return { firstLine: Number(firstLine), lastLine: Number(lastLine), column, width: columnOf(to) - column + 1 };
  });
}

/**
 * Makes a function that takes a sheet's rows in order. A cell merged downwards is repeated in each row. One merged
 * across is not, since a title would then look like a header: the row's `spans` give its width.
 */
export function mergeReader(merges: readonly Merge[]): (row: Row) => Row & Pick<HeaderRow, 'spans'> {
  const starting = Map.groupBy(merges, ({ firstLine }) => firstLine);
  const open = new Map<number, Merge & { cell: Cell }>();
  return (row) => {
    for (const merge of starting.get(row.line) ?? []) {
      const cell = row.cells[merge.column] ?? '';
      if (cell !== '') open.set(merge.column, { ...merge, cell });
    }
    for (const [column, { lastLine }] of open) if (lastLine < row.line) open.delete(column);
    if (open.size === 0) return row;
    const cells = [...row.cells];
    const spans = new Map<number, number>();
    for (const { column, width, cell } of open.values()) {
      while (cells.length < column) cells.push('');
      cells[column] = cell;
      if (width > 1) spans.set(column, width);
    }
    return { line: row.line, cells, spans };
  };
}

/** The rows that are not blank, each with the share of the sheet read so far. `check` sees each filled cell's place. */
export function* sheetRows(
  xml: Buffer,
  tables: CellTables,
  check: (line: number, column: number) => void,
): Generator<Row & { fraction: number }> {
  const rowEnd = `</${/<(\w{1,20}:)?sheetData/.exec(xml.toString('latin1', 0, PIECE_BYTES))?.[1] ?? ''}row>`;
  const withMerges = mergeReader(mergesOf(xml));
  for (let from = 0, line = 0; from < xml.length; ) {
    const found = xml.indexOf(rowEnd, from + PIECE_BYTES);
    const to = found < 0 ? xml.length : found + rowEnd.length;
    for (const row of rowsIn(xml.toString('utf8', from, to))) {
      line = Number(placeOf(row.tag)) || line + 1;
      const cells: Cell[] = [];
      let column = -1;
      for (const { tag, content } of cellsIn(row.content)) {
        column = Math.max(column + 1, columnOf(placeOf(tag) ?? ''));
        const cell = cellOf(tag, content, tables);
        if (cell === '') continue;
        check(line, column);
        while (cells.length < column) cells.push('');
        cells.push(cell);
      }
      if (cells.length > 0) yield { ...withMerges({ line, cells }), fraction: to / xml.length };
    }
    from = to;
  }
}

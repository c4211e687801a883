/** The workbooks before xlsx, read by SheetJS: binary .xls, and the XML and HTML that programs save under that name. */
import { readFile } from 'node:fs/promises';
import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { LIMITS, sizeText } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import { encodingOf } from './encoding.ts';
import type { Cell } from './numbers.ts';
import { cleanCell, type Row } from './rows.ts';
import { dateText, mergeReader } from './sheet-xml.ts';

type SheetJs = typeof import('@e965/xlsx');

const COMPOUND_FILE = 'd0cf11e0a1b11ae1';
/** Excel 2 to 4, which loggers still write, has no container and starts with its first record. */
const FIRST_RECORD = /^09(00|02|04|08)(04|06|08|10)00/;
const MARKUP = /^\W*<(?:[?!]|html|head|meta|body|table|style|workbook)[\s\S]*?(?:<table[\s>]|office:spreadsheet)/i;
const SNIFFED_BYTES = 2 ** 15;

function isBinary({ head }: SourceFile): boolean {
  const start = head.toString('hex', 0, 8);
  return start === COMPOUND_FILE || FIRST_RECORD.test(start);
}

export const isOldWorkbook = (file: SourceFile): boolean =>
  isBinary(file) ||
  MARKUP.test(
    file.head
      .toString('latin1', 0, SNIFFED_BYTES)
      .replaceAll('\0', '')
      .replace(/^[^<]{0,8}/, ''),
  );

async function parse(sheetJs: SheetJs, file: SourceFile, notices: string[]) {
  const bytes = await readFile(file.path);
  const text = isBinary(file) ? undefined : iconv.decode(bytes, encodingOf(file, undefined, notices)).trim();
  // `raw` leaves the cells of a web page as text, so that 1,234 is read like any other file's.
  const options = { dense: true, raw: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false };
  let workbook: WorkBook;
  try {
    if (text !== undefined && !/<\/(table|(\w+:)?workbook)>/i.test(text)) throw new Error('it has no end');
    workbook = sheetJs.read(text ?? bytes, { ...options, type: text === undefined ? 'buffer' : 'string' });
  } catch (error) {
    const message = messageOf(error);
    if (/password|encrypt/i.test(message))
      throw new Refusal(`${file.name} is protected by a password. Save it without one.`);
    if (/Workbook stream/.test(message)) throw new Refusal(`${file.name} is an Office file, but not a workbook.`);
    throw new Refusal(`${file.name} is a damaged or cut-off workbook (${message.slice(0, 80)}).`);
  }
  if (workbook.SheetNames.length === 0 || workbook.SheetNames.some((name) => !workbook.Sheets[name])) {
    throw new Refusal(`${file.name} is a damaged or cut-off workbook (a sheet is missing).`);
  }
  return workbook;
}

function cellOf({ SSF }: SheetJs, cell: CellObject | undefined): Cell {
  if (cell?.v === undefined) return '';
  if (cell.t === 'e') return '#N/A';
  if (cell.t === 'b') return cell.v ? 'TRUE' : 'FALSE';
  if (typeof cell.v !== 'number' || !Number.isFinite(cell.v)) return cleanCell(String(cell.v));
  return typeof cell.z === 'string' && SSF.is_date(cell.z) ? dateText(cell.v) : cell.v;
}

function* rowsOf(sheetJs: SheetJs, fileName: string, sheet: WorkSheet): Generator<Row & { fraction: number }> {
  const merges = (sheet['!merges'] ?? []).map(({ s: first, e: last }) => ({
    firstLine: first.r + 1,
    lastLine: last.r + 1,
    column: first.c,
    width: last.c - first.c + 1,
  }));
  const withMerges = mergeReader(merges);
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  for (const [index, row = []] of data.entries()) {
    if (row.length > LIMITS.columns) {
      throw new Refusal(`Row ${index + 1} of ${fileName} has a cell past the limit of ${LIMITS.columns} columns.`);
    }
    const cells = Array.from(row, (cell) => cellOf(sheetJs, cell));
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) yield { ...withMerges({ line: index + 1, cells }), fraction: (index + 1) / data.length };
  }
}

export async function readOldSheets(file: SourceFile, notices: string[]) {
  if (file.size > LIMITS.oldWorkbookBytes) {
    throw new Refusal(`${file.name} is an .xls of more than ${sizeText(LIMITS.oldWorkbookBytes)}. Save it as CSV.`);
  }
  // The library and its code pages are large, and most commands never need them.
  const [sheetJs, codePages] = await Promise.all([import('@e965/xlsx'), import('@e965/xlsx/dist/cpexcel.full.mjs')]);
  sheetJs.set_cptable(codePages);
  const { SheetNames, Sheets } = await parse(sheetJs, file, notices);
  return SheetNames.map((name) => ({ name, rows: () => rowsOf(sheetJs, file.name, Sheets[name] as WorkSheet) }));
}

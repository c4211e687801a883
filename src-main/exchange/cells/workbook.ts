import { readFile } from 'node:fs/promises';
import { unzipSync, zipSync } from 'fflate';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { LIMITS, sizeText } from '../limits.ts';
import { Question } from '../question.ts';
import type { SourceFile } from '../source-file.ts';
import { type Cell, isNumber, quoted } from './numbers.ts';
import { cleanCell, type Row } from './rows.ts';

export const isWorkbook = ({ head }: SourceFile): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';

/** The reader fills in every empty cell up to the farthest one, so a stray cell far away would exhaust the memory. */
function checkExtent(name: string, xml: Uint8Array): void {
  let [rows, columns] = [0, 0];
  const text = Buffer.from(xml.buffer, xml.byteOffset, xml.length).toString('latin1');
  for (const [, letters = '', row] of text.matchAll(/\s(?:r=|ref=["'][A-Z]+\d+:)["']?([A-Z]*)(\d+)["']/g)) {
    let column = 0;
    for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  if (columns > LIMITS.columns || rows * Math.max(1, columns) > LIMITS.workbookCells) {
    const most = `${LIMITS.columns} columns or ${LIMITS.workbookCells.toLocaleString('en')} cells`;
    throw new Refusal(`A sheet of ${name} spans more than the limit of ${most}. Save it as CSV.`);
  }
}

/** The workbook's XML alone, checked against the limits and packed again without compression. */
async function checkedWorkbook({ path, name, size }: SourceFile): Promise<Buffer> {
  const tooLarge = new Refusal(`${name} unpacks to more than ${sizeText(LIMITS.workbookBytes)}. Save it as CSV.`);
  if (size > LIMITS.workbookBytes) throw tooLarge;
  let bytes = 0;
  const parts = unzipSync(await readFile(path), {
    filter: (part) => {
      if (!/\.(xml|rels)$/.test(part.name)) return false;
      bytes += part.originalSize;
      if (bytes > LIMITS.workbookBytes) throw tooLarge;
      return true;
    },
  });
  if (!parts['xl/workbook.xml']) throw new Refusal(`${name} is an archive, but no xlsx workbook.`);
  for (const [part, xml] of Object.entries(parts)) if (part.startsWith('xl/worksheets/')) checkExtent(name, xml);
  return Buffer.from(zipSync(parts, { level: 0 }).buffer);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : '';
  return value instanceof Date ? (value.toJSON() ?? '') : cleanCell(String(value ?? ''));
}

async function readSheets(file: SourceFile): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const { default: readWorkbook } = await import('read-excel-file/node');
    return await readWorkbook(await checkedWorkbook(file));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`${file.name} is a damaged or cut-off workbook (${messageOf(error).slice(0, 80)}).`);
  }
}

/** The rows of the chosen sheet, or of the first one with a table of numbers. */
export async function readSheet(file: SourceFile, chosen: string | undefined, notices: string[]) {
  const all = await readSheets(file);
  const numericRows = ({ data }: (typeof all)[number]) =>
    data.slice(0, 1000).filter((row) => row.some((value) => isNumber(cellOf(value)))).length;
  const filled = all.filter((sheet) => numericRows(sheet) > 0);
  const sheets = filled.map(({ sheet }) => sheet);
  const found = chosen
    ? all.find(({ sheet }) => sheet.toLowerCase() === chosen.toLowerCase())
    : (filled.find((sheet) => numericRows(sheet) > 1) ?? filled[0]);
  if (!found && !chosen) throw new Refusal(`${file.name} holds no rows of numbers.`);
  const list = sheets.map(quoted).join(', ');
  if (!found) throw new Question('sheet', `${file.name} has no sheet ${quoted(chosen ?? '')}. It has ${list}.`);
  if (!chosen && sheets.length > 1) notices.push(`Of the sheets ${list}, only ${quoted(found.sheet)} was read.`);
  const rows: Row[] = found.data.map((row, index) => ({ line: index + 1, cells: row.map(cellOf) }));
  return { sheets, rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '')) };
}

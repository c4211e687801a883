import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { LIMITS, sizeText } from '../limits.ts';
import { Question } from '../question.ts';
import type { SourceFile } from '../source-file.ts';
import { isNumber, quoted } from './numbers.ts';
import { attribute, type CellTables, elements, sheetRows, stringOf } from './sheet-xml.ts';
import { isOldWorkbook, readOldSheets } from './xls.ts';

const isArchive = ({ head }: SourceFile) => head.toString('latin1', 0, 4) === 'PK\x03\x04';
export const isWorkbook = (file: SourceFile): boolean => isArchive(file) || isOldWorkbook(file);

const JUDGED_ROWS = 1000;

/** The workbook's XML files by their paths in lower case. */
async function readParts({ path, name, size }: SourceFile): Promise<Map<string, Buffer>> {
  const tooLarge = new Refusal(`${name} unpacks to more than ${sizeText(LIMITS.workbookBytes)}. Save it as CSV.`);
  if (size > LIMITS.workbookBytes) throw tooLarge;
  let bytes = 0;
  const filter = (part: { name: string; originalSize: number }) => {
    if (!/^xl\/.*\.(xml|rels)$/.test(part.name)) return false;
    bytes += part.originalSize;
    if (bytes > LIMITS.workbookBytes) throw tooLarge;
    return true;
  };
  try {
    const parts = Object.entries(unzipSync(await readFile(path), { filter }));
    return new Map(
      parts.map(([part, xml]) => [part.toLowerCase(), Buffer.from(xml.buffer, xml.byteOffset, xml.length)]),
    );
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`${name} is a damaged or cut-off workbook (${messageOf(error).slice(0, 80)}).`);
  }
}

function dateStyles(styles: string): boolean[] {
  const [idOf, codeOf] = [attribute('numFmtId'), attribute('formatCode')];
  const codes = new Map(elements('numFmt')(styles).map(({ tag }) => [idOf(tag), codeOf(tag)?.slice(0, 255)]));
  return elements('xf')(elements('cellXfs')(styles)[0]?.content ?? '').map(({ tag }) => {
    const code = codes.get(idOf(tag));
    // The built-in formats 14 to 22 and 45 to 47 are dates and times.
    if (code === undefined) return /^(1[4-9]|2[0-2]|4[5-7])$/.test(idOf(tag) ?? '');
    return /[dhmsy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
  });
}

async function readSheets(file: SourceFile) {
  const parts = await readParts(file);
  const text = (part: string) => parts.get(part)?.toString() ?? '';
  if (!parts.has('xl/workbook.xml')) throw new Refusal(`${file.name} is a zip archive, but not an xlsx workbook.`);
  const tables: CellTables = {
    sharedStrings: elements('si')(text('xl/sharedstrings.xml')).map(({ content }) => stringOf(content)),
    isDateStyle: dateStyles(text('xl/styles.xml')),
  };
  const links = elements('Relationship')(text('xl/_rels/workbook.xml.rels'));
  const targets = new Map(links.map(({ tag }) => [attribute('Id')(tag), attribute('Target')(tag)]));
  return elements('sheet')(text('xl/workbook.xml')).map(({ tag }) => {
    const name = attribute('name')(tag) ?? '';
    const xml = parts.get(
      posix
        .resolve('/xl', targets.get(attribute('id')(tag)) ?? '')
        .slice(1)
        .toLowerCase(),
    );
    if (!xml || !/[:/](work|chart)sheet>/.test(xml.subarray(-100).toString())) {
      throw new Refusal(`${file.name} is a damaged workbook: its sheet ${quoted(name)} is missing or cut off.`);
    }
    const check = (line: number, column: number) => {
      if (column < LIMITS.columns) return;
      throw new Refusal(`Row ${line} of ${file.name} has a cell past the limit of ${LIMITS.columns} columns.`);
    };
    return { name, rows: () => sheetRows(xml, tables, check) };
  });
}

/** The chosen sheet, or the first one with a table of numbers. `rows` starts from the first row at each call. */
export async function openSheet(file: SourceFile, chosen: string | undefined, notices: string[]) {
  const stored = await (isArchive(file) ? readSheets(file) : readOldSheets(file, notices));
  const all = stored.map((sheet) => {
    const numeric = sheet
      .rows()
      .take(JUDGED_ROWS)
      .filter(({ cells }) => cells.some(isNumber));
    return { ...sheet, numericRows: numeric.take(2).toArray().length };
  });
  const filled = all.filter(({ numericRows }) => numericRows > 0);
  const sheets = filled.map(({ name }) => name);
  const found = chosen
    ? all.find(({ name }) => name.toLowerCase() === chosen.toLowerCase())
    : (filled.find(({ numericRows }) => numericRows > 1) ?? filled[0]);
  if (!found && !chosen) throw new Refusal(`${file.name} holds no rows of numbers.`);
  const list = sheets.map(quoted).join(', ');
  if (!found) throw new Question('sheet', `${file.name} has no sheet ${quoted(chosen ?? '')}. It has ${list}.`);
  if (!chosen && sheets.length > 1) notices.push(`Of the sheets ${list}, only ${quoted(found.name)} was read.`);
  return { sheets, rows: found.rows };
}

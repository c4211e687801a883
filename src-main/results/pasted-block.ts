import { parse } from 'csv-parse/sync';
import { MAX_VALUES_AT_ONCE } from '../../src-shared/contract/own-columns.ts';
import type { PastedBlock } from '../../src-shared/contract/results.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { isUnitCell } from '../import/cells/header-rows.ts';
import { headingOf } from '../import/cells/headers.ts';
import { isNumber } from '../import/cells/numbers.ts';
import { cleanCell } from '../import/cells/rows.ts';
import { withLineFeeds } from '../import/cells/text.ts';
import { quantityNamed, recognise } from '../import/tables/recognise.ts';
import { isCounter } from '../import/tables/unread.ts';

const MAX_COLUMNS = 100;

function recordsOf(text: string): string[][] {
  // A spreadsheet copies with tabs. A comma is never a separator here, since it may be the decimal mark.
  const delimiter = text.includes('\t') || !text.includes(';') ? '\t' : ';';
  try {
    return parse(text, { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true });
  } catch {
    throw new Refusal('The pasted text has a quotation mark that is never closed.');
  }
}

/** Unlike a file's, its blank lines are kept: each is a row without a value, and those below it must not move up. */
export function readPastedBlock(text: string): PastedBlock {
  const records = recordsOf(withLineFeeds(text));
  const width = records.reduce((widest, { length }) => Math.max(widest, length), 0);
  if (width > MAX_COLUMNS || records.length > MAX_VALUES_AT_ONCE) {
    throw new Refusal(
      `At most ${MAX_COLUMNS} columns and ${MAX_VALUES_AT_ONCE.toLocaleString('en')} rows can be pasted at once.`,
    );
  }
  // The apostrophe is what guards a name in our own copies.
  const cellOf = (written = '') => cleanCell(written).replace(/^'(?=[=+\-@])/, '');
  const cells = records.map((record) => Array.from({ length: width }, (_, c) => cellOf(record[c])));
  if (!cells.some((row) => row.some(Boolean))) throw new Refusal('The clipboard holds no values.');
  const [first = [], second = []] = cells;
  const units = second.filter((cell) => /\p{L}|%/u.test(cell));
  const hasUnitsRow = units.length > 0 && units.every(isUnitCell) && !second.some(isNumber);
  const headerRows = hasUnitsRow ? 2 : 1;
  const body = cells.slice(headerRows);
  const headings = first.map((written, c) => {
    const heading = headingOf(written, hasUnitsRow ? second[c] : '');
    const { header, name, symbol } = heading;
    const found = recognise(heading);
    const quantity = found?.quantity ?? (heading.unit ? undefined : quantityNamed(heading));
    const condition = quantity?.owner === 'condition' ? quantity.key : null;
    const unit = (condition && found?.unit) || heading.unit;
    const below = body.map((row) => row[c] ?? '');
    return { header, name, symbol, unit, condition, isCounter: isCounter(heading, below) };
  });
  return { cells, headings, headerRows };
}

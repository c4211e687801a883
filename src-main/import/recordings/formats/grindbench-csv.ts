import { channelRole } from '../../../../src-shared/contract/common.ts';
import { runEvent } from '../../../../src-shared/contract/run.ts';
import { isQuantityKey, limitProblem } from '../../../../src-shared/quantities/quantities.ts';
import { readUngrouped } from '../../../../src-shared/quantities/read-quantity.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import { type Cell, decimalMarkOf } from '../../cells/numbers.ts';
import { type Delimiter, splitRows } from '../../cells/rows.ts';
import { openText } from '../../cells/text.ts';
import type { RunFacts } from '../../recording-file.ts';
import { RUN_CSV_KEY, RUN_CSV_VERSION, unescapeLine } from '../../run-csv.ts';
import type { RecordingFormat } from '../format.ts';
import { scanFile } from '../text/scan-file.ts';

/** The values of every `# key` line, by key. */
type Metadata = (key: string) => string[][];

const textsOf = (cells: readonly Cell[]) => cells.map((cell) => unescapeLine(String(cell)));

/** Each line is split at the delimiter that follows its key, since a spreadsheet may have changed some and not others. */
function metadataOf(fileName: string, lines: readonly string[]): Metadata {
  const entries = lines.flatMap((line) => {
    const [, key, delimiter] = /^"?#\s*(\w+)"? *([,;\t])/.exec(line) ?? [];
    if (!key) return [];
    const [row] = splitRows(fileName, line, delimiter as Delimiter);
    return { key: key.toLowerCase(), values: textsOf(row?.cells.slice(1) ?? []) };
  });
  return (wanted) => entries.flatMap(({ key, values }) => (key === wanted ? [values] : []));
}

function factsOf(all: Metadata): RunFacts {
  const one = (key: string) => all(key)[0]?.[0];
  const conditions = all('condition').flatMap(([key = '', text = '']) => {
    const value = readUngrouped(text);
    return value !== undefined && isQuantityKey(key) && !limitProblem(key, value) ? [[key, value]] : [];
  });
  const events = all('event').flatMap(([kind, start = '', end = '', text = '']) => {
    return (
      runEvent.safeParse({ kind, text, startS: readUngrouped(start), endS: readUngrouped(end) ?? null }).data ?? []
    );
  });
  return {
    name: one('name'),
    notes: one('notes'),
    knowsRoles: one('role') !== undefined,
    startedAt: one('started_at_is') ? undefined : (new Date(one('started_at') ?? '').toJSON() ?? undefined),
    simulated: !/^(no|false)?$/i.test(one('simulated') ?? ''),
    conditions: Object.fromEntries(conditions),
    ownFactors: Object.fromEntries(
      all('condition').flatMap(([key = '', text = '']) => (key && text && !isQuantityKey(key) ? [[key, text]] : [])),
    ),
    events,
  };
}

/** A run that Grindbench exported, even if a spreadsheet has saved it again since. */
export const grindbenchCsv: RecordingFormat = {
  name: 'Grindbench CSV',
  recognises: (start) => new RegExp(`^\\W*${RUN_CSV_KEY}`, 'im').test(start),
  async read({ file, options, notices }) {
    const text = await openText(file, options.encoding, notices);
    const found = /^"?time_s"? *([,;\t])/im.exec(text.head);
    if (!found) throw new Refusal(`${file.name} has no header that starts with time_s below its # lines.`);
    const delimiter = found[1] as Delimiter;
    const above = text.head.slice(0, found.index).split('\n');
    const all = metadataOf(file.name, above);
    const first = (key: string) => all(key)[0] ?? [];
    if (Number(first(RUN_CSV_KEY)[0]) > RUN_CSV_VERSION) {
      throw new Refusal(`${file.name} was written by a newer Grindbench. Update Grindbench to read it.`);
    }
    if (first('samples')[0] === 'corrected') notices.push('These samples were exported with zero and drift removed.');

    const [header = [], ...body] = splitRows(file.name, text.head.slice(found.index), delimiter).map(
      ({ cells }) => cells,
    );
    const names = textsOf(header.slice(1, header.findLastIndex((cell) => cell !== '') + 1));
    const mark = options.decimal ?? decimalMarkOf(body.slice(0, 100).flat());
    const time = { column: 0, header: 'time_s', kind: 'time', secondsPerUnit: 1 } as const;
    const plan = {
      fileName: file.name,
      width: names.length + 1,
      channelColumns: names.map((_, index) => index + 1),
      time,
      marks: header.map(() => mark),
    };
    const table = {
      name: first('stream')[0] || 'File',
      channels: names.map((name, index) => ({
        name,
        unit: first('unit')[index] ?? '',
        role: channelRole.safeParse(first('role')[index]).data,
      })),
      time,
      declaredRateHz: readUngrouped(first('rate_hz')[0] ?? ''),
      declaredRows: readUngrouped(first('rows')[0] ?? ''),
      rows: (isBrief?: boolean) => scanFile(text, { delimiter, fromLine: above.length + 1 }, plan, notices, isBrief),
    };
    return { tables: [table], facts: factsOf(all) };
  },
};

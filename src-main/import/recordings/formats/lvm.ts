import { readUngrouped } from '../../../../src-shared/quantities/read-quantity.ts';
import { Refusal } from '../../../../src-shared/refusal.ts';
import { decimalMarkOf, quoted } from '../../cells/numbers.ts';
import { cleanCell } from '../../cells/rows.ts';
import { localTimestamp } from '../../cells/stamps.ts';
import { openText, type TextChunk } from '../../cells/text.ts';
import { type RecordingFormat, remark, type SampleTable } from '../format.ts';
import { scanText } from '../text/scan-text.ts';

/** Each later segment may bring a header of its own. Its lines begin with a word, and no row of samples does. */
async function* withoutHeaders(chunks: AsyncIterable<TextChunk>, isTimed: boolean, notices: string[]) {
  let segments = 0;
  for await (const chunk of chunks) {
    const text = chunk.text.replace(/^[A-Za-z*].*/gm, (line) => {
      if (line.startsWith('X_Value')) segments++;
      return '';
    });
    yield { ...chunk, text };
  }
  if (segments > 1 && !isTimed) {
    remark(notices, `The file's ${segments} segments have no time column, so they were joined end to end.`);
  }
}

/** LabVIEW's text measurement file. Channels with different time steps become different streams. */
export const lvm: RecordingFormat = {
  name: 'LabVIEW LVM',
  recognises: (start) => /^\W*LabVIEW Measurement/i.test(start),
  async read({ file, options, notices }) {
    const text = await openText(file, options.encoding, notices);
    const delimiter = /^Separator\WComma/im.test(text.head) ? ',' : '\t';
    const rows = text.head.split('\n').map((line) => line.split(delimiter).map(cleanCell));
    const namesAt = rows.findIndex(([first]) => first?.toLowerCase() === 'x_value');
    const names = rows[namesAt];
    if (!names) throw new Refusal(`${file.name} ends in its header, before the line of channel names (X_Value).`);
    const field = (key: string, column = 1) =>
      rows.slice(0, namesAt).findLast(([first]) => first?.toLowerCase() === key.toLowerCase())?.[column];
    const dimension = field('X_Dimension');
    if (dimension && !/time/i.test(dimension)) {
      throw new Refusal(`${file.name} runs along ${quoted(dimension)}, not time, so it is not a recording.`);
    }

    const isTime = (name: string) => name.toLowerCase() === 'x_value';
    const isTimed = field('X_Columns')?.toLowerCase() !== 'no';
    const columns = names.flatMap((name, column) => (name && !isTime(name) && !/^comment/i.test(name) ? column : []));
    const stated = rows.find(([first]) => first === 'Decimal_Separator')?.[1];
    const shown = decimalMarkOf(rows.slice(namesAt + 1, namesAt + 100).flat());
    const mark = options.decimal ?? shown ?? (stated === ',' ? ',' : '.');
    const comments = names.findIndex((name) => /^comment/i.test(name));
    if (rows.slice(namesAt + 1).some((cells) => cells[comments] && !/^[A-Za-z*]/.test(cells[0] ?? ''))) {
      notices.push(`Not used: ${quoted(names[comments] ?? '')} (text).`);
    }
    const byStep = Map.groupBy(columns, (column) => readUngrouped(field('Delta_X', column) ?? ''));

    const tables = [...byStep].map(([step, channelColumns], index): SampleTable => {
      const [first = 1] = channelColumns;
      const column = names.slice(0, first).findLastIndex(isTime);
      const time = isTimed ? ({ column, header: 'X_Value', kind: 'time', secondsPerUnit: 1 } as const) : undefined;
      // The comment that may follow the last channel is free text, which can hold the delimiter.
      const plan = {
        fileName: file.name,
        width: names.length + 8,
        isRagged: true,
        channelColumns,
        time,
        marks: names.map(() => mark),
      };
      const chunks = () => withoutHeaders(text.chunks(), isTimed, notices);
      return {
        name: byStep.size > 1 ? `Group ${index + 1}` : 'File',
        channels: channelColumns.map((at) => ({ name: names[at] ?? '', unit: field('Y_Unit_Label', at) ?? '' })),
        time,
        declaredRateHz: step && step > 0 ? Number((1 / step).toPrecision(12)) : undefined,
        declaredRows: readUngrouped(field('Samples', first) ?? ''),
        startS: isTimed ? undefined : readUngrouped(field('X0', first) ?? ''),
        rows: () => scanText(chunks(), { delimiter, fromLine: namesAt + 2 }, plan, notices),
      };
    });
    return { tables, facts: { startedAt: localTimestamp(field('Date'), field('Time')) } };
  },
};

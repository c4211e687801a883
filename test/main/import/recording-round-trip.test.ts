// @module-tag slow
// A known recording, written in random combinations of the forms that labs use, gives the same values or a question.
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { Question } from '../../../src-main/import/question.ts';
import { fileWith, readWhole } from '../../support/exchange.ts';
import { temporaryFolder } from '../../support/files.ts';

const NAMES = ['Fx', 'Fy', 'Fz'];
const pad = (value, digits = 2) => String(value).padStart(digits, '0');
const minutesAndSeconds = (ms) => `${pad(59 - Math.floor(ms / 60_000))}:${pad(20 + Math.floor(ms / 1000))}`;
const clock = (ms) => `14:${minutesAndSeconds(ms)}`;

/** Each gives its names and units, and its cells for a time in milliseconds. */
const TIMES = {
  none: [[], () => []],
  counter: [[['No', '']], (_, row) => [row + 1]],
  seconds: [[['Time', 's']], (ms) => [ms / 1000]],
  milliseconds: [[['t', 'ms']], (ms) => [ms]],
  unix: [[['Timestamp', '']], (ms) => [String(1.7e12 + ms)]],
  stamp: [[['Time', '']], (ms) => [`2024-03-05T${clock(ms)}.${pad(ms % 1000, 3)}`]],
  colons: [[['Time', '']], (ms) => [`${clock(ms)}:${pad(ms % 1000, 3)}`]],
  minutes: [[['Time', '']], (ms) => [`${minutesAndSeconds(ms)}.${pad(ms % 1000, 3)}`]],
  split: [
    [
      ['Time', ''],
      ['ms', ''],
    ],
    (ms) => [clock(ms), ms % 1000],
  ],
};
const RATE_LINES = [
  (hz) => `Sampling rate: ${hz} Hz`,
  (hz, number) => `Abtastrate: ${number(hz, true)} Hz`,
  (hz, number) => `Sample rate = ${number(hz / 1000)} kS/s`,
  (hz, number) => `Sampling interval: ${number(1000 / hz)} ms`,
];
const HEADERS = {
  none: () => [],
  brackets: (names) => [names.map(([name, unit]) => (unit ? `${name}(${unit})` : name))],
  lenticular: (names) => [names.map(([name, unit]) => (unit ? `${name}【${unit}】` : name))],
  units: (names) => [names.map(([name]) => name), names.map(([, unit]) => unit || '-')],
  ruled: (names) => [...HEADERS.brackets(names), names.map(() => '-----')],
  grouped: (names) => [
    names.map(([name, unit]) => (name === 'Fx' ? `Force[${unit}]` : '')),
    names.map(([name, unit]) => (NAMES.includes(name) || !unit ? name : `${name}[${unit}]`)),
  ],
};
const STAMPS = [
  (ms) => `${clock(ms)}.${pad(ms % 1000, 3)} -> `,
  (ms) => `[2024-03-05 ${clock(ms)}.${pad(ms % 1000, 3)}] `,
];

const keyOf = (object) => fc.constantFrom(...Object.keys(object));
const sometimes = (arbitrary = fc.constant(true)) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);

const forms = fc.record({
  seed: fc.integer({ min: 1, max: 1e6 }),
  rows: fc.integer({ min: 30, max: 90 }),
  channels: fc.integer({ min: 1, max: 3 }),
  size: fc.constantFrom(2, 300, 9000),
  isSigned: fc.boolean(),
  places: fc.integer({ min: 0, max: 4 }),
  keepsZeros: fc.boolean(),
  rateHz: fc.constantFrom(20, 50, 250, 1000),
  unit: fc.constantFrom('N', 'kN'),
  time: keyOf(TIMES),
  header: keyOf(HEADERS),
  rateLine: fc.nat(RATE_LINES.length - 1),
  delimiter: fc.constantFrom(',', ';', '\t', ' ', '|', ', '),
  mark: fc.constantFrom('.', ','),
  container: fc.constantFrom('text', 'text', 'text', 'log', 'labelled log', 'transposed', 'sheet'),
  stamp: fc.nat(STAMPS.length - 1),
  title: sometimes(fc.constantFrom('Slot 4', 'K9 glass, dry', '# 2024-03-05')),
  summary: sometimes(),
  restart: sometimes(),
  late: sometimes(),
  quotes: sometimes(),
  endMark: sometimes(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf8', 'utf16le'),
});

/** Takes out the combinations that no program writes, or that lose what they were given. */
function possible(form) {
  const isLog = form.container.endsWith('log');
  const isTable = ['text', 'sheet'].includes(form.container);
  const isCommaForBoth = form.mark === ',' && form.delimiter.startsWith(',');
  const keepsBlanks = isTable && form.delimiter !== ' ';
  const header = form.header === 'grouped' && !keepsBlanks ? 'brackets' : form.header;
  const time = isLog ? 'none' : form.time;
  return {
    ...form,
    time,
    // Right above the numbers, words between delimiters are a header.
    title: form.header === 'none' && form.delimiter.startsWith(',') ? undefined : form.title,
    header: isTable ? header : form.container === 'labelled log' || header === 'none' ? 'none' : 'brackets',
    quotes: form.container === 'text' && (form.quotes || isCommaForBoth),
    mark: isCommaForBoth && form.container !== 'text' ? '.' : form.mark,
    summary: form.summary && isTable && header !== 'none' && time !== 'none',
    restart: form.restart && isTable && ['seconds', 'milliseconds'].includes(time),
    late: form.late && keepsBlanks && form.channels > 1,
    endMark: form.endMark && form.container === 'text',
  };
}

function samplesOf({ seed, rows, channels, size, isSigned, places, late }) {
  const valueAt = (channel, row) => size * (Math.sin(seed + 7 * channel + 2.4 * row * row) + (isSigned ? 0 : 1));
  return Array.from({ length: channels }, (_, channel) =>
    Array.from({ length: rows }, (_, row) =>
      late && channel === channels - 1 && row < 15 ? Number.NaN : Number(valueAt(channel, row).toFixed(places)) + 0,
    ),
  );
}

/** Rows of cells. A sample is `{ sample }`, since only it has a fixed number of places. */
function gridOf(form, samples) {
  const [timeNames, timeCells] = TIMES[form.time];
  const header = HEADERS[form.header]([...timeNames, ...samples.map((_, channel) => [NAMES[channel], form.unit])]);
  const body = samples[0].map((_, row) => [
    ...timeCells((1000 * row) / form.rateHz, row),
    ...samples.map((values) => (Number.isNaN(values[row]) ? '' : { sample: values[row] })),
  ]);
  const summary = (label) => [label, ...timeNames.slice(1).map(() => 0), ...samples.map(() => ({ sample: 1 }))];
  return [
    ...header,
    ...body,
    ...(form.restart ? [['Step No. 2'], ...header, ...body] : []),
    ...(form.summary ? [summary('Max'), summary('Mean')] : []),
  ];
}

async function written(form, samples) {
  const { container, delimiter, mark } = form;
  const number = (value, isGrouped) =>
    isGrouped ? value.toLocaleString(mark === ',' ? 'de' : 'en') : String(value).replace('.', mark);
  const needsRate = ['none', 'counter'].includes(form.time) && !container.endsWith('log');
  const notes = [form.title, needsRate && RATE_LINES[form.rateLine](form.rateHz, number)].filter(Boolean);
  const grid = gridOf(form, samples);
  if (container === 'sheet') {
    const cells = grid.map((row) => row.map((cell) => (cell === '' ? null : (cell.sample ?? cell))));
    return writeWorkbook([...notes.map((note) => [note]), ...cells]).toBuffer();
  }
  const textOf = (cell) => {
    if (typeof cell !== 'object') return typeof cell === 'number' ? number(cell) : cell;
    return form.keepsZeros ? cell.sample.toFixed(form.places).replace('.', mark) : number(cell.sample);
  };
  const rows = container === 'transposed' ? grid[0].map((_, column) => grid.map((row) => row[column])) : grid;
  const lines = rows.map((row, index) => {
    const cells = row.map((cell, column) => (container === 'labelled log' ? `${NAMES[column]}:` : '') + textOf(cell));
    const line = cells.map((cell) => (form.quotes ? `"${cell}"` : cell)).join(delimiter);
    const stamp = container.endsWith('log') ? STAMPS[form.stamp]((1000 * index) / form.rateHz) : '';
    return stamp + line + (form.endMark ? delimiter : '');
  });
  return iconv.encode([...notes, ...lines, ''].join(form.lineEnd), form.encoding, { addBOM: form.encoding !== 'utf8' });
}

it('reads a known recording in any mixture of forms, or asks, and never gives other values', async () => {
  const folder = temporaryFolder();
  const counts = { read: 0, asked: 0 };
  const property = fc.asyncProperty(forms.map(possible), async (form) => {
    const samples = samplesOf(form);
    const path = fileWith(await written(form, samples), 'recording', folder);
    const answers = { decimal: form.mark, rateHz: form.rateHz, timeUnit: form.time === 'seconds' ? 's' : 'ms' };
    const options = {};
    // The true answer to each question must lead to the true values.
    const read = () =>
      readWhole(path, options).catch((error) => {
        if (!(error instanceof Question) || error.obstacle.asks in options) throw error;
        const asks = form.time === 'counter' && error.obstacle.asks === 'timeUnit' ? 'rateHz' : error.obstacle.asks;
        if (asks in options) throw error;
        options[asks] = answers[asks];
        return read();
      });
    const file = await read();
    counts[Object.keys(options).length > 0 ? 'asked' : 'read']++;
    expect(file.streams).toHaveLength(1);
    expect(file.rateHz).toBe(form.rateHz);
    expect(file.values).toEqual(form.restart ? samples.map((values) => [...values, ...values]) : samples);
    if (form.header === 'none') return;
    expect(file.channels).toMatchObject(samples.map((_, channel) => ({ name: NAMES[channel], unit: form.unit })));
  });
  await fc.assert(property, { numRuns: Number(process.env.GRINDBENCH_FORM_RUNS ?? 300) });
  expect(counts.asked).toBeLessThan(counts.read / 5);
}, 600_000);

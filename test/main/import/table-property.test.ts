// @module-tag slow
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { Question } from '../../../src-main/import/question.ts';
import { fileWith } from '../../support/exchange.ts';
import { readTrials, TRIAL_KEYS } from '../../support/trial-tables.ts';

const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const trial = fc.record({
  spindle_rpm: fc.constantFrom(800, 2000, 4000, 12_500, 20_000),
  feed_mm_min: fc.constantFrom(6, 30, 45, 1200),
  depth_mm: fc.constantFrom(0.02, 0.125, 1.55, 2),
  amplitude_um: fc.constantFrom(0, 2.5, 4, 10),
  axial_n: hundredths(1, 2000),
  feed_n: hundredths(1, 90),
});

/** For each key: names, and units with the cell's value in that unit. */
const FORMS = {
  spindle_rpm: [
    ['Spindle speed', 'Spindle speed n', 'n', '主轴转速n', 'Drehzahl', 'Rotational speed, N'],
    [
      ['rpm'],
      ['r/min'],
      ['r·min-1'],
      ['min⁻¹'],
      ['1/min'],
      ['×10³ rpm', (value) => value / 1000],
      ['krpm', (value) => value / 1000],
    ],
  ],
  feed_mm_min: [
    ['Feed rate', 'Feed speed vf', 'Feed', '进给速度', 'Vorschub'],
    [
      ['mm/min'],
      ['mm·min−1'],
      ['mm min-1'],
      ['mm/s', (value) => value / 60],
      ['m/min', (value) => value / 1000],
      ['mm/rev', (value, row) => value / row.spindle_rpm],
      ['µm r-1', (value, row) => (1000 * value) / row.spindle_rpm],
    ],
  ],
  depth_mm: [
    ['Depth of cut', 'Cutting depth ap', 'a_p', 'Grinding depth ae', '切削深度'],
    [['mm'], ['µm', (value) => 1000 * value], ['um', (value) => 1000 * value], ['10^-2 mm', (value) => 100 * value]],
  ],
  amplitude_um: [
    ['Amplitude', 'Ultrasonic amplitude A', 'Vibration amplitude', '振幅'],
    [
      ['µm'],
      ['μm'],
      ['mm', (value) => value / 1000],
      ['µm p-p', (value) => 2 * value],
      ['µm, peak-to-peak', (value) => 2 * value],
    ],
  ],
  axial_n: [
    ['Axial force', 'Fz', 'Thrust force Fz', 'Mean axial force', '轴向力'],
    [['N'], ['kN', (value) => value / 1000]],
  ],
  feed_n: [
    ['Feed force', 'Fx', 'Feed force Ff', '进给力'],
    [['N'], ['daN', (value) => value / 10]],
  ],
};
const BRACKETS = [
  (n, u) => `${n} (${u})`,
  (n, u) => `${n} [${u}]`,
  (n, u) => `${n}/(${u})`,
  (n, u) => `${n}（${u}）`,
  (n, u) => `${n}【${u}】`,
];

const columnForm = ([names, units]) =>
  fc.record({
    name: fc.constantFrom(...names),
    unit: fc.constantFrom(...units),
    bracket: fc.constantFrom(...BRACKETS),
  });

const form = fc.record({
  order: fc.shuffledSubarray(TRIAL_KEYS.slice(0, 4), { minLength: 4 }),
  columns: fc.record(Object.fromEntries(TRIAL_KEYS.map((key) => [key, columnForm(FORMS[key])]))),
  header: fc.constantFrom('one row', 'units below', 'groups above'),
  forces: fc.constantFrom('single', 'with scatter', 'repeated', 'numbered'),
  hasNumbers: fc.boolean(),
  hasTitle: fc.boolean(),
  summaries: fc.subarray(['Mean', 'Max', 'Min']),
  isMerged: fc.boolean(),
  isTransposed: fc.boolean(),
  grouping: fc.constantFrom('', '', ' ', 'the other mark'),
  file: fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], ['\t', '.'], ['xlsx', '.']),
  encoding: fc.constantFrom('UTF-8', 'UTF-16LE'),
});

const isForce = (key) => key.endsWith('_n');
const repeatsOf = ({ forces }) => (['repeated', 'numbered'].includes(forces) ? [1, 1.5] : [1]);
const STATISTICS = {
  Mean: (values) => values.reduce((a, b) => a + b) / values.length,
  Max: (values) => Math.max(...values),
  Min: (values) => Math.min(...values),
};

function numberText(value, { grouping, file: [, mark] }) {
  const [whole, fraction] = value
    .toFixed(12)
    .replace(/\.?0+$/, '')
    .split('.');
  const separator = grouping === 'the other mark' ? { '.': ',', ',': '.' }[mark] : grouping;
  return (whole || '0').replace(/\B(?=(\d{3})+$)/g, separator) + (fraction ? mark + fraction : '');
}

/** The table as columns of cells, the header's first. Null is a cell that is merged with the one above. */
function columnsOf(trials, chosen) {
  const isSheet = chosen.file[0] === 'xlsx';
  const cellOf = (value) => (isSheet ? value : numberText(value, chosen));
  const headerOf = (name, unit, bracket, group) =>
    ({ 'one row': [bracket(name, unit)], 'units below': [name, unit], 'groups above': [group, bracket(name, unit)] })[
      chosen.header
    ];
  const columns = [...chosen.order, 'axial_n', 'feed_n'].flatMap((key, place) => {
    const {
      name,
      unit: [unit, convert = (value) => value],
      bracket,
    } = chosen.columns[key];
    return (isForce(key) ? repeatsOf(chosen) : [1]).map((times, repeat) => {
      const values = trials.map((row) => convert(times * row[key], row));
      const cells = values.map((value, row) => {
        if (isForce(key)) return chosen.forces === 'with scatter' ? `${numberText(value, chosen)} ± 1` : cellOf(value);
        return chosen.isMerged && !chosen.isTransposed && value === values[row - 1] ? null : cellOf(value);
      });
      const group = place === 0 ? 'Parameters' : key === 'axial_n' && repeat === 0 ? 'Results' : '';
      const numbered = isForce(key) && chosen.forces === 'numbered' ? `${name} ${repeat + 1}` : name;
      const summaries = chosen.summaries.map((label) => cellOf(STATISTICS[label](values)));
      return [...headerOf(numbered, unit, bracket, group), ...cells, ...summaries];
    });
  });
  const labels = [...headerOf('No.', '', String, ''), ...trials.map((_, row) => row + 1), ...chosen.summaries];
  return chosen.hasNumbers || chosen.summaries.length > 0 ? [labels, ...columns] : columns;
}

async function written(trials, chosen) {
  const columns = columnsOf(trials, chosen);
  const table = chosen.isTransposed ? columns : columns[0].map((_, row) => columns.map((cells) => cells[row]));
  const rows = [...(chosen.hasTitle ? [['Table 2. Slots in BK7'], []] : []), ...table];
  const [delimiter] = chosen.file;
  if (delimiter === 'xlsx') {
    const spanOf = (row, column) => (rows[row + 1]?.[column] === null ? 1 + spanOf(row + 1, column) : 1);
    const cellAt = (value, row, column) =>
      value === null || value === '' ? null : { value, rowSpan: spanOf(row, column) };
    const sheet = rows.map((cells, row) => cells.map((value, column) => cellAt(value, row, column)));
    return fileWith(await writeWorkbook(sheet).toBuffer(), 'trials.xlsx');
  }
  const quoted = (cell) => (String(cell).includes(delimiter) ? `"${cell}"` : (cell ?? ''));
  const text = rows.map((cells) => cells.map(quoted).join(delimiter)).join('\r\n');
  return fileWith(iconv.encode(text, chosen.encoding, { addBOM: true }));
}

test('a table in any combination of forms gives its own values, or a question whose answer does', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(trial, { minLength: 3, maxLength: 8 }), form, async (trials, chosen) => {
      const path = await written(trials, chosen);
      const options = {};
      let read = await readTrials({ path }).catch((error) => {
        if (!(error instanceof Question)) throw error;
        options.decimal = chosen.file[1];
        return readTrials({ path }, options);
      });
      if (read.questions.length > 0) read = await readTrials({ path }, { ...options, blanks: 'above' });
      const expected = trials.flatMap((row) =>
        repeatsOf(chosen).map((times) => ({ ...row, axial_n: times * row.axial_n, feed_n: times * row.feed_n })),
      );
      expect(read.questions).toEqual([]);
      expect(read.rows).toHaveLength(expected.length);
      for (const [index, row] of expected.entries()) {
        for (const key of TRIAL_KEYS) {
          // A lone blank cell stays without a value, and the fit names its row.
          if (!(key in read.rows[index]) && chosen.isMerged && chosen.file[0] !== 'xlsx' && !isForce(key)) continue;
          expect(read.rows[index][key], `${key} of row ${index + 1}`).toBeCloseTo(row[key], 5);
        }
      }
    }),
    { numRuns: 200 },
  );
});

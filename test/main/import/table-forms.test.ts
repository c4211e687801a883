import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { standInDoubt } from '../../../src-shared/import/tables/account.ts';
import { fileWith } from '../../support/exchange.ts';
import { readTrials } from '../../support/trial-tables.ts';

/** The key and value that a column of one cell gives. */
async function readColumn(header, cell = 2) {
  const { rows } = await readTrials(`${header}\tother\n${cell}\t1`, {}, ALL_KEYS);
  return rows[0];
}
const ALL_KEYS = [
  'spindle_rpm',
  'cutting_speed_m_s',
  'feed_mm_min',
  'feed_mm_rev',
  'depth_mm',
  'width_mm',
  'amplitude_um',
  'frequency_hz',
  'fillet_radius_mm',
  'axial_n',
  'feed_n',
  'normal_n',
  'cutting_n',
];

describe('a header', () => {
  test.each([
    // From Liu et al. 2019, Li et al. 2018, Kang et al. 2021 and Zhang et al. 2013, as their tables are copied.
    ['Spindle speed <i>n</i> (rpm)', { spindle_rpm: 2 }],
    ['Cutting speed $v_{\\rm c} \\ ({\\rm m s^{-1}})$', { cutting_speed_m_s: 2 }],
    ['Feed rate $f (\\text{mm r}^{-1})$', { feed_mm_rev: 2 }],
    ['Cutting depth a_p (mm)', { depth_mm: 2 }],
    ['Grinding Depth $a_e$ (µm)', { depth_mm: 0.002 }],
    ['Feed Rate $v_w$ (mm/s)', { feed_mm_min: 120 }],
    ['$n_r$ (r/min)', { spindle_rpm: 2 }],
    ['$A$ ( $\\mu\\text{m}$ )', { amplitude_um: 2 }],
    ['$r_c$ (mm)', { fillet_radius_mm: 2 }],
    // Other forms.
    ['vf/(mm·min-1)', { feed_mm_min: 2 }],
    ['进给速度vf/（mm·min-1）', { feed_mm_min: 2 }],
    ['切込み量【μm】', { depth_mm: 0.002 }],
    ['Частота вращения, об/мин', { spindle_rpm: 2 }],
    ['Drehzahl n [1/min]', { spindle_rpm: 2 }],
    ['Profondeur de passe ap (mm)', { depth_mm: 2 }],
    ['Spindle RPM', { spindle_rpm: 2 }],
    ['Ultrasonic frequency f (kHz)', { frequency_hz: 2000 }],
    ['Feed force Fa (N)', { feed_n: 2 }],
    ['Grinding force Fn/N', { normal_n: 2 }],
    ['Cutting force Fz (N)', { cutting_n: 2 }],
    ['Average thrust force (kN)', { axial_n: 2000 }],
    ['Fz_mean (N)', { axial_n: 2 }],
    ['Double amplitude (µm)', { amplitude_um: 1 }],
    ['Schwingweite [µm]', { amplitude_um: 1 }],
    ['Feed rate (m/h)', { feed_mm_min: expect.closeTo(2000 / 60, 9) }],
    ['2A/µm', { amplitude_um: 1 }],
    ['振幅(峰峰值)/μm', { amplitude_um: 1 }],
    ['Amplitude (µm, 0-p)', { amplitude_um: 2 }],
    ['Spindle speed (×1000 rpm)', { spindle_rpm: 2000 }],
    ['n/(10³ r·min⁻¹)', { spindle_rpm: 2000 }],
    ['spindle_rpm (x1000)', { spindle_rpm: 2000 }],
    ['Speed ×10³ (rpm)', { spindle_rpm: 2000 }],
    ['Spindle speed (rpm/1000)', { spindle_rpm: 2000 }],
    ['Spindle speed (thousand rpm)', { spindle_rpm: 2000 }],
    ['Depth of cut (μ m)', { depth_mm: 0.002 }],
    ['Amplitude (±µm)', { amplitude_um: 2 }],
    ['B-Feed rate (mm/min)', { feed_mm_min: 2 }],
    ['Depth (10^-2 mm)', { depth_mm: 0.02 }],
  ])('“%s” is read', async (header, values) => {
    expect(await readColumn(header)).toEqual(values);
  });

  test.each([
    'Crack depth (µm)',
    'Dressing depth (mm)',
    'Workpiece speed (rpm)',
    'Speed (mm/min)',
    'Feed (µm/tooth)',
    'Radial force Fx (N)',
    'Predicted axial force (N)',
    'Fz SD (N)',
    'Amplitude (%)',
  ])('“%s” is not taken for a quantity', async (header) => {
    expect(await readColumn(header)).toEqual({});
  });

  test.each([
    ['amplitude_um (at the horn)', /says “at the horn”/],
    ['Amplitude under load (µm)', /says “under load”/],
    ['Amplitude (µm rms)', /says “rms”/],
    ['Total amplitude (µm)', /says “Total”/],
    ['amplitude_um (x2)', /multiply or divide/],
    ['Depth (5 mm)', /says “5”/],
    ['Fz max (N)', /says “max”. Is it the mean axial force/],
    ['Feed ×10 (mm/min)', /multiply or divide/],
  ])('“%s” is a question, and each answer settles it', async (header, problem) => {
    const text = `${header};other\n2;1`;
    const { questions, rows } = await readTrials(text);
    expect([questions.map((question) => question.problem), rows]).toEqual([[expect.stringMatching(problem)], [{}]]);
    const [{ key, answers }] = questions;
    for (const { choices } of answers) {
      const answered = await readTrials(text, { columns: choices });
      expect([answered.questions, key in answered.rows[0]]).toEqual([[], choices[0].key !== null]);
    }
  });

  test('yields to the unit that the user gives', async () => {
    const amplitudeOf = async (header, unit) =>
      (await readTrials(`${header}\n8`, { columns: [{ column: 0, key: 'amplitude_um', unit }] })).rows[0].amplitude_um;
    expect(await amplitudeOf('X', 'um p-p')).toBe(4);
    expect(await amplitudeOf('X p-p', 'um')).toBe(4);
    expect(await amplitudeOf('X p-p', 'um 0-p')).toBe(8);
  });
});

const TRIALS = [
  { spindle_rpm: 2000, feed_mm_min: 30, axial_n: 19.5 },
  { spindle_rpm: 2000, feed_mm_min: 50, axial_n: 26.25 },
  { spindle_rpm: 4000, feed_mm_min: 50, axial_n: 14.5 },
  { spindle_rpm: 5000, feed_mm_min: 20, axial_n: 6.75 },
];
const HEADER = 'n (rpm),vf (mm/min),Axial force (N)';
const BODY = '2000,30,19.5\n2000,50,26.25\n4000,50,14.5\n5000,20,6.75';
const labelled = (body) =>
  body
    .split('\n')
    .map((line, i) => `T${i + 1},${line}`)
    .join('\n');

describe('a table reads the same, with a notice,', () => {
  test.each([
    [
      'with feeds per revolution',
      'n (rpm),f (mm/r),Fz (N)\n2000,0.015,19.5\n2000,0.025,26.25\n4000,0.0125,14.5\n5000,0.004,6.75',
      /calculated from the feed per revolution and the spindle speed/,
    ],
    [
      'with Max and Min below',
      `Trial,${HEADER}\n${labelled(BODY)}\nMax,5000,50,26.25\nMin,2000,20,6.75`,
      /Skipped 2 rows/,
    ],
    [
      'with a mean after each group',
      `${HEADER},Repeat\n2000,30,19.5,1\n2000,50,26.25,2\n2000,40,22.9,mean\n4000,50,14.5,1\n5000,20,6.75,2`,
      /Skipped 1 row/,
    ],
    ['with summaries that have no label', `${HEADER}\n${BODY}\n3250,37.5,16.75\n5000,50,26.25`, /Skipped 2 rows/],
    [
      'with a summary in an unknown language',
      `Koe,${HEADER}\n${labelled(BODY)}\nKeskiarvo,3250,37.5,16.8`,
      /Keskiarvo/,
    ],
    [
      'with a range analysis',
      `No.,${HEADER}\n${labelled(BODY)}\nK1,45.7,19.5,\nK2,14.5,40.7,\nR,31.2,21.2,`,
      /Skipped 3 rows/,
    ],
    ['with mean ± sd', `${HEADER}\n${BODY.replace(/$/gm, ' ± 0.4')}`, /Only the mean is used/],
    ['with mean (sd)', `${HEADER}\n${BODY.replace(/$/gm, ' (0.4)')}`, /Only the mean is used/],
    ['with ditto marks', `${HEADER}\n2000,30,19.5\n〃,50,26.25\n4000,〃,14.5\n5000,20,6.75`, /ditto marks/],
    [
      'on its side',
      'Trials in BK7\n\nNo.,1,2,3,4\nn (rpm),2000,2000,4000,5000\nvf (mm/min),30,50,50,20\nFz (N),19.5,26.25,14.5,6.75',
      /a trial in each column/,
    ],
    [
      'on its side with a column of units',
      'Factor,Unit,A,B,C,D,Mean\nSpeed,rpm,2000,2000,4000,5000,3250\nFeed,mm/min,30,50,50,20,37.5\nFz,N,19.5,26.25,14.5,6.75,16.75',
      /a trial in each column/,
    ],
    [
      'in sections',
      'vf (mm/min),Fz (N)\nn = 2000 r/min\n30,19.5\n50,26.25\nn = 4000 r/min\n50,14.5\nn = 5000 r/min\n20,6.75',
      /Spindle speed \(rpm\) was read from the note/,
    ],
    [
      'above another table',
      `${HEADER}\n${BODY}\n\nn (rpm),ap (mm),Axial force (N)\n2000,1,9\n2000,2,18`,
      /Another table begins at line 7/,
    ],
    [
      'beside a model’s forces',
      `${HEADER.replace('Axial', 'Predicted axial force (N),Measured axial').replace('n (rpm)', 'n (×10³ rpm)')}\n2,30,1,19.5\n2,50,2,26.25\n4,50,3,14.5\n5,20,4,6.75`,
      /multiplied by 1000/,
    ],
  ])('%s', async (_, text, notice) => {
    const { rows, said, questions } = await readTrials(text);
    expect([rows, questions]).toEqual([TRIALS, []]);
    expect(said).toMatch(notice);
  });
});

test('a remark is no summary, and a last trial at the largest settings is kept', async () => {
  const { rows } = await readTrials(
    `${HEADER},Finish\n2000,30,5,good\n2000,50,7,average\n4000,30,4,good\n4000,50,7,poor`,
  );
  expect(rows).toHaveLength(4);
});

test('notes above a table give what no column does', async () => {
  const notes =
    'Amplitude: 14 µm p-p\nDepth of cut (µm),500\nSpindle speed = 9000 rpm\nMax. depth: 3 mm\nFrequency: 20, 30 kHz';
  const { rows } = await readTrials(
    `${notes}\n\n${HEADER}\n${BODY}`,
    {},
    ALL_KEYS.filter((key) => key !== 'feed_mm_rev'),
  );
  expect(rows).toEqual(TRIALS.map((trial) => ({ ...trial, amplitude_um: 7, depth_mm: 0.5 })));
});

test('peak to peak is halved where the cells say it, and asked about where a title does', async () => {
  expect((await readTrials('Amplitude,x\n8 µm p-p,1\n6 µm p-p,2')).rows).toEqual([
    { amplitude_um: 4 },
    { amplitude_um: 3 },
  ]);
  const { questions } = await readTrials('Amplitudes are peak to peak\n\namplitude_um,x\n8,1\n6,2');
  expect(questions[0].problem).toBe('Line 1 says “peak to peak”. What does column “amplitude_um” hold?');
});

test.each([
  ['in words of its own', `Name,${HEADER}\n${labelled(BODY)}\nOverall average,3250,37.5,16.75\nCV (%),40,35,42`],
  ['at the right', `${HEADER},\n${BODY}\n5000,50,26.25,Max\n2000,20,6.75,Min`],
])('a summary labelled %s is passed over', async (_, text) => {
  expect((await readTrials(text)).rows).toEqual(TRIALS);
});

test('a row of units that contradicts a header is a question', async () => {
  const text = 'Feed (mm/min),axial_n\nmm,N\n30,5.5\n40,6.5';
  const [{ problem, answers }] = (await readTrials(text)).questions;
  expect(problem).toMatch(/“Feed \(mm\/min\)” says “mm”/);
  expect((await readTrials(text, { columns: answers[0].choices })).rows[0].feed_mm_min).toBe(30);
});

test('a coded level is not taken for a condition', async () => {
  const { rows, said } = await readTrials('ap (mm);Fz (N)\n1 (0.5);7\n2 (0.8);9');
  expect([rows, said]).toEqual([[{ axial_n: 7 }, { axial_n: 9 }], expect.stringMatching(/“1 \(0.5\)” in line 2/)]);
});

describe('forces in several columns', () => {
  const withForces = (header, cells = '10,11,12') => readTrials(`${header}\n2000,${cells}\n3000,${cells}`);

  test.each([
    'n (rpm),Fz (N),Fz (N),Fz (N)',
    'n (rpm),Fz1 (N),Fz2 (N),Fz3 (N)',
    'n (rpm),Fz (N),Fz (N).1,Fz (N).2',
    'n (rpm),Fz (N),Fz2 (N),Fz3 (N)',
    'n (rpm),Axial force (N),,\n,I,II,III',
    'n (rpm),axial_n_1,axial_n_2,axial_n_3',
    'n (rpm),Axial force run 1 (N),Axial force run 2 (N),Axial force run 3 (N)',
    'n (rpm),Axial force (N),,\n,1,2,3',
    'n (rpm),Axial force (N),,\n,1st,2nd,3rd',
    ',Test 1,Test 2,Test 3\nn (rpm),Fz (N),Fz (N),Fz (N)',
  ])('are repeats under %j', async (header) => {
    const { rows, said, unused } = await withForces(header);
    expect(rows.map(({ axial_n }) => axial_n)).toEqual([10, 11, 12, 10, 11, 12]);
    expect([said, unused]).toEqual([expect.stringMatching(/read as repeats/), []]);
  });

  test('keep each repeat’s forces together, and skip a blank one', async () => {
    const { rows } = await readTrials('Fz1 (N),Fx1 (N),Fz2 (N),Fx2 (N),Fz mean (N)\n1,2,3,4,2\n5,6,,,5');
    expect(rows).toEqual([
      { axial_n: 1, feed_n: 2 },
      { axial_n: 3, feed_n: 4 },
      { axial_n: 5, feed_n: 6 },
    ]);
  });

  test('are a dynamometer’s sensors beside their sum', async () => {
    expect((await withForces('n (rpm),Fz1 (N),Fz2 (N),Fz (N)')).rows.map(({ axial_n }) => axial_n)).toEqual([12, 12]);
  });

  test('are directions under one name', async () => {
    const { rows } = await withForces('n (rpm),Cutting force Fx (N),Cutting force Fy (N),Cutting force Fz (N)');
    expect(rows[0]).toEqual({ spindle_rpm: 2000, feed_n: 10, axial_n: 12 });
  });

  test.each([
    'n (rpm),Fz CG (N),Fz UAG (N),Ra',
    ',Conventional,Ultrasonic,\nn (rpm),Fz (N),Fz (N),Ra',
    'n (rpm),Fz (N),ap (mm),Fz (N)',
    'n (rpm),Fz0 (N),Fz4 (N),Fz8 (N)',
  ])('are a question under %j', async (header) => {
    const { rows, questions } = await withForces(header);
    expect([rows[0].axial_n, questions.map(({ key }) => key)]).toEqual([undefined, ['axial_n']]);
  });
});

describe('merged cells', () => {
  test('of a workbook give the header and fill their rows', async () => {
    const down = (value) => ({ value, rowSpan: 2 });
    const data = [
      [{ value: 'Slots in BK7', columnSpan: 4 }, null, null, null],
      [down('n (rpm)'), down('vf (mm/min)'), { value: 'Force (kN)', columnSpan: 2 }, null],
      [null, null, 'Fz', 'Fy'],
      [down(2000), 30, 0.0195, 1],
      [null, down(50), 0.02625, 1],
      [4000, null, 0.0145, 1],
      [5000, 20, 0.00675, 1],
    ];
    const path = fileWith(await writeWorkbook(data).toBuffer(), 'trials.xlsx');
    expect((await readTrials({ path })).rows).toEqual(TRIALS);
  });

  test('saved as text are a question', async () => {
    const text = `${HEADER}\n2000,30,19.5\n,50,26.25\n,40,20\n5000,20,6.75`;
    expect((await readTrials(text)).questions[0].problem).toMatch(/“n \(rpm\)” is blank in 2 rows, from line 3/);
    const speedsOf = async (blanks) => (await readTrials(text, { blanks })).rows.map(({ spindle_rpm }) => spindle_rpm);
    expect(await speedsOf('above')).toEqual([2000, 2000, 2000, 5000]);
    expect(await speedsOf('missing')).toEqual([2000, undefined, undefined, 5000]);
  });
});

describe('where one value stands in for the amplitude', () => {
  async function doubtOf(header, cells, options) {
    const body = BODY.split('\n').map((line, i) => `${cells[i]},${line}`);
    return standInDoubt(await readTrials([`${header},${HEADER}`, ...body].join('\n'), options), ['amplitude_um']);
  }

  test.each([
    ['US power (%)', [20, 40, 60, 80]],
    ['Amp', [1, 2, 3, 4]],
    ['X1', [1, 2, 3, 4]],
    ['Amplitude (N)', [2, 4, 6, 9]],
    ['Ultrasound', ['on', 'off', 'on', 'off']],
    ['Run', [1, 1, 2, 2]],
  ])('a column “%s” that varies raises a doubt', async (header, cells) => {
    expect(await doubtOf(header, cells)).toBe(
      `Every row is given the same amplitude, while “${header}” varies and was not read.`,
    );
    expect(await doubtOf(header, cells, { columns: [{ column: header, key: null }] })).toBeUndefined();
  });

  test.each([
    ['No.', [1, 2, 3, 4]],
    ['Run order', [3, 1, 4, 2]],
    ['Name', ['T0', 'T1', 'T2', 'T3']],
    ['Coolant', [5, 5, 5, 5]],
    ['Fy (N)', [1, 5, 2, 7]],
  ])('a column “%s” raises none', async (header, cells) => {
    expect(await doubtOf(header, cells)).toBeUndefined();
  });
});

describe('a table that could be misread without a word', () => {
  test.each(['Amplitude (µm)', 'Amplitude* (µm)', 'Vibration amplitude A (µm)', 'amplitude_um'])(
    'asks about %s above a footnote that says peak to peak',
    async (header) => {
      const { questions } = await readTrials(`${header},Fz (N)\n8,10\n14,9\n* peak to peak\n`);
      expect(questions).toMatchObject([{ key: 'amplitude_um', problem: expect.stringContaining('Line 4') }]);
    },
  );

  test.each(['A: double amplitude', 'Amplitude als Spitze-Spitze-Wert'])('asks under the title %j', async (title) => {
    expect((await readTrials(`${title}\nA (µm),Fz (N)\n8,10\n14,9\n`)).questions).toHaveLength(1);
  });

  test.each(['Min Mid Max Min Mid Max Min Mid Max', 'K L M N O P Q R S', 'CBN SD CBN SD CBN SD CBN SD SD'])(
    'keeps the trials that are labelled %s',
    async (labels) => {
      const forces = [12, 9, 7, 15, 11, 8, 19, 14, 10];
      const lines = labels.split(' ').map((label, i) => `${label},${2000 + 1000 * (i % 3)},${forces[i]}`);
      const { rows } = await readTrials(`Kind,n (rpm),Fz (N)\n${lines.join('\n')}\nMean,3000,11.7\n`);
      expect(rows.map((row) => row.axial_n)).toEqual(forces);
    },
  );

  test('takes the key amplitude_um at its word beside a figure that is peak to peak', async () => {
    const under = async (header) => (await readTrials(`Horn rated 20 um p-p\n${header},Fz (N)\n8,10\n7,9\n`)).questions;
    expect([await under('amplitude_um'), await under('Amplitude (µm)')].map(({ length }) => length)).toEqual([0, 1]);
  });

  test('has repeats with Roman numbers', async () => {
    const { rows } = await readTrials('n (rpm),Fz I (N),Fz II (N),Fz III (N)\n2000,10,11,12\n3000,7,8,9\n');
    expect(rows.map((row) => row.axial_n)).toEqual([10, 11, 12, 7, 8, 9]);
  });

  test('has summaries under their signs', async () => {
    const { rows } = await readTrials('No.,n (rpm),Fz (N)\n1,2000,10\n2,4000,8\nx̄,3000,9\nσ,1414,1\n');
    expect(rows.map((row) => row.axial_n)).toEqual([10, 8]);
  });

  test('does not take 12,000 rpm for 12 rpm because its forces have decimal commas', async () => {
    await expect(readTrials('n (rpm);Fz (N)\n12,000;10,5\n8,000;12,5\n')).rejects.toThrow(/12 or 12000/);
    expect((await readTrials('n (rpm);Fz (N)\n12.000;10.5\n8.000;12.5\n')).said).toContain('was read as 12.');
    expect((await readTrials('n (rpm);Fz (N)\n12.000;10,5\n')).rows).toEqual([{ spindle_rpm: 12_000, axial_n: 10.5 }]);
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cliJson, runCli } from '../../support/cli.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../../support/files.ts';

function tableFile(text) {
  const path = join(temporaryFolder(), 'trials.csv');
  writeFileSync(path, text);
  return path;
}

describe.skipIf(!hasSharedData)('published tables', () => {
  test('effects gives Mata’s printed analysis of variance', async () => {
    const [, ...printed] = readFileSync(sharedData('tables/mata-2010-key-anova.csv'), 'utf8').trim().split(/\r?\n/);
    expect(printed).toHaveLength(3);
    for (const line of printed) {
      const [response, ...numbers] = line.split(',');
      const [modelSs, residualSs, modelDf, residualDf, , , f, , r2] = numbers.map(Number);
      const table = sharedData('tables/mata-2010-peek-cf30.csv');
      const options = ['--factors', 'cutting speed,Depth of cut,Feed rate (mm/rev)', '--terms', 'quadratic'];
      const result = await cliJson('effects', table, '--response', response, ...options);
      const residual = result.anova.at(-1);
      expect([result.model.df, residual.df, residual.term]).toEqual([modelDf, residualDf, 'residual']);
      // The paper's table of forces is rounded.
      for (const ratio of [result.model.ss / modelSs, residual.ss / residualSs, result.model.f / f]) {
        expect(Math.abs(ratio - 1)).toBeLessThan(1e-3);
      }
      expect(result.r2).toBeCloseTo(r2, 2);
      expect(result.anova.map(({ term }) => term)).toEqual(
        expect.arrayContaining(['cutting speed', 'Depth of cut^2', 'cutting speed:Feed rate (mm/rev)']),
      );
    }
  });

  test('compare gives the three reductions of the Sensors table', async () => {
    const table = sharedData('tables/sensors-2016-1660-roughness.csv');
    const { pairs, unpaired } = await cliJson('compare', table, '--response', 'Ra');
    expect(pairs).toMatchObject(
      [0.387, 0.671, 0.839].map((reduction) => ({ reduction: expect.closeTo(reduction, 3), low: null, high: null })),
    );
    expect(unpaired).toEqual([]);
  });

  test('rows that are copies of one cut are pointed out, and --run averages them', async () => {
    const args = [sharedData('tables/turning_h13_Exp1.csv'), '--response', 'Fx', '--factors', 'ap,vc,feed'];
    expect((await cliJson('effects', ...args)).notes.join()).toContain('copies and not repeats');
    expect((await runCli('effects', ...args)).stderr).toContain('add --run "Run_ID"');
    expect((await cliJson('effects', ...args, '--run', 'Run_ID')).total.df).toBe(53);
  });
});

const COOLANTS = `Coolant,Feed (mm/min),Repeat,Axial force (N),Ra (µm)
Dry,20,1,20,0.5\nDry,20,2,22,0.52\nWet,20,1,15,0.4\nWet,20,2,16.5,0.42
Dry,40,1,30,0.9\nDry,40,2,32,0.92\nWet,40,1,25,0.8\nWet,40,2,26,0.82
`;

test('compare takes any level as the baseline, and says what to type without one', async () => {
  const args = ['compare', tableFile(COOLANTS), '--response', 'axial_n'];
  const { pairs } = await cliJson(...args, '--baseline', 'coolant=dry');
  expect(pairs).toHaveLength(2);
  expect(pairs[0]).toMatchObject({ conditions: { Coolant: 'Wet' }, baseline: 21, value: 15.75, reduction: 0.25 });
  expect(pairs[0].low).toBeLessThan(0.25);
  expect(await runCli(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining('--baseline') });
  expect(await runCli(...args, '--baseline', 'Coolant=oil')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Dry and Wet'),
  });
});

test('effects finds the best setting under a limit in another unit', async () => {
  const args = [
    'effects',
    tableFile(COOLANTS),
    '--response',
    'axial_n',
    '--factors',
    'Coolant,Feed',
    '--goal',
    'larger',
  ];
  const { best } = await cliJson(...args, '--max', 'Ra=850 nm');
  expect(best).toMatchObject({ conditions: { Coolant: 'Wet', feed_mm_min: 40 }, wasTried: true });
  expect(best.predictions[1].value).toBeCloseTo(0.81);
});

test('compare asks nothing about a frequency that is blank at the baselines', async () => {
  const table = tableFile('Amplitude (µm),Frequency (kHz),Axial force (N)\n4,20,9\n0,,19\n4,20,11\n0,,21\n');
  const { pairs } = await cliJson('compare', table, '--response', 'axial_n');
  expect(pairs).toMatchObject([{ conditions: { amplitude_um: 4 }, reduction: 0.5 }]);
});

test('compare finds an amplitude that has no unit', async () => {
  const { pairs } = await cliJson(
    'compare',
    tableFile('feed,amplitude,force\n1,0,20\n1,5,15\n'),
    '--response',
    'force',
  );
  expect(pairs).toMatchObject([{ reduction: 0.25 }]);
});

describe('compare finds the cuts without vibration', () => {
  test.each([
    ['Process,Feed (mm/min),Ra (nm)\nＣＧ,1,20\nUAG,1,15\nCG,2,40\nUAG,2,20'],
    ['Ultrasonic,Feed (mm/min),Ra (nm)\nOn,1,15\nOff,1,20\nOn,2,20\nOff,2,40'],
    ['Ultrasonic power (%),Feed (mm/min),Ra (nm)\n0,1,20\n40,1,15\n0,2,40\n40,2,20'],
    ['Method,Amplitude (µm),Feed (mm/min),Ra (nm)\nCM,–,1,20\nUVAM,4,1,15\nCM,–,2,40\nUVAM,4,2,20'],
    ['Method,Amplitude (µm),Feed (mm/min),Ra (nm)\nGrinding,0,1,20\nRUM,4,1,15\nGrinding,0,2,40\nRUM,4,2,20'],
    ['Amplitude (µm),Feed (mm/min),Ra (nm)\nCG,1,20\n4,1,15\n0 (conventional),2,40\n4,2,20'],
    ['Feed (mm/min),Ra CG (nm),Ra UAG (nm),Ra reduction (%)\n1,20,15,25\n2,40,20,50'],
  ])('in %j', async (text) => {
    const { pairs, unpaired } = await cliJson('compare', tableFile(text), '--response', 'Ra');
    expect([pairs.map(({ reduction }) => reduction), unpaired]).toEqual([[0.25, 0.5], []]);
  });

  test('but takes no other “conventional” for them', async () => {
    const table = tableFile('Cooling,Feed (mm/min),Ra (nm)\nConventional,1,20\nMQL,1,15');
    expect(await runCli('compare', table, '--response', 'Ra')).toMatchObject({ code: 1 });
  });
});

test('compare says in what its repeats may differ', async () => {
  const table = tableFile('Amplitude (µm),Feed (mm/min),Grit,Fz (N)\n0,1,400,20\n4,1,600,15\n0,2,800,40\n4,2,900,20');
  expect((await runCli('compare', table, '--response', 'Fz')).stderr).toContain(
    'These were read as measurements: Grit.',
  );
  expect((await cliJson('compare', table, '--response', 'Fz', '--factors', 'amplitude')).notes).toEqual([
    'Rows that differ in Feed were treated as repeats.',
  ]);
});

test('effects guesses no factors where the response repeats as a factor does', async () => {
  const table = tableFile('x,T1,T2\n1,5,7\n1,6,7\n2,5,8\n2,6,8');
  expect(await runCli('effects', table, '--response', 'T1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--factors'),
  });
});

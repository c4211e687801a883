import { existsSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../src-main/store/database.ts';
import { listObservations } from '../../../src-main/store/observations.ts';
import { newDatabasePath } from '../../support/application.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fileWith, slotCsv } from '../../support/exchange.ts';
import { hasSharedData, sharedData } from '../../support/files.ts';
import { hasPty, openPty } from '../../support/pty.ts';

function newLab() {
  const path = newDatabasePath();
  return {
    path,
    json: (...args) => cliJson(...args, '--db', path),
    run: (...args) => runCli(...args, '--db', path),
    observations() {
      const db = openDatabase(path);
      onTestFinished(() => db.close());
      return listObservations(db, {});
    },
  };
}

test('a design is printed without a database', async () => {
  const lab = newLab();
  const factors = [
    '--factor',
    'spindle_rpm=2000,3000,4000',
    '--factor',
    'depth_mm=20 40 60 um',
    '--set',
    'amplitude_um=4',
  ];
  const trials = await lab.json('plan', 'l9', ...factors, '--baselines', '--repeats', 2);
  expect(trials).toHaveLength(36);
  expect(trials[2]).toEqual({ trial: 3, conditions: { spindle_rpm: 2000, depth_mm: 0.04, amplitude_um: 0 } });
  expect(existsSync(lab.path)).toBe(false);
});

test('a script runs a study from its plan to its measurements', async () => {
  const lab = newLab();
  await lab.json('columns', 'add', 'Coolant', '--levels', 'dry, flood');
  const { id } = await lab.json('sessions', 'new', 'BK7', '--set', 'amplitude_um=5');
  await lab.json('plan', 'grid', '--session', id, '--factor', 'coolant=dry flood', '--baselines');
  const [baseline, partner, more] = [30, 20, 25].map((force) => fileWith(slotCsv([force, 9]), `${force}.csv`));

  const stopped = await lab.run(
    'import',
    baseline,
    partner,
    fileWith('no samples'),
    more,
    '--session',
    id,
    '--next-trial',
  );
  expect(stopped).toMatchObject({ code: 1, stderr: expect.stringContaining('Stopped before 25.csv') });
  await lab.json(
    'import',
    more,
    '--session',
    id,
    '--conditions',
    fileWith('File,Coolant,feed_mm_min\n25.csv,Flood,7\n'),
  );
  const queue = await lab.json('plan', '--session', id);
  expect(queue.map(({ status, runId }) => runId ?? status)).toEqual([1, 2, 'current', 'pending']);

  const early = await lab.run('columns', 'fill', fileWith('Trial,Ra (µm)\n1,0.9\n3,0.5\n'), '--session', id);
  expect(early.stderr).toContain('line 3: Trial 3 has not been run. Nothing was changed.');
  await lab.json('columns', 'fill', fileWith('Trial;Ra (µm)\n1;0,61\n2;0,42\n3;\n'), '--session', id);
  await lab.json('columns', 'set', 3, 'ra=380 nm');
  expect(
    lab.observations().map(({ inputs, levels, measurements }) => ({ ...inputs, ...levels, ...measurements })),
  ).toEqual([
    { amplitude_um: 0, Coolant: 'dry', Ra: 0.61 },
    { amplitude_um: 5, Coolant: 'dry', Ra: 0.42 },
    { feed_mm_min: 7, Coolant: 'flood', Ra: 0.38 },
  ]);
});

test('a file that took a trial takes no second one when its folder is imported again', async () => {
  const lab = newLab();
  const { id } = await lab.json('sessions', 'new', 'BK7');
  await lab.json('plan', 'grid', '--session', id, '--factor', 'feed_mm_min=20 30 40');
  const [first, second] = [20, 30].map((force) => fileWith(slotCsv([force, 9]), `${force}.csv`));
  await lab.json('import', first, '--session', id, '--next-trial');
  const again = await lab.run('import', first, second, '--session', id, '--next-trial');
  expect(again).toMatchObject({ code: 0, stderr: expect.stringContaining('20.csv: Skipped') });
  expect(lab.observations().map(({ label, inputs }) => [label, inputs.feed_mm_min])).toEqual([
    ['20', 20],
    ['30', 30],
  ]);
  expect(await lab.json('import', first, '--session', id, '--next-trial')).toEqual([]);
});

test.skipIf(!hasPty)('record takes the next trial, here a baseline under a model that needs vibration', async () => {
  const [lab, pty] = [newLab(), await openPty()];
  onTestFinished(pty.close);
  const { id } = await lab.json('sessions', 'new', 'K9', '--model', 'kang-2021');
  await lab.json('plan', 'grid', '--session', id, '--factor', 'amplitude_um=0 4');
  const options = ['--port', pty.path, '--rate', 250, '--seconds', 15.9, '--channels=-,Fz,Fx'];
  const recording = lab.json('record', ...options, '--session', id, '--next-trial');
  await Promise.race([pty.opened(), recording]);
  await pty.write(slotCsv([30, 9], ''));
  const { runId } = await recording;
  expect(await lab.json('plan', '--session', id)).toMatchObject([{ runId }, { status: 'current' }]);
  expect(lab.observations()).toMatchObject([
    { setValues: { amplitude_um: 0 }, forces: { axial_n: expect.closeTo(30, 0) } },
  ]);
});

test('a table’s columns join the lab’s, in the lab’s units, and repeats of a force share no measurement', async () => {
  const lab = newLab();
  await lab.json('columns', 'add', 'Ra', '--unit', 'um');
  const table = 'No.,Mode,Overlap,Ra (nm),Fz1 (N),Fz2 (N),Predicted (N)\n1,up,2,310,10,11,9\n2,Down,4,420,12,13,14\n';
  const { stderr } = await lab.run('import-table', fileWith(table), '--column', 'Overlap=factor');
  expect(stderr).toContain('Ra was converted from nm to µm.');
  expect(stderr).toContain('Not used from file.csv: “No.”, “Predicted (N)”.');
  expect(
    lab
      .observations()
      .map(({ inputs, levels, measurements, forces }) => ({ ...inputs, ...levels, ...measurements, ...forces })),
  ).toEqual([
    { Mode: 'up', Overlap: 2, Ra: 0.31, axial_n: 10 },
    { Mode: 'up', Overlap: 2, axial_n: 11 },
    { Mode: 'Down', Overlap: 4, Ra: 0.42, axial_n: 12 },
    { Mode: 'Down', Overlap: 4, axial_n: 13 },
  ]);
});

test.skipIf(!hasSharedData)('a paper’s table with no force goes into a session with no model', async () => {
  const lab = newLab();
  await lab.json('import-table', sharedData('tables/sensors-2016-1660-roughness.csv'));
  expect(await lab.json('sessions')).toMatchObject([{ model: null }]);
  expect(lab.observations()[3]).toMatchObject({
    inputs: { spindle_rpm: 45_000, amplitude_um: 0.5, feed_mm_min: 0.0096 },
    levels: { 'Wheel Mesh Size': '600#' },
    measurements: { 'Roughness Ra': 19 },
    forces: {},
  });
});

test('a session can have the lab’s own tool and material, which join the library once', async () => {
  const lab = newLab();
  const own = ['--model', 'power-law', '--new-material', 'ZrO2', '--new-tool'];
  expect(await lab.json('sessions', 'new', 'May', ...own, 'Core drill')).toMatchObject({
    tool: 'Core drill',
    material: 'ZrO2',
  });
  await lab.json('sessions', 'new', 'June', ...own, 'core drill ');
  expect(await lab.json('sessions', 'new', 'July', '--tool', 'Core drill')).toMatchObject({ tool: 'Core drill' });
});

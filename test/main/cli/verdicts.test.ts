import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saveFitSelection } from '../../../src-main/store/fit-selections.ts';
import { fitSelection } from '../../../src-shared/contract/calibration.ts';
import { cliJson, runCli } from '../../support/cli.ts';
import { fileWith } from '../../support/exchange.ts';
import { fixture, temporaryFolder } from '../../support/files.ts';
import { addSession, openLab, SYNTHETIC } from '../calibration/lab.ts';

const table = (name) => fixture(`verdicts/${name}.csv`);

test.each([
  ['force-kn-under-n', 'unit', /axial force and feed force are about 1000 times smaller.*in kN, not N/],
  ['feed-mm-s-under-mm-min', 'unit', /feed rate is 0.333 to 0.917 mm\/min, far from the 20 to 55.*in mm\/s/],
  ['amplitude-mm-under-um', 'unit', /amplitude is 0.001 to 0.01 µm, far from the 1 to 10.*in mm, not µm/],
  ['no-feed-effect', 'trend', /As the feed rate rises, the measured forces fall further below.*from −39 % to \+4\d/],
  ['outlier-at-extreme', 'influence', /line 18 alone changes a2 from −0.38 to \+0.23/],
  [
    'flat-feed-sweep',
    'trend',
    /feed rate rises, the measured forces fall.*feed rate changes together with the run order/,
  ],
])('%s has a mean error under 10 %, and one doubt that keeps it from being good', async (name, kind, sentence) => {
  const { grade, looMape, doubts } = await cliJson('calibrate', table(name), '--preset');
  expect(looMape).toBeLessThan(0.1);
  expect(grade).toBe('fair');
  expect(doubts).toEqual([{ kind, text: expect.stringMatching(sentence) }]);
});

test('the option that a remark names confirms the unit', async () => {
  const asked = await runCli('calibrate', table('force-kn-under-n'), '--preset');
  expect(asked.stdout).toMatch(/Fair fit. Check the unit of the axial force and feed force: it may be kN/);
  const [, option, keys] = /\((--confirm-units) (\S+)\)/.exec(asked.stderr);
  const confirmed = await runCli('calibrate', table('force-kn-under-n'), '--preset', option, keys);
  expect(confirmed.stdout).toMatch(/Good fit.*The largest is 12 % \(line 14\)/);
});

test('a table is read again in the likely unit', async () => {
  const column = ['--column', 'feed_mm_min=feed_mm_min:mm/s'];
  expect((await cliJson('calibrate', table('feed-mm-s-under-mm-min'), '--preset', ...column)).grade).toBe('good');
});

test('a key that the model does not have cannot be confirmed', async () => {
  const { code, stderr } = await runCli('calibrate', table('force-kn-under-n'), '--preset', '--confirm-units', 'feed');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/no input or force “feed”/)]);
});

test('with no model named, a ranking takes what the columns allow', async () => {
  const { contests } = await cliJson('rank', fixture('models/liu-2019-measured.csv'));
  expect(contests[0].models.map(({ model }) => model.id)).toEqual(expect.arrayContaining(['liu-2019', 'power-law']));
  expect(contests[0].winner).toBeNull();

  const [both] = (await cliJson('rank', table('no-feed-effect'))).contests;
  const kang = both.models.find(({ name }) => name === 'Kang 2021');
  expect(kang.assumed).toMatchObject({ hardness_gpa: 7.2 });
});

test('a session keeps its confirmation for the command line, and ranks without a model', async () => {
  const lab = openLab();
  const rows = SYNTHETIC.map((row) => ({ ...row, amplitude_um: row.amplitude_um / 1000 }));
  const [asked, confirmed] = [addSession(lab, { rows }), addSession(lab, { rows })];
  const bare = addSession(lab, { rows: SYNTHETIC, model: null });
  saveFitSelection(lab, confirmed.id, fitSelection.parse({ confirmedUnits: ['amplitude_um'] }));
  const db = ['--db', lab.name];
  lab.close();
  expect((await cliJson('calibrate', '--session', asked.id, ...db)).grade).toBe('fair');
  expect((await cliJson('calibrate', '--session', confirmed.id, ...db)).grade).toBe('good');
  expect((await cliJson('rank', '--session', bare.id, ...db)).contests[0].models[0].name).toBe('Kang 2021');
});

test('where no mean had air to zero on, the refusal names the option', async () => {
  const path = join(temporaryFolder(), 'means.csv');
  writeFileSync(path, 'feed_mm_min,axial_n,zeroed\n20,5,no\n30,7,no\n');
  expect((await runCli('calibrate', path, '--preset')).stderr).toMatch(/No observation is left.*--use-uncorrected/);
});

test('the doubt about a column that was not read is among the doubts', async () => {
  const trials = readFileSync(fixture('models/kang-2021-synthetic-trials.csv'), 'utf8');
  const { doubts } = await cliJson('calibrate', fileWith(trials.replace('amplitude_um', 'US level')), '--preset');
  expect(doubts).toContainEqual({ kind: 'conditions', text: expect.stringContaining('“US level” varies') });
});

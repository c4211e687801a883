import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { getRun } from '../../../src-main/store/runs.ts';
import { addTrials, listTrials } from '../../../src-main/store/trials.ts';
import { runCli, startCli } from '../../support/cli.ts';
import { dynowareExport } from '../../support/dynoware.ts';
import { fileWith, newLab, newSession } from '../../support/exchange.ts';
import { temporaryFolder } from '../../support/files.ts';

async function startWatching(...args) {
  const cli = startCli(['import', '--watch', ...args, '--quiet-time', 0.1, '--json']);
  onTestFinished(() => cli.stop());
  const said = (pattern) => expect.poll(() => cli.output.stderr, { timeout: 30_000 }).toMatch(pattern);
  await said(/Watching/);
  return { ...cli, said };
}

// Windows cannot send Ctrl+C to a child.
describe.skipIf(process.platform === 'win32')('import --watch', () => {
  it('gives new files to the trials, names what it leaves, and ends cleanly on Ctrl+C', async () => {
    const { db } = newLab();
    const { id } = newSession(db);
    addTrials(db, id, [{ feed_mm_min: 20 }, { feed_mm_min: 30 }]);
    const folder = temporaryFolder();
    fileWith(dynowareExport(45), 'old.csv', folder);
    const cli = await startWatching(folder, '--session', id, '--scale', 'Fz=-1', '--db', db.name);
    fileWith('Fz\n1\n2\n', 'bad.csv', folder);
    await cli.said(/bad\.csv does not give its sample rate.*--rate/);
    fileWith(dynowareExport(30), 'new.csv', folder);
    expect(await cli.nextJson()).toMatchObject({ runId: 1, name: 'new', cuts: 1 });

    const { code, stderr } = await cli.stop('SIGINT');
    expect(code).toBe(0);
    expect(stderr).toMatch(/Ignored 1 file from before: old\.csv.*Fz was multiplied by −1/s);
    expect(getRun(db, 1).conditions.feed_mm_min).toBe(20);
    expect(listTrials(db, id).map(({ status }) => status)).toEqual(['done', 'current']);
  });

  it('takes the files from before when asked, those of a pattern only, and none twice', async () => {
    const { db } = newLab();
    const folder = temporaryFolder();
    fileWith(dynowareExport(30), 'a.csv', folder);
    fileWith(dynowareExport(35), 'a.txt', folder);
    const args = [join(folder, '*.csv'), '--existing', '--set', 'feed_mm_min=25', '--db', db.name];
    const first = await startWatching(...args);
    expect(await first.nextJson()).toMatchObject({ runId: 1, name: 'a' });
    await first.stop('SIGINT');
    fileWith(dynowareExport(40), 'b.csv', folder);
    expect(await (await startWatching(...args)).nextJson()).toMatchObject({ runId: 2, name: 'b' });
    expect(getRun(db, 2).conditions).toEqual({ feed_mm_min: 25 });
  });

  it('does not use up a trial with a file that is said to have other conditions', async () => {
    const { db } = newLab();
    const { id } = newSession(db);
    addTrials(db, id, [{ feed_mm_min: 20 }]);
    const folder = temporaryFolder();
    const cli = await startWatching(folder, '--session', id, '--set', 'feed_mm_min=25', '--db', db.name);
    fileWith(dynowareExport(30), 'a.csv', folder);
    await cli.nextJson();
    await cli.said(/feed_mm_min is not the current trial’s/);
    expect([getRun(db, 1).conditions, listTrials(db, id)[0].status]).toEqual([{ feed_mm_min: 25 }, 'current']);
  });

  it.each([
    [['--watch', join(temporaryFolder(), 'missing')], /missing cannot be read: it does not exist/],
    [['--watch', fileWith('1')], /it is not a folder/],
    [['--watch', temporaryFolder(), temporaryFolder()], /one folder/],
    [['--watch', temporaryFolder(), '--session', 7], /no session 7/],
    [[fileWith('1'), '--existing'], /--watch/],
  ])('refuses what it cannot watch (%#)', async (args, message) => {
    expect(await runCli('import', ...args)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  });
});

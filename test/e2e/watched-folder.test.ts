import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openSession } from '../../src-main/store/sessions.ts';
import { addTrials } from '../../src-main/store/trials.ts';
import { startApplication } from '../support/application.ts';
import { accessibilityFaults, launchBrowser, openPage } from '../support/browser.ts';
import { dynowareExport } from '../support/dynoware.ts';
import { fileWith, newLab, newSession } from '../support/exchange.ts';
import { temporaryFolder } from '../support/files.ts';

const { db } = newLab();
const session = newSession(db);
openSession(db, session.id);
addTrials(
  db,
  session.id,
  [20, 30, 40].map((feed) => ({ feed_mm_min: feed })),
);
const folder = join(temporaryFolder(), 'exports');
mkdirSync(folder);

let browser;
let application;
let page;
let errors;

async function start() {
  application = await startApplication({ db: db.name });
  ({ page, errors } = await openPage(browser, application.url));
}

beforeAll(async () => {
  browser = await launchBrowser();
  await start();
});
afterAll(() => Promise.all([browser?.close(), application?.stop()]));

const button = (name) => page.getByRole('button', { name, exact: true });
const shown = (text) => page.getByText(text).first().waitFor();
const trials = async () =>
  (await application.call('trials.list', { sessionId: session.id })).map(({ status }) => status);

describe('a lab with no instrument and a DynoWare folder', () => {
  it('chooses the folder and sees its channels', async () => {
    fileWith(dynowareExport(45, { time: '09:00:00' }), 'yesterday.csv', folder);
    await button('Watch a folder…').click();
    await page.getByLabel('Folder', { exact: true }).fill(join(folder, 'missing'));
    await shown(/does not exist/);
    await page.getByLabel('Folder', { exact: true }).fill(`"${folder}"`);
    await shown('The channels of yesterday.csv');
    await page.getByLabel('Finished if unchanged for').fill('0.3');
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Start watching').click();
    await shown('Waiting for the next file');
    expect(await page.getByRole('button', { name: 'Record' }).count()).toBe(0);
    expect(await trials()).toEqual(['current', 'pending', 'pending']);
  });

  it('sees a new file on the Bench, and the queue move on', async () => {
    const feed = page.getByLabel('Feed rate', { exact: true });
    await feed.fill('20.0');
    fileWith(dynowareExport(30), 'slot 1.csv', folder);
    await shown('slot 1 is stored');
    await expect
      .poll(() => feed.inputValue(), { message: 'the next trial’s, though the field has the focus' })
      .toBe('30');
    await page.getByRole('region', { name: 'Axial force' }).getByText('30.0').first().waitFor();
    expect(await trials()).toEqual(['done', 'current', 'pending']);
  });

  it('answers what a file needs, and the file gets its trial', async () => {
    fileWith(dynowareExport(3.6, { unit: 'V' }), 'slot 2.csv', folder);
    await shown('slot 2.csv was not imported');
    expect(await trials()).toEqual(['done', 'current', 'pending']);
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Settings…').click();
    await shown('The channels of slot 2.csv');
    for (const name of ['Fx', 'Fz']) await page.getByLabel(`Scale of ${name}`).fill('10');
    await button('Save').click();
    await shown('slot 2 is stored');
    await page.getByRole('region', { name: 'Axial force' }).getByText('36.0').first().waitFor();
    expect(await trials()).toEqual(['done', 'done', 'current']);
  });

  it('is told while the folder is away', async () => {
    renameSync(folder, `${folder} away`);
    await shown('Waiting for the folder');
    renameSync(`${folder} away`, folder);
    await shown('Waiting for the next file');
    expect(errors).toEqual([]);
  });

  it('finds the watching going on after a restart, and takes an old file by choice', async () => {
    await page.close();
    await application.stop();
    await start();
    await button('Files (1 not imported)…').click();
    await button('Import without a trial').click();
    await expect.poll(() => button('Review').count(), { timeout: 30_000 }).toBeGreaterThanOrEqual(3);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await trials()).toEqual(['done', 'done', 'current']);
    await button('Close dialog').click();
    await button('Stop watching').click();
    await shown('No instrument is set up');
    expect(errors).toEqual([]);
  });
});

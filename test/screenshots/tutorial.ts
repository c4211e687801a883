import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startApplication } from '../support/application.ts';
import { openPage } from '../support/browser.ts';
import { root } from '../support/files.ts';

const WHOLE_PLAN_MS = 600_000;
const tutorial = readFileSync(join(root, 'docs/tutorial.md'), 'utf8').replace(/\s+/g, ' ');

/** The tutorial prints every label in bold, so a label cannot change here alone. */
function inTutorial(label) {
  assert(tutorial.includes(`**${label}**`), `docs/tutorial.md does not name “${label}”.`);
  return label;
}

async function followSteps(page, save) {
  const control = (role, name) => page.getByRole(role, { name: inTutorial(name), exact: true });
  const press = (name, role = 'button') => control(role, name).click();
  const see = (text) => page.getByText(inTutorial(text)).filter({ visible: true }).first().waitFor();
  async function picture(name, target = page) {
    await page.mouse.move(0, 0);
    await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
    await save(target, name);
  }

  // 2. Open the virtual bench
  await see('Welcome to Grindbench');
  await press('5×', 'radio');
  await picture('welcome', page.locator('.ways'));
  await press('Try the virtual bench');
  for (const panel of ['Conditions', 'Trials', 'Prediction']) await control('region', panel).waitFor();

  // 3. Measure the amplitude
  await press('Measure amplitude');
  await control('button', 'Use this amplitude').click({ trial: true });
  await picture('amplitude', page.getByRole('dialog'));
  await press('Use this amplitude');
  await see('Measured');

  // 4. Record one cut
  await press('Zero');
  await page.getByText('Zeroing').waitFor({ state: 'hidden' });
  await press('Record');
  await see('Steady cut');
  for (const reading of ['Steady mean', 'Predicted', 'Deviation']) await see(reading);
  await page
    .getByRole('timer')
    .filter({ hasText: /0:[3-5]\d/ })
    .waitFor();
  await picture('bench');
  await see('Air: the cut is over');
  await press('Stop');
  await see('Slot 1 is stored');

  // 5. Check the run
  await press('Review');
  await page.getByRole('slider', { name: 'Cut 1 end' }).waitFor();
  await see('Find again');
  await picture('run');

  // 6. Record the other trials
  await press('Bench', 'link');
  await press('Hands-free');
  await control('button', 'The plan is done: calibrate').click({ timeout: WHOLE_PLAN_MS });

  // 7. Calibrate the model
  await control('button', 'Adopt').click({ trial: true });
  for (const text of ['Good fit', 'Error before', 'Error after', 'Leave-one-out']) await see(text);
  await picture('calibrate');
  await press('Adopt');
  await control('button', 'Adopted').waitFor();

  // 8. Save a figure
  await press('Results', 'link');
  await press('Measured and predicted', 'tab');
  await page
    .getByRole('button', { name: /^Save chart/ })
    .first()
    .click();
  await press('Save all panels as one figure…', 'menuitem');
  await press('Double column', 'radio');
  await control('button', 'Save SVG').click({ trial: true });
  await picture('save-figure', page.getByRole('dialog'));
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save SVG')]);
  assert(tutorial.includes(`\`${download.suggestedFilename()}\``), 'The tutorial gives another name for the file.');
  assert.match(readFileSync(await download.path(), 'utf8'), /Simulated data/);
}

/** Does what docs/tutorial.md says, on a new database. It fails if a control or a text is missing. */
export async function walkTutorial(browser, save) {
  const app = await startApplication();
  try {
    const { page, errors } = await openPage(browser, app.url);
    await followSteps(page, save);
    assert.deepEqual(errors, []);
  } finally {
    await app.stop();
  }
}

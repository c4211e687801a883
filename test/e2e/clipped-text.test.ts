import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { clippedText } from '../support/clipped-text.ts';

test('the check for clipped text finds each kind of fault', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent(`<div style="width: 5.2ch">
    <p style="overflow: hidden; white-space: nowrap">Cut off here</p> <p class="panel">Unbreakable</p>
    <p>12345 N</p> <p>Fits</p> <input style="width: 30px" value="43.886719"></div>`);
  expect(await clippedText(page)).toEqual([
    'clipped: Cut off here',
    'overflows: Unbreakable',
    'unit on the next line: 12345 N',
    'clipped in a field: 43.886719',
  ]);
});

// Writes every PNG of the docs into docs/images: npm run screenshots
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import png from 'upng-js';
import { launchBrowser } from '../support/browser.ts';
import { root } from '../support/files.ts';
import { drawCuts } from './cuts-figure.ts';
import { walkTutorial } from './tutorial.ts';

/** A palette makes a screenshot about a third as large. */
const COLOURS = 256;

/** Takes a picture of a page, or of one element. */
async function save(target, name) {
  const path = `docs/images/${name}.png`;
  const image = png.decode(await target.screenshot({ animations: 'disabled' }));
  writeFileSync(join(root, path), Buffer.from(png.encode(png.toRGBA8(image), image.width, image.height, COLOURS)));
  console.log(path);
}

const browser = await launchBrowser();
try {
  await drawCuts(browser, save);
  await walkTutorial(browser, save);
} finally {
  await browser.close();
}

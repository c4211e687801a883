import { findBrowser } from './browser.ts';

/** Before any test file starts, so that two of them never unpack the packaged browser over each other. */
export async function setup() {
  if (process.env.GRINDBENCH_BROWSER) return;
  process.env.GRINDBENCH_BROWSER = await findBrowser();
  // The packaged Chromium has no window of its own to draw, and needs about 40 % less processor time than a whole
  // browser. `findBrowser` has made sure of its libraries: an installed browser brings them, or they were unpacked.
  if (process.platform === 'linux' && process.arch === 'x64') {
    const packaged = await import('@sparticuz/chromium');
    process.env.GRINDBENCH_BROWSER = await packaged.default.executablePath();
  }
}

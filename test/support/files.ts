import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const fixture = (path) => join(root, 'test/fixtures', path);

/** Public data that may not ship with the project. Guard its tests with `describe.skipIf(!hasSharedData)`. */
export const sharedData = (path) => join(root, '../shared/data', path);
export const hasSharedData = existsSync(sharedData('expected.json'));
/** NIST's files hold their own answers, so they are enough by themselves. */
export const hasNist = existsSync(sharedData('nist-strd'));
export const expectedData = () => JSON.parse(readFileSync(sharedData('expected.json'), 'utf8'));

const folders = [];
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'grindbench-test-'));
  folders.push(folder);
  return folder;
}

export function removeTemporaryFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
process.once('exit', removeTemporaryFolders);

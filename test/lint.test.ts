import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from './support/files.ts';

const importing = (path) => `export { a } from '${path}';\n`;
const ALLOWED = {
  'src-main/runs/down.ts': importing('../store/a.ts'),
  'src-main/import/cells/inside.ts': importing('../tables/a.ts'),
  'src-main/store/shared.ts': importing('../../src-shared/results/a.ts'),
  'src-renderer/bench/down.ts': importing('../ui/a.ts'),
};
const REFUSED = {
  'src-main/instruments/up.ts': importing('../simulator/a.ts'),
  'src-main/import/recordings/text/up.ts': importing('../../../server/a.ts'),
  'src-main/unlisted/any.ts': importing('../store/a.ts'),
  'src-shared/numerics/up.ts': importing('../models/a.ts'),
  'src-renderer/ui/up.ts': importing('../bench/a.ts'),
  'src-shared/numerics/cast.ts': 'export const first = (values: number[]) => values[0] as number;\n',
};

test('the linter refuses an import against the order of folders, and a cast to number', () => {
  const folder = temporaryFolder();
  cpSync(new URL('../.lint', import.meta.url), join(folder, '.lint'), { recursive: true });
  cpSync(new URL('../biome.json', import.meta.url), join(folder, 'biome.json'));
  for (const [path, text] of Object.entries({ ...ALLOWED, ...REFUSED })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
  const args = [biome, 'lint', '--vcs-enabled=false', '--reporter=concise', '--colors=off'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const refused = [...(stdout + stderr).matchAll(/(src-\S+\.ts):\d+:\d+: plugin/g)].map(([, path]) =>
    path.replaceAll('\\', '/'),
  );
  expect(refused.sort()).toEqual(Object.keys(REFUSED).sort());
});

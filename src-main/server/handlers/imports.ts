import { join } from 'node:path';
import type { Upload } from '../../../src-shared/contract/common.ts';
import type { importsContract, ReadingOptions } from '../../../src-shared/contract/imports.ts';
import type { watchedFolderContract } from '../../../src-shared/contract/watched-folder.ts';
import type { Transfers } from '../../backend/transfers.ts';
import { isCompanion } from '../../import/recordings/registry.ts';
import { folderPath } from '../../import/watch/bench-folder.ts';
import { foldersStartingWith, listFolder } from '../../import/watch/list-folder.ts';
import type { Handlers } from '../handler.ts';

function located(transfers: Transfers, input: { file: Upload; siblings: Upload[]; options: ReadingOptions }) {
  const { path, name } = transfers.find(input.file);
  return { path, options: { ...input.options, name, siblings: input.siblings.map((other) => transfers.find(other)) } };
}

export const importsHandlers: Handlers<typeof importsContract> = {
  'imports.table': ({ jobs, transfers }, { source, options, ...answers }, call) =>
    jobs.run(
      'previewTable',
      { source: 'text' in source ? source : transfers.find(source), options: { ...options, ...answers } },
      call,
    ),
  'imports.preview': ({ jobs, transfers }, input, call) => {
    const names = input.siblings.map(({ name }) => name);
    return isCompanion(input.file.name, names) ? null : jobs.run('previewRecording', located(transfers, input), call);
  },
  'imports.recording': ({ jobs, transfers }, { sessionId, conditions, channels, ...input }, call) =>
    jobs.run('importRecording', { ...located(transfers, input), sessionId, conditions, channels }, call),
  'imports.session': ({ jobs, transfers }, file, call) =>
    jobs.run('importSession', transfers.find(file), call).finally(() => transfers.discard(file)),
  'imports.restore': async ({ jobs, transfers, rig }, file, call) => {
    try {
      rig.refuseWhileBusy('restore a backup');
      const result = await jobs.run('restore', transfers.find(file), call);
      // The backup brings its own instruments.
      await rig.reload();
      return result;
    } finally {
      await transfers.discard(file);
    }
  },
  'imports.discard': async ({ transfers }, files) => {
    await Promise.all(files.map((file) => transfers.discard(file)));
  },
};

export const watchedFolderHandlers: Handlers<typeof watchedFolderContract> = {
  'folder.state': ({ folder }) => folder.state(),
  'folder.settings': ({ folder }) => folder.settings,
  'folder.suggest': (_, { path }) => foldersStartingWith(path),
  'folder.preview': async ({ jobs }, { folder: typed, pattern, options, name }, call) => {
    const folder = folderPath(typed);
    const files = await listFolder(folder, pattern.trim());
    const file = files.find((each) => each.name === name) ?? files.at(-1);
    if (!file) return null;
    return {
      name: file.name,
      found: await jobs.run('previewRecording', { path: join(folder, file.name), options }, call),
    };
  },
  'folder.watch': ({ folder }, { sessionId, settings }) => folder.watch(sessionId, settings),
  'folder.stop': ({ folder }) => folder.stop(),
  'folder.take': ({ folder }, { name, forTrial }) => folder.watcher.take(name, forTrial),
  'folder.leave': ({ folder }, { name }) => folder.watcher.leave(name),
};

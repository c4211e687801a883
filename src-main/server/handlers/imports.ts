import type { Upload } from '../../../src-shared/contract/common.ts';
import type { importsContract, ReadingOptions } from '../../../src-shared/contract/imports.ts';
import type { Transfers } from '../../backend/transfers.ts';
import { isCompanion } from '../../import/recordings/registry.ts';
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

import type { importsContract } from '../../../src-shared/contract/imports.ts';
import type { Handlers } from '../handler.ts';

export const importsHandlers: Handlers<typeof importsContract> = {
  'imports.table': ({ jobs, transfers }, { source, options, columns }, call) =>
    jobs.run(
      'previewTable',
      { source: 'text' in source ? source : transfers.find(source), options: { ...options, columns } },
      call,
    ),
};

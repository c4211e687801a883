import manifest from '../../../package.json' with { type: 'json' };
import type { applicationContract } from '../../../src-shared/contract/application.ts';
import type { Handlers } from '../handler.ts';

export const applicationHandlers: Handlers<typeof applicationContract> = {
  'application.about': ({ db }) => ({ version: manifest.version, databasePath: db.name }),
};

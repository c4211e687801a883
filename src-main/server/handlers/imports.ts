import type { importsContract } from '../../../src-shared/contract/imports.ts';
import type { Handlers } from '../handler.ts';

export const importsHandlers: Handlers<typeof importsContract> = {};

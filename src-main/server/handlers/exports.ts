import type { exportsContract } from '../../../src-shared/contract/exports.ts';
import type { Handlers } from '../handler.ts';

export const exportsHandlers: Handlers<typeof exportsContract> = {};

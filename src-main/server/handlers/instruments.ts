import type { instrumentsContract } from '../../../src-shared/contract/instruments.ts';
import type { Handlers } from '../handler.ts';

export const instrumentsHandlers: Handlers<typeof instrumentsContract> = {};

import type { runsContract } from '../../../src-shared/contract/runs.ts';
import type { Handlers } from '../handler.ts';

export const runsHandlers: Handlers<typeof runsContract> = {};

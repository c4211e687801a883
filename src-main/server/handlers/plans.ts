import type { plansContract } from '../../../src-shared/contract/plans.ts';
import type { Handlers } from '../handler.ts';

export const plansHandlers: Handlers<typeof plansContract> = {};

import type { calibrationContract } from '../../../src-shared/contract/calibration.ts';
import type { Handlers } from '../handler.ts';

export const calibrationHandlers: Handlers<typeof calibrationContract> = {};

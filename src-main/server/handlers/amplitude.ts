import type { amplitudeContract } from '../../../src-shared/contract/amplitude.ts';
import type { Handlers } from '../handler.ts';

export const amplitudeHandlers: Handlers<typeof amplitudeContract> = {};

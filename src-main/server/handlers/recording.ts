import type { recordingContract } from '../../../src-shared/contract/recording.ts';
import type { Handlers } from '../handler.ts';

export const recordingHandlers = {} as Handlers<typeof recordingContract>;

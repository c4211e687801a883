import type { recordingContract } from '../../../src-shared/contract/recording.ts';
import type { Handlers } from '../handler.ts';

export const recordingHandlers: Handlers<typeof recordingContract> = {
  'recorder.state': ({ recorder }) => recorder.state(),
  'recorder.settings': ({ recorder }) => recorder.settings,
  'recorder.saveSettings': ({ recorder }, settings) => recorder.saveSettings(settings),
  'recorder.zero': ({ recorder }) => recorder.zero(),
  'recorder.start': async ({ recorder }) => ({ runId: await recorder.start() }),
  'recorder.stop': ({ recorder }) => recorder.stop(),
  'recorder.arm': ({ recorder }, { armed }) => recorder.arm(armed),
  'recorder.mark': ({ recorder }, { text }) => recorder.mark(text),
};

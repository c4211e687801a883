import type { amplitudeContract } from '../../../src-shared/contract/amplitude.ts';
import { chartChoices, type recordingContract } from '../../../src-shared/contract/recording.ts';
import { captureAmplitude } from '../../acquisition/capture-amplitude.ts';
import { acceptAmplitude, acceptedAmplitude } from '../../instruments/accepted-amplitude.ts';
import { getSession } from '../../store/sessions.ts';
import { setting } from '../../store/settings.ts';
import type { Handlers } from '../handler.ts';

const savedCharts = setting('benchCharts', chartChoices, []);

export const recordingHandlers: Handlers<typeof recordingContract> = {
  'recorder.state': ({ recorder }) => recorder.state(),
  'recorder.settings': ({ recorder }) => recorder.settings,
  'recorder.saveSettings': ({ recorder }, settings) => recorder.saveSettings(settings),
  'recorder.charts': ({ db }) => savedCharts.read(db),
  'recorder.saveCharts': ({ db }, choices) => savedCharts.write(db, choices),
  'recorder.zero': ({ recorder }) => recorder.zero(),
  'recorder.start': async ({ recorder }) => ({ runId: await recorder.start() }),
  'recorder.stop': ({ recorder }) => recorder.stop(),
  'recorder.arm': ({ recorder }, { armed }) => recorder.arm(armed),
  'recorder.mark': ({ recorder }, { text }) => recorder.mark(text),
};

export const amplitudeHandlers: Handlers<typeof amplitudeContract> = {
  'amplitude.current': ({ db }, { sessionId }) => acceptedAmplitude(db, getSession(db, sessionId)),
  'amplitude.capture': ({ db, rig }, { sessionId }, { signal, progress }) =>
    captureAmplitude(rig, getSession(db, sessionId), signal, (fraction) => progress({ fraction })),
  'amplitude.accept': ({ db }, { sessionId, measured }) => acceptAmplitude(db, sessionId, measured),
};

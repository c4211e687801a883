import type { amplitudeContract } from '../../../src-shared/contract/amplitude.ts';
import { captureAmplitude } from '../../acquisition/capture-amplitude.ts';
import { acceptAmplitude } from '../../instruments/accepted-amplitude.ts';
import { getSession } from '../../store/sessions.ts';
import type { Handlers } from '../handler.ts';

export const amplitudeHandlers: Handlers<typeof amplitudeContract> = {
  'amplitude.current': ({ db, rig }, { sessionId }) => rig.measuredAmplitude(getSession(db, sessionId)),
  'amplitude.capture': ({ db, rig }, { sessionId }, { signal, progress }) =>
    captureAmplitude(rig, getSession(db, sessionId), signal, (fraction) => progress({ fraction })),
  'amplitude.accept': ({ db }, { sessionId, measured }) => acceptAmplitude(db, sessionId, measured),
};

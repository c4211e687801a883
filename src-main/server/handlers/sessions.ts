import type { sessionsContract } from '../../../src-shared/contract/sessions.ts';
import {
  closeSession,
  createSession,
  currentSession,
  listSessions,
  openSession,
  updateSession,
} from '../../store/sessions.ts';
import type { Handlers } from '../handler.ts';

export const sessionsHandlers: Handlers<typeof sessionsContract> = {
  'sessions.list': ({ db }) => listSessions(db),
  'sessions.current': ({ db }) => currentSession(db),
  'sessions.create': ({ db }, draft) => createSession(db, draft),
  'sessions.update': ({ db }, { id, ...change }) => updateSession(db, id, change),
  'sessions.open': ({ db }, { id }) => openSession(db, id),
  'sessions.close': ({ db }, { id }) => closeSession(db, id),
};

import type { NamedLevels } from '../../../src-shared/contract/own-columns.ts';
import type { plansContract } from '../../../src-shared/contract/plans.ts';
import type { applicationContract, sessionsContract } from '../../../src-shared/contract/sessions.ts';
import { resolveModel } from '../../../src-shared/models/registry.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { factorsOf, splitFactors } from '../../../src-shared/sessions/own-columns.ts';
import type { Backend } from '../../backend/backend.ts';
import { exampleSession, startDemo } from '../../backend/start-demo.ts';
import { storedFactors } from '../../store/own-columns.ts';
import {
  closeSession,
  createSession,
  currentSession,
  getSession,
  listSessions,
  openSession,
  updateSession,
} from '../../store/sessions.ts';
import { addTrials, chooseTrial, listTrials, removeTrials, skipTrial } from '../../store/trials.ts';
import type { Handlers } from '../handler.ts';

function refuseWhileBusy({ rig }: Backend): void {
  if (rig.busy) throw new Refusal('The Bench is recording or armed. Stop it before you change session.');
}

const storedLevels = (db: Backend['db'], levels: NamedLevels = {}) => splitFactors(storedFactors(db, levels)).levels;

export const sessionsHandlers: Handlers<typeof sessionsContract> = {
  'sessions.list': ({ db }) => listSessions(db),
  'sessions.current': ({ db }) => currentSession(db),
  'sessions.create': ({ db }, draft) => {
    if (draft.model) resolveModel(draft.model);
    return createSession(db, { ...draft, levels: storedLevels(db, draft.levels) });
  },
  'sessions.update': ({ db, jobs }, edit) => {
    if (edit.model) resolveModel(edit.model);
    return jobs.run('editSession', { ...edit, ...(edit.levels && { levels: storedLevels(db, edit.levels) }) });
  },
  'sessions.setConditions': ({ db }, { id, conditions, levels, cleared = [] }) => {
    const kept = Object.entries(factorsOf(getSession(db, id))).filter(([key]) => !cleared.includes(key));
    const changed = storedFactors(db, { ...conditions, ...levels });
    updateSession(db, id, splitFactors({ ...Object.fromEntries(kept), ...changed }));
  },
  'sessions.moveRuns': ({ jobs }, move) => jobs.run('moveRuns', move),
  'sessions.correctConditions': ({ jobs }, runs) => jobs.run('correctConditions', runs),
  'sessions.open': (backend, { id }) => {
    refuseWhileBusy(backend);
    openSession(backend.db, id);
  },
  'sessions.close': (backend, { id }) => {
    if (currentSession(backend.db)?.id === id) refuseWhileBusy(backend);
    closeSession(backend.db, id);
  },
};

export const plansHandlers: Handlers<typeof plansContract> = {
  'trials.list': ({ db }, { sessionId }) => listTrials(db, sessionId),
  'trials.suggest': ({ jobs }, limits, call) => jobs.run('suggestTrial', limits, call),
  'trials.add': ({ db }, { sessionId, trials }) => addTrials(db, sessionId, trials),
  'trials.choose': ({ db }, { id }) => chooseTrial(db, id),
  'trials.skip': ({ db }, { id }) => skipTrial(db, id),
  'trials.remove': ({ db }, { sessionId, ids }) => removeTrials(db, sessionId, ids),
};

export const applicationHandlers: Handlers<typeof applicationContract> = {
  'application.example': async (backend, _input, { progress }) => ({ id: await exampleSession(backend, progress) }),
  'application.startDemo': (backend, { speedUp }, { progress }) => startDemo(backend, speedUp, progress),
};

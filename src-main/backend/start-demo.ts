import { z } from 'zod';
import { DEFAULT_MODEL } from '../../src-shared/models/registry.ts';
import { formatTime } from '../../src-shared/quantities/format.ts';
import { centralConditions } from '../../src-shared/quantities/levels.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { createSimulatedSession } from '../demo/example-session.ts';
import { currentSession, getSession, listSessions, openSession } from '../store/sessions.ts';
import { setting } from '../store/settings.ts';
import { addTrials } from '../store/trials.ts';
import type { JobOptions } from '../worker/job-runner.ts';
import type { Backend } from './backend.ts';

const exampleUuid = setting('exampleSession', z.string().nullable(), null);

/** The example session's id. It is made once, and never left half made for a page that went away. */
export async function exampleSession({ db, jobs }: Backend, progress?: JobOptions['progress']): Promise<number> {
  const uuid = exampleUuid.read(db);
  const made = listSessions(db).find((session) => session.uuid === uuid);
  if (made) return made.id;
  const sessionId = await jobs.run('makeExampleSession', null, { progress });
  exampleUuid.write(db, getSession(db, sessionId).uuid);
  return sessionId;
}

/** The far ends of the paper's plan, which teach a fit the most, and its centre, which joins them into series. */
function shortPlan(): Values[] {
  const trials = DEFAULT_MODEL.presets.plans[0]?.trials ?? [];
  const ends = DEFAULT_MODEL.factors.flatMap(({ key }) => {
    const sorted = trials.toSorted((a, b) => (a[key] ?? 0) - (b[key] ?? 0));
    return [...sorted.slice(0, 1), ...sorted.slice(-1)];
  });
  const centre = centralConditions(trials, Object.keys(trials[0] ?? {}));
  return [...new Map([...ends, centre].map((trial) => [JSON.stringify(trial), trial])).values()];
}

/** Switches to the virtual bench, with a simulated session open on it. */
export async function startDemo(backend: Backend, speedUp: number, progress?: JobOptions['progress']): Promise<void> {
  const { db, rig } = backend;
  await rig.useVirtualBench({ speedUp });
  await exampleSession(backend, progress);
  if (currentSession(db)?.simulated) return;
  const session = createSimulatedSession(db, `Virtual bench ${formatTime(new Date().toISOString())}`, '');
  addTrials(db, session.id, shortPlan());
  openSession(db, session.id);
}

import { z } from 'zod';
import { byId, enteredValues, forceRole, id, key, modelSpec, name, notes, timestamp } from './common.ts';
import { libraryItem } from './library.ts';
import { namedLevels } from './own-columns.ts';
import { command, nothing, query } from './procedure.ts';

export const sessionDraft = z.object({
  name,
  /** Its runs come from a simulator. Simulated and real runs never share a session. */
  simulated: z.boolean(),
  /** Each of these three is null until somebody gives it. */
  toolId: id.nullable(),
  materialId: id.nullable(),
  model: modelSpec.nullable(),
  /** The dynamometer direction that measures each of the model's outputs. */
  outputRoles: z.record(key, forceRole),
  /** What the Bench is set to. A key of the tool here (a fillet radius) overrides the tool's value. */
  conditions: enteredValues,
  levels: namedLevels.optional(),
  notes,
});
export type SessionDraft = z.infer<typeof sessionDraft>;

const session = sessionDraft.extend({
  id,
  levels: namedLevels,
  /** The same on every PC that the session is moved to. */
  uuid: z.uuid(),
  createdAt: timestamp,
  closedAt: timestamp.nullable(),
  tool: libraryItem.nullable(),
  material: libraryItem.nullable(),
});
export type Session = z.infer<typeof session>;

const sessionEdit = sessionDraft
  .omit({ simulated: true })
  .extend({
    /** The runs that it has take its model, directions, tool and material, with today's values, in place of their own. */
    correctsRuns: z.boolean(),
  })
  .partial()
  .extend({ id });
export type SessionEdit = z.infer<typeof sessionEdit>;

/** That one command moves or corrects, so that it holds the write lock only briefly. */
export const MAX_RUNS_AT_ONCE = 200;

const runMove = z.object({ runIds: z.array(id).max(MAX_RUNS_AT_ONCE), sessionId: id.nullable() });
export type RunMove = z.infer<typeof runMove>;

/** All of each run's conditions: one that is left out is removed. */
const runConditions = z
  .array(byId.extend({ conditions: enteredValues, levels: namedLevels.optional() }))
  .max(MAX_RUNS_AT_ONCE);
export type RunConditions = z.infer<typeof runConditions>;

export const sessionsContract = {
  'sessions.list': query(nothing, z.array(session)),
  /** The one that the Bench records into. */
  'sessions.current': query(nothing, session.nullable()),
  'sessions.create': command(sessionDraft, session),
  'sessions.update': command(sessionEdit, session),
  /** Changes the conditions given, makes those in `cleared` unknown, and keeps the others. */
  'sessions.setConditions': command(
    z.object({ id, conditions: enteredValues, levels: namedLevels.optional(), cleared: z.array(key).optional() }),
    nothing,
  ),
  'sessions.moveRuns': command(runMove, nothing),
  'sessions.correctConditions': command(runConditions, nothing),
  /** Makes it the current one. */
  'sessions.open': command(byId, nothing),
  'sessions.close': command(byId, nothing),
};

export const DEMO_SPEED_UP = 10;

export const applicationContract = {
  /** The finished example session, made at the first call. */
  'application.example': command(nothing, byId),
  /** Switches to the virtual bench and opens a session on it, with trials planned. */
  'application.startDemo': command(z.object({ speedUp: z.number().min(1).max(20) }), nothing),
};

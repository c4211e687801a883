import { z } from 'zod';
import { byId } from './common.ts';
import { command, nothing, query } from './procedure.ts';

export const DEMO_SPEED_UP = 10;

export const applicationContract = {
  'application.about': query(nothing, z.object({ version: z.string(), databasePath: z.string() })),
  /** The finished example session, made at the first call. */
  'application.example': command(nothing, byId),
  /** Switches to the virtual bench and opens a session on it, with trials planned. */
  'application.startDemo': command(z.object({ speedUp: z.number().min(1).max(20) }), nothing),
};

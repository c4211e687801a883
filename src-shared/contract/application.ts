import { z } from 'zod';
import { byId } from './common.ts';
import { command, nothing } from './procedure.ts';

export const DEMO_SPEED_UP = 10;

export const applicationContract = {
  /** The finished example session, made at the first call. */
  'application.example': command(nothing, byId),
  /** Switches to the virtual bench and opens a session on it, with trials planned. */
  'application.startDemo': command(z.object({ speedUp: z.number().min(1).max(20) }), nothing),
};

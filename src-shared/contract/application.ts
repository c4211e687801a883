import { z } from 'zod';
import { nothing, query } from './procedure.ts';

export const applicationContract = {
  'application.about': query(nothing, z.object({ version: z.string(), databasePath: z.string() })),
};

import { z } from 'zod';
import { byId, enteredValues, id, key, name } from './common.ts';
import { command, nothing, query } from './procedure.ts';

/** A tool or a material. */
export const libraryItem = z.object({
  id,
  kind: z.enum(['tool', 'material']),
  name,
  values: enteredValues,
  /** Keys whose values nobody has measured. */
  assumed: z.array(key),
  /** A tool's measured protrusion heights. */
  protrusionsUm: z.array(z.number()).max(50_000).nullable(),
});
export type LibraryItem = z.infer<typeof libraryItem>;

export const libraryDraft = libraryItem.partial({ id: true });
export type LibraryDraft = z.infer<typeof libraryDraft>;

export const libraryContract = {
  'library.list': query(nothing, z.array(libraryItem)),
  'library.save': command(libraryDraft, libraryItem),
  'library.delete': command(byId, nothing),
};

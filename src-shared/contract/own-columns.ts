import { z } from 'zod';
import { limitProblem, QUANTITIES } from '../quantities/quantities.ts';
import { byId, id, key, name } from './common.ts';
import { command, nothing, query } from './procedure.ts';

export const MAX_LEVELS = 100;
export const MAX_VALUES_AT_ONCE = 50_000;

const TAKEN_NAMES = new Set(Object.values(QUANTITIES).flatMap(({ key, label }) => [key, label.toLowerCase()]));

export const columnName = name
  .refine((text) => !TAKEN_NAMES.has(text.toLowerCase()), 'Grindbench has a quantity of that name. Choose another.')
  .refine((text) => !(text in {}), 'That name cannot be used. Choose another.');

const levelName = z.string().trim().min(1, 'A level needs a name.').max(200, 'A level has at most 200 characters.');

/** The levels of named factors, by the factor's name. They stand apart from the numbers, so no model can read one. */
export const namedLevels = z.record(key, levelName);
export type NamedLevels = z.infer<typeof namedLevels>;

export const level = z.union([z.number(), levelName]);

/** Conditions that a user enters, with named levels among them. */
export const enteredFactors = z.record(key, level).superRefine((factors, context) => {
  for (const [quantity, value] of Object.entries(factors)) {
    const message = typeof value === 'number' && limitProblem(quantity, value);
    if (message) context.addIssue({ code: 'custom', message });
  }
});

export const columnDraft = z.object({
  /** Also the key of its values. No two columns have the same name, in any letter case. */
  name: columnName,
  /** A factor is set before the cut, and a measurement is made afterwards. */
  kind: z.enum(['factor', 'measurement']),
  unit: z.string().trim().max(40, 'A unit has at most 40 characters.'),
  /** The names that a named factor offers. Null for a column of numbers. */
  levels: z.array(levelName).max(MAX_LEVELS, `A factor has at most ${MAX_LEVELS} named levels.`).nullable(),
});
export type ColumnDraft = z.infer<typeof columnDraft>;

/** A column that the lab has added. It is there for every session. */
const ownColumn = columnDraft.extend({ id });
export type OwnColumn = z.infer<typeof ownColumn>;

/** Null makes the value unknown. */
const cellValue = z.object({ observationId: id, name: key, value: level.nullable() });
export type CellValue = z.infer<typeof cellValue>;

export const ownColumnsContract = {
  'columns.list': query(nothing, z.array(ownColumn)),
  /** How many observations and trials have a value in it. */
  'columns.use': query(byId, z.object({ observations: z.number(), trials: z.number() })),
  /** The ids of those that have values in simulated sessions and in no real one. */
  'columns.simulatedOnly': query(nothing, z.array(id)),
  'columns.create': command(columnDraft, ownColumn),
  /** Its values follow a new name. A new unit converts nothing. */
  'columns.update': command(columnDraft.omit({ kind: true }).partial().extend({ id }), ownColumn),
  /** Makes those that the lab does not have, and adds new levels to those that it has. */
  'columns.ensure': command(z.array(columnDraft), nothing),
  /** With its values, in every session. */
  'columns.delete': command(byId, nothing),
  /** All are set, or none. A factor belongs to the whole run, so setting one corrects the run. */
  'columns.setValues': command(z.object({ values: z.array(cellValue).max(MAX_VALUES_AT_ONCE) }), nothing),
};

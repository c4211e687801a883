/** The lab's own equation on the command line: typed after `--equation`, or saved and named by `--model`. */

import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { Table } from '../../src-shared/contract/imports.ts';
import type { Equation, EquationColumn } from '../../src-shared/equations/equation.ts';
import { DEFAULT_NAME, draftEquation, rolesOf } from '../../src-shared/equations/names.ts';
import { equationWarnings, lookalikeOf, MIN_WORD_LENGTH } from '../../src-shared/equations/warnings.ts';
import { equationSpec } from '../../src-shared/models/equation/equation-spec.ts';
import { MODELS } from '../../src-shared/models/registry.ts';
import { formatExact, lowerLabel } from '../../src-shared/quantities/format.ts';
import { isQuantityKey } from '../../src-shared/quantities/quantities.ts';
import { readOption } from '../../src-shared/quantities/typed-number.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { ownColumnsFor } from '../../src-shared/sessions/own-columns.ts';
import { columnNamesIn, equationColumn } from '../import/tables/equation-columns.ts';
import { findEquation } from '../store/equations.ts';
import { listColumns } from '../store/own-columns.ts';
import { databasePath, notice, optionValue, withDatabase } from './invocation.ts';

type Bounds = [name: string, { min?: number; max?: number }][];

export interface EquationFlags {
  equation?: string;
  bounds?: Bounds;
  set?: readonly (readonly [name: string, value: number])[];
}

interface ModelFlags extends EquationFlags {
  model?: string;
  session?: unknown;
  response?: unknown;
  factors?: unknown;
  at?: EquationFlags['set'];
}

function bounds(text: string, earlier: Bounds = []): Bounds {
  const [, name, min, max] = /^(.+)=([^=:]*):([^=:]*)$/.exec(text) ?? [];
  if (!name || !(min || max)) throw new InvalidArgumentError('It must be like p=0:2, k=0: or k=:5.');
  const end = (typed: string | undefined) => (typed ? optionValue(readOption(typed, '')) : undefined);
  return [...earlier, [name.trim(), { min: end(min), max: end(max) }]];
}

export const addBoundsOption = (command: Command): Command =>
  command.option(
    '--bounds <name=min:max>',
    'limit a coefficient of the equation; one end may be blank; repeatable',
    bounds,
  );

export const addEquationOption = (command: Command): Command =>
  command.option('--equation <text>', 'your own model, such as "axial_n = c * feed_mm_min^p"; a semicolon ends a line');

/** The columns that an equation may name. */
export interface Columns {
  names: readonly string[];
  columnOf(name: string): EquationColumn | undefined;
}

/** A long name that resembles a quantity's is a coefficient only if the user says so, by giving its start. */
function refuseSlips({ coefficients }: Equation, given: ReadonlyMap<string, unknown>, { names }: Columns): void {
  for (const { name } of coefficients) {
    const meant = name.length >= MIN_WORD_LENGTH && !given.has(name) && lookalikeOf(name, names);
    if (!meant) continue;
    throw new Refusal(
      `“${name}” is not a quantity or a column. Did you mean ${meant}? If it is a coefficient, give it with --set ${name}=NUMBER.`,
    );
  }
}

/** Says on stderr what may not be meant. */
export function typedEquation(name: string, text: string, flags: EquationFlags, columns: Columns): Equation {
  const [starts, limits] = [new Map(flags.set), new Map(flags.bounds)];
  const named = [...starts.keys(), ...limits.keys()];
  const settings = new Map(named.map((each) => [each, { ...limits.get(each), start: starts.get(each) }]));
  const equation = draftEquation({ name, text, settings, columnOf: columns.columnOf });
  const { inputs } = rolesOf(equation);
  const known = equation.coefficients.map((coefficient) => coefficient.name);
  // A name with a point in it belongs to a correction, which is checked with the whole model.
  const stray = named.find((each) => !known.includes(each) && !each.includes('.'));
  if (stray !== undefined) {
    throw new Refusal(
      inputs.some((input) => input.name === stray)
        ? `“${stray}” is a quantity or a column, so it cannot be a coefficient. Give the coefficient another name.`
        : `The equation has no coefficient “${stray}”. It has ${known.join(', ') || 'none'}.`,
    );
  }
  refuseSlips(equation, starts, columns);
  // So that a coefficient which happens to be a column's symbol is seen to be none.
  const renamed = equation.columns.filter((column) => column.name !== column.key);
  const readings = renamed.map(
    ({ name, key, unit }) => `${name} is ${lowerLabel(key)}${isQuantityKey(key) && unit ? ` in ${unit}` : ''}`,
  );
  if (readings.length > 0) notice(`In the equation, ${readings.join(', ')}.`);
  for (const warning of equationWarnings(equation, columns.names)) notice(warning);
  return equation;
}

/** So that a name which was meant for a column is seen to be none. */
export function noticeDefaultStarts({ coefficients }: Equation, { set }: EquationFlags): void {
  const unset = coefficients.filter(({ name }) => !new Map(set).has(name));
  const starts = unset.map(({ name, start }) => `${name}=${formatExact(start)}`).join(', ');
  if (starts) notice(`Coefficients with no --set start at ${starts}.`);
}

/** Those of the table, else those that `--at` sets or the lab has added. */
async function columnsFor(command: Command, { session, at = [] }: ModelFlags, table?: Table): Promise<Columns> {
  const lab = ownColumnsFor(session === undefined ? [] : await withDatabase(command, listColumns));
  const given = (name: string) => (new Map(at).has(name) ? { name, key: name } : undefined);
  return {
    names: [...(table ? columnNamesIn(table) : []), ...lab.names],
    columnOf: (name) => (table && equationColumn(table, name)) ?? lab.columnOf(name) ?? given(name),
  };
}

/** Only a name that no built-in model has is looked for in the database. */
export async function savedSpec(command: Command, name: string | undefined): Promise<ModelSpec | undefined> {
  if (name === undefined || MODELS.some(({ id }) => id === name) || !existsSync(databasePath(command)))
    return undefined;
  const found = await withDatabase(command, (db) => findEquation(db, name));
  return found && equationSpec(found);
}

/** The equation that a command line names, if it names one. */
export async function equationSpecOf(command: Command, table?: Table): Promise<ModelSpec | undefined> {
  const flags = command.opts<ModelFlags>();
  const { equation: text, model, response, factors } = flags;
  if (text === undefined && flags.bounds) throw new Refusal('--bounds works only with --equation.');
  if (text !== undefined && model !== undefined) throw new Refusal('--equation is the model. Leave out --model.');
  const spec =
    text === undefined
      ? await savedSpec(command, model)
      : equationSpec(typedEquation(DEFAULT_NAME, text, flags, await columnsFor(command, flags, table)));
  if (spec && (response ?? factors) !== undefined) {
    throw new Refusal('An equation names its own columns. Leave out --response and --factors.');
  }
  return spec;
}

/** The same for a fit, which also says where the coefficients start. */
export async function fittedEquation(command: Command, table?: Table): Promise<ModelSpec | undefined> {
  const flags = command.opts<ModelFlags>();
  const spec = await equationSpecOf(command, table);
  if (spec?.equation && flags.equation !== undefined) noticeDefaultStarts(spec.equation, flags);
  return spec;
}

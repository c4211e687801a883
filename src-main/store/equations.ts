import { z } from 'zod';
import { modelText } from '../../src-shared/calibration/model-spec.ts';
import type { ModelSpec } from '../../src-shared/contract/common.ts';
import type { ListedEquation } from '../../src-shared/contract/equations.ts';
import type { Equation } from '../../src-shared/equations/equation.ts';
import { checkForSessions, equation as equationSchema } from '../../src-shared/equations/names.ts';
import { computesAlike, equationSpec, isSameEquation } from '../../src-shared/models/equation/equation-spec.ts';
import { MODELS } from '../../src-shared/models/registry.ts';
import type { Values } from '../../src-shared/quantities/quantities.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { sameName } from '../../src-shared/sessions/own-columns.ts';
import { listSets } from './coefficient-sets.ts';
import { type Database, write } from './database.ts';
import { getFitSelection, saveFitSelection } from './fit-selections.ts';
import { listSessions } from './sessions.ts';
import { setting } from './settings.ts';

const MAX_SAVED = 50;
const saved = setting('equations.saved', z.array(equationSchema), []);

export const savedEquations = (db: Database): Equation[] => saved.read(db);

/** Those of the sessions and then of the sets, each newest first. */
function usedEquations(db: Database): Equation[] {
  return ['sessions', 'coefficient_sets'].flatMap((table) =>
    db
      .prepare<[], string>(
        `SELECT model -> 'equation' AS equation FROM ${table} WHERE equation NOT NULL GROUP BY 1 ORDER BY max(id) DESC`,
      )
      .pluck()
      .all()
      .map((json): Equation => JSON.parse(json)),
  );
}

/** The saved equations, and then any other that a session or a set has, such as one from another PC. */
export function listEquations(db: Database): ListedEquation[] {
  const used = usedEquations(db);
  const listed: ListedEquation[] = [];
  for (const equation of [...saved.read(db), ...used]) {
    if (listed.some((other) => isSameEquation(other.equation, equation))) continue;
    let label = equation.name;
    for (let number = 2; listed.some((other) => sameName(other.label, label)); number++) {
      label = `${equation.name} (${number})`;
    }
    listed.push({ label, equation, isUsed: used.some((other) => isSameEquation(other, equation)) });
  }
  return listed;
}

export const findEquation = (db: Database, label: string): Equation | undefined =>
  listEquations(db).find((listed) => sameName(listed.label, label))?.equation;

const savedWithout = (db: Database, gone?: Equation) =>
  saved.read(db).filter((each) => !gone || !isSameEquation(each, gone));

/** Whether the sets of `earlier` hold for `equation`: it computes the same, and their values are within its bounds. */
function keepsSets(db: Database, earlier: Equation, equation: Equation): boolean {
  const sets = listSets(db).filter(({ model }) => model.equation && isSameEquation(model.equation, earlier));
  const isWithin = (values: Values) =>
    equation.coefficients.every(({ name, min = -Infinity, max = Infinity }) => {
      const value = Number(values[name]);
      return value >= min && value <= max;
    });
  return computesAlike(earlier, equation) && sets.every(({ values }) => isWithin(values));
}

/** Gives the sessions and sets of `earlier` the amended equation. A run keeps the one that it was made with. */
function amendUses(db: Database, earlier: Equation, equation: Equation): void {
  const amended = (spec: ModelSpec): ModelSpec =>
    spec.equation && isSameEquation(spec.equation, earlier) ? { ...spec, ...equationSpec(equation) } : spec;
  const amendedText = (text: string) => modelText(amended(JSON.parse(text)));
  for (const table of ['sessions', 'coefficient_sets', 'adoptions']) {
    const sql = `SELECT DISTINCT model FROM ${table} WHERE model -> 'equation' NOT NULL`;
    for (const text of db.prepare<[], string>(sql).pluck().all()) {
      db.prepare(`UPDATE ${table} SET model = ? WHERE model = ?`).run(amendedText(text), text);
    }
  }
  for (const { id } of listSessions(db)) {
    const { model, sessionModel, ...options } = getFitSelection(db, id);
    if (sessionModel)
      saveFitSelection(db, id, { ...options, model: model && amended(model), sessionModel: amendedText(sessionModel) });
  }
}

export function saveEquation(db: Database, equation: Equation, replaces?: Equation): void {
  checkForSessions(equation);
  write(db, () => {
    const others = savedWithout(db, replaces);
    const taken = [...MODELS.flatMap(({ id, name }) => [id, name]), ...others.map(({ name }) => name)];
    if (taken.some((name) => sameName(name, equation.name))) {
      throw new Refusal(`There is a model “${equation.name}” already. Choose another name.`);
    }
    if (others.length >= MAX_SAVED) throw new Refusal(`At most ${MAX_SAVED} equations can be saved. Delete one first.`);
    saved.write(
      db,
      [...others, equation].sort((a, b) => a.name.localeCompare(b.name)),
    );
    if (replaces && keepsSets(db, replaces, equation)) amendUses(db, replaces, equation);
  });
}

export function deleteEquation(db: Database, equation: Equation): void {
  write(db, () => {
    if (usedEquations(db).some((used) => isSameEquation(used, equation))) {
      throw new Refusal(`“${equation.name}” cannot be deleted, because a session or a coefficient set uses it.`);
    }
    saved.write(db, savedWithout(db, equation));
  });
}

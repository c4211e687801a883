import type { ColumnDraft } from '../../src-shared/contract/own-columns.ts';
import type { Equation } from '../../src-shared/equations/equation.ts';
import { type CoefficientSettings, checkForSessions, draftEquation } from '../../src-shared/equations/names.ts';
import { equationWarnings } from '../../src-shared/equations/warnings.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { ownColumnsFor } from '../../src-shared/sessions/own-columns.ts';

export interface Typed {
  name: string;
  text: string;
  /** Kept for names that are gone from the text, which may be only half typed. */
  settings: CoefficientSettings;
}

interface Reading {
  /** Present once the text can be parsed, even if there is a problem. */
  equation?: Equation;
  problem?: Refusal;
  warnings: string[];
}

export const typedOf = ({ name = '', text = '', coefficients = [] }: Partial<Equation> = {}): Typed => ({
  name,
  text,
  settings: new Map(coefficients.map(({ name: coefficient, ...settings }) => [coefficient, settings])),
});

/** An equation that was fitted to a table keeps the names that it took from the table's headers. */
export function readTyped(typed: Typed, labColumns: readonly ColumnDraft[], earlier?: Equation): Reading {
  if (typed.text.trim() === '') return { warnings: [] };
  const lab = ownColumnsFor(labColumns);
  const columnOf = (name: string) => earlier?.columns.find((column) => column.name === name) ?? lab.columnOf(name);
  let equation: Equation | undefined;
  try {
    equation = draftEquation({ ...typed, name: typed.name.trim(), text: typed.text.trimEnd(), columnOf });
    checkForSessions(equation);
    return { equation, warnings: equationWarnings(equation, lab.names) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { equation, problem: error, warnings: [] };
  }
}

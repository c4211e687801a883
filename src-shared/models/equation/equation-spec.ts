import type { ModelSpec } from '../../contract/common.ts';
import type { Equation } from '../../equations/equation.ts';
import { programOf } from '../../equations/program.ts';

export const EQUATION_ID = 'equation';

/** With its fields in one order, so that one equation has one JSON text. */
export function equationSpec({ name, text, coefficients, columns }: Equation): ModelSpec {
  const equation = {
    name,
    text,
    coefficients: coefficients.map(({ name, start, min, max }) => ({ name, start, min, max })),
    columns: columns.map(({ name, key, unit, factor }) => ({ name, key, unit, factor })),
  };
  return { id: EQUATION_ID, equation };
}

/** The same for specs that a list of models has under one entry. */
export const modelKey = ({ id, equation }: ModelSpec): string =>
  equation ? JSON.stringify(equationSpec(equation)) : id;

export const isSameEquation = (a: Equation, b: Equation): boolean =>
  modelKey(equationSpec(a)) === modelKey(equationSpec(b));

/** Whether two differ at most in their names, comments, spacing, starts and bounds. */
export function computesAlike(a: Equation, b: Equation): boolean {
  const computed = (equation: Equation) =>
    JSON.stringify([programOf(equation.text).statements, equationSpec(equation).equation?.columns], (key, value) =>
      key === 'at' ? undefined : value,
    );
  return computed(a) === computed(b);
}

/** For a cell of a table: without comments, and with a semicolon where a definition ends. */
export function oneLine({ text }: Equation): string {
  const starts = programOf(text).statements.map(({ target }) => target.at);
  const definitions = starts.map((start, index) => text.slice(start, starts[index + 1]));
  return definitions
    .map((each) =>
      each
        .replace(/('[^']*'|"[^"]*")|#.*/g, '$1')
        .replace(/\s+/g, ' ')
        .replace(/[ ;]+$/, ''),
    )
    .join('; ');
}

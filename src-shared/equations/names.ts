import { formatExact } from '../quantities/format.ts';
import { isForce, isQuantityKey } from '../quantities/quantities.ts';
import { Refusal } from '../refusal.ts';
import { type Equation, type EquationCoefficient, type EquationColumn, equationFields } from './equation.ts';
import { EquationError } from './equation-error.ts';
import { programOf } from './program.ts';
import type { Name } from './tree.ts';

export const MAX_COEFFICIENTS = 30;
const MAX_INPUTS = 40;
const MAX_OUTPUTS = 6;
const DEFAULT_START = 1;
export const DEFAULT_NAME = 'Own equation';

/** A name of the text that stands for a quantity or a column. */
export type Variable = Name & EquationColumn;

function checkCoefficient({ name, start, min = -Infinity, max = Infinity }: EquationCoefficient): void {
  if (min >= max) throw new Refusal(`The lower bound of ${name} must be below its upper bound.`);
  if (start >= min && start <= max) return;
  const side =
    start < min ? `below its lower bound of ${formatExact(min)}` : `above its upper bound of ${formatExact(max)}`;
  throw new Refusal(`${name} starts at ${formatExact(start)}, ${side}.`);
}

/** What each name of an equation is. It refuses an equation that cannot be a model. */
export function rolesOf({ text, coefficients, columns }: Equation) {
  const { statements, unknowns, results } = programOf(text);
  const variable = (name: Name): Variable => ({
    key: name.name,
    ...columns.find((column) => column.name === name.name),
    ...name,
  });
  const inputs = unknowns.filter(({ name }) => coefficients.every((each) => each.name !== name)).map(variable);
  const defined = statements.map(({ target }) => variable(target));
  const outputs = defined.filter(({ name, key }) => isForce(key) || results.some((result) => result.name === name));

  if (coefficients.length > MAX_COEFFICIENTS) {
    throw new Refusal(
      `An equation has at most ${MAX_COEFFICIENTS} coefficients, and this one has ${coefficients.length}.`,
    );
  }
  if (inputs.length + coefficients.length !== unknowns.length) {
    throw new Refusal('The list of coefficients does not fit the equation’s text.');
  }
  if (inputs.length > MAX_INPUTS) throw new Refusal(`An equation reads at most ${MAX_INPUTS} inputs.`);
  for (const [index, { name, key, at }] of outputs.entries()) {
    const twin = [...inputs, ...outputs.slice(0, index)].find((other) => other.key === key);
    if (twin) throw new EquationError(text, at, `“${name}” and “${twin.name}” are the same column.`);
    if (index >= MAX_OUTPUTS) throw new EquationError(text, at, `An equation has at most ${MAX_OUTPUTS} results.`);
  }
  coefficients.forEach(checkCoefficient);
  return { inputs, outputs, intermediates: defined.filter((each) => !outputs.includes(each)) };
}

/** What the user has said of a coefficient. */
export type CoefficientSettings = ReadonlyMap<string, Partial<Omit<EquationCoefficient, 'name'>>>;

interface Draft {
  name: string;
  text: string;
  settings: CoefficientSettings;
  /** The column that a name stands for, if there is one. It is not asked about a quantity's key. */
  columnOf(name: string): EquationColumn | undefined;
}

/** Inside the bounds and not on one, where a coefficient may have no effect. */
function defaultStart(min = -Infinity, max = Infinity): number {
  if (DEFAULT_START > min && DEFAULT_START < max) return DEFAULT_START;
  if (Number.isFinite(max - min)) return (min + max) / 2;
  return Number.isFinite(min) ? 2 * min : max - (Math.abs(max) / 2 || 1);
}

/** Every name that the text reads and that is not a quantity or a column becomes a coefficient. `rolesOf` checks the result. */
export function draftEquation({ name, text, settings, columnOf }: Draft): Equation {
  const { statements, unknowns } = programOf(text);
  const columns = [...unknowns, ...statements.map(({ target }) => target)].flatMap(
    (each) => (!isQuantityKey(each.name) && columnOf(each.name)) || [],
  );
  const coefficients = unknowns
    .filter((each) => !isQuantityKey(each.name) && columns.every((column) => column.name !== each.name))
    .map((each) => {
      const { min, max, start = defaultStart(min, max) } = settings.get(each.name) ?? {};
      return { name: each.name, start, min, max };
    });
  return { name, text, coefficients, columns };
}

/** A session knows no force before the cut, and measures nothing else. */
export function checkForSessions(equation: Equation): void {
  const { inputs, outputs } = rolesOf(equation);
  const refuse = ({ name, at }: Name, problem: string) => new EquationError(equation.text, at, `“${name}” ${problem}`);
  const idle = outputs.find(({ key }) => !isForce(key));
  if (idle) throw refuse(idle, 'is not a force such as axial_n or feed_n, and no later line uses it.');
  const force = inputs.find(({ key }) => isForce(key));
  if (force) throw refuse(force, 'is not known before the cut. Define it in a line above.');
  if (equation.coefficients.length === 0)
    throw new Refusal('The equation has no coefficient to fit. Add one, such as c.');
}

/** The lab's own equation, whole: a session, a run or a set that has it needs nothing from the library. */
export const equation = equationFields.superRefine((typed, context) => {
  try {
    rolesOf(typed);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    context.addIssue({ code: 'custom', message: error.message });
  }
});

import { EquationError } from './equation-error.ts';
import { CONSTANTS, FUNCTIONS } from './functions.ts';
import { parseEquation } from './parse.ts';
import { type Expression, type Name, type Operator, partsOf, type Statement } from './tree.ts';

/** An equation's text, checked and ready to evaluate. */
export interface Program {
  readonly statements: readonly Statement[];
  /** The names that it reads and never defines, each where it first stands. */
  readonly unknowns: readonly Name[];
  /** The defined names that no later line reads. */
  readonly results: readonly Name[];
  /** From a value for each unknown, that of each statement. */
  evaluate(unknowns: readonly number[]): number[];
}

type Step = (slots: readonly number[]) => number;

const OPERATIONS: Record<Operator, (left: Step, right: Step) => Step> = {
  '+': (left, right) => (slots) => left(slots) + right(slots),
  '-': (left, right) => (slots) => left(slots) - right(slots),
  '*': (left, right) => (slots) => left(slots) * right(slots),
  '/': (left, right) => (slots) => left(slots) / right(slots),
  '^': (left, right) => (slots) => left(slots) ** right(slots),
};

/** `names` says which slot holds each name's value. */
function stepOf(expression: Expression, names: readonly string[]): Step {
  if (expression.kind === 'number') return () => expression.value;
  if (expression.kind === 'name') {
    const [constant, slot] = [CONSTANTS.get(expression.name), names.indexOf(expression.name)];
    return constant === undefined ? (slots) => slots[slot] ?? NaN : () => constant;
  }
  const [first, second = () => 0] = expression.operands.map((operand) => stepOf(operand, names)) as [Step, Step?];
  if (expression.kind === 'negative') return (slots) => -first(slots);
  if (expression.kind !== 'call') return OPERATIONS[expression.kind](first, second);
  const called = FUNCTIONS.get(expression.name);
  return (slots) => called?.apply(first(slots), second(slots)) ?? NaN;
}

function compile(text: string): Program {
  const statements = parseEquation(text);
  const targets = statements.map(({ target }) => target.name);
  const read = new Map<string, Name>();
  for (const [index, { target, value }] of statements.entries()) {
    const refuse = ({ name, at }: Name, problem: string) => new EquationError(text, at, `“${name}” ${problem}`);
    if (CONSTANTS.has(target.name) || FUNCTIONS.has(target.name))
      throw refuse(target, 'is taken. Choose another name.');
    if (targets.indexOf(target.name) < index) throw refuse(target, 'is defined twice.');
    for (const part of partsOf(value)) {
      if (part.kind !== 'name' || CONSTANTS.has(part.name)) continue;
      if (FUNCTIONS.has(part.name)) throw refuse(part, `is a function. Write ${part.name}(…).`);
      if (targets.indexOf(part.name) >= index) throw refuse(part, 'is used before it is defined. Define it above.');
      if (!read.has(part.name)) read.set(part.name, part);
    }
  }
  const unknowns = [...read.values()].filter(({ name }) => !targets.includes(name));
  const names = [...unknowns.map(({ name }) => name), ...targets];
  const steps = statements.map(({ value }) => stepOf(value, names));
  return {
    statements,
    unknowns,
    results: statements.map(({ target }) => target).filter(({ name }) => !read.has(name)),
    evaluate(values) {
      const slots = [...values];
      for (const step of steps) slots.push(step(slots));
      return slots.slice(values.length);
    },
  };
}

const MAX_CACHED = 100;
const cache = new Map<string, Program>();

/** Remembered, since a model is resolved anew for every run and every redraw. */
export function programOf(text: string): Program {
  const program = cache.get(text) ?? compile(text);
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(text, program);
  return program;
}

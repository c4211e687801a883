import { rolesOf } from '../../equations/names.ts';
import { programOf } from '../../equations/program.ts';
import { type Expression, partsOf } from '../../equations/tree.ts';
import type { Coefficient, Model } from '../model.ts';

const factorsOf = (expression: Expression): Expression[] =>
  expression.kind === '*' || expression.kind === '/' ? expression.operands.flatMap(factorsOf) : [expression];

/** Whether a coefficient of a typed equation only scales a whole result, as c does in c * x^p. */
export function isTypedMultiplier({ equation }: Model, { name }: Coefficient): boolean {
  if (!equation) return false;
  const { statements } = programOf(equation.text);
  const outputs = rolesOf(equation).outputs.map((output) => output.name);
  const isIt = (part: Expression) => part.kind === 'name' && part.name === name;
  const asFactor = statements.flatMap(({ target, value }) => (outputs.includes(target.name) ? factorsOf(value) : []));
  const count = asFactor.filter(isIt).length;
  return count > 0 && count === statements.flatMap(({ value }) => partsOf(value)).filter(isIt).length;
}

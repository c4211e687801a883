export type Operator = '+' | '-' | '*' | '/' | '^';

/** `at` is the place in the text, from 0. */
export interface Name {
  readonly kind: 'name';
  readonly name: string;
  readonly at: number;
}

export type Expression =
  | Name
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'negative'; readonly operands: readonly [Expression] }
  | { readonly kind: Operator; readonly operands: readonly [Expression, Expression] }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] };

/** `target = value`. */
export interface Statement {
  readonly target: Name;
  readonly value: Expression;
}

const operandsOf = (expression: Expression): readonly Expression[] =>
  'operands' in expression ? expression.operands : [];

/** The expression and all within it, from left to right. */
export const partsOf = (expression: Expression): Expression[] => [
  expression,
  ...operandsOf(expression).flatMap(partsOf),
];

export const depthOf = (expression: Expression): number => 1 + Math.max(0, ...operandsOf(expression).map(depthOf));

interface MathFunction {
  readonly argumentCount: 1 | 2;
  apply(a: number, b: number): number;
}

const ofOne = (apply: (a: number) => number): MathFunction => ({ argumentCount: 1, apply });
const ofTwo = (apply: MathFunction['apply']): MathFunction => ({ argumentCount: 2, apply });

/** All that an equation can call. Angles are in radians. */
export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map([
  ['sqrt', ofOne(Math.sqrt)],
  ['exp', ofOne(Math.exp)],
  ['ln', ofOne(Math.log)],
  ['log', ofOne(Math.log)],
  ['log10', ofOne(Math.log10)],
  ['sin', ofOne(Math.sin)],
  ['cos', ofOne(Math.cos)],
  ['tan', ofOne(Math.tan)],
  ['asin', ofOne(Math.asin)],
  ['acos', ofOne(Math.acos)],
  ['atan', ofOne(Math.atan)],
  ['arcsin', ofOne(Math.asin)],
  ['arccos', ofOne(Math.acos)],
  ['arctan', ofOne(Math.atan)],
  ['sinh', ofOne(Math.sinh)],
  ['cosh', ofOne(Math.cosh)],
  ['tanh', ofOne(Math.tanh)],
  ['abs', ofOne(Math.abs)],
  ['min', ofTwo(Math.min)],
  ['max', ofTwo(Math.max)],
  ['pow', ofTwo(Math.pow)],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
]);

import type { Equation } from '../../equations/equation.ts';
import { rolesOf } from '../../equations/names.ts';
import { programOf } from '../../equations/program.ts';
import type { Expression } from '../../equations/tree.ts';
import { lowerLabel } from '../../quantities/format.ts';
import { isQuantityKey, quantityOf } from '../../quantities/quantities.ts';
import { type Formulas, tex, texNumber, texSymbol, texText } from '../formulas/formula.ts';
import type { Coefficients } from '../model.ts';

const GREEK = 'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega';

/** How tightly a piece holds together. One that is looser than its place needs brackets. */
const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];

interface Piece {
  tex: string;
  binding: number;
}

const bracketed = (inner: string) => tex`\left(${inner}\right)`;
const within = (piece: Piece, binding: number) => (piece.binding < binding ? bracketed(piece.tex) : piece.tex);

/** `k2`, `K_s` and `alpha` as a paper would print them. Any other name stays text. */
function nameTex(name: string): string {
  const [, stem = '', subscript] = /^([A-Za-z]+|[α-ω])(?:(?:_|(?=\d))([A-Za-z\d]{1,3}))?$/.exec(name) ?? [];
  if (stem.length !== 1 && !GREEK.split(' ').includes(stem)) return texText(name);
  return `${stem.length > 1 ? `\\${stem}` : stem}${subscript ? `_{${subscript}}` : ' '}`;
}

function numberPiece(written: string): Piece {
  return { tex: written, binding: written.startsWith('-') ? SUM : written.includes('times') ? PRODUCT : ATOM };
}

/** With every digit that was typed. */
function typedNumber(value: number): Piece {
  const [digits, power] = value.toExponential().split('e').map(Number);
  if (Math.abs(Number(power)) < 5) return numberPiece(String(value));
  return digits === 1 ? { tex: `10^{${power}}`, binding: POWER } : numberPiece(tex`${digits} \times 10^{${power}}`);
}

function raised(base: Piece, exponent: Piece): Piece {
  return { tex: `{${within(base, ATOM)}}^{${exponent.tex}}`, binding: POWER };
}

function callPiece(name: string, operands: [Piece, Piece]): Piece {
  const inner = operands.map((operand) => operand.tex).join(', ');
  if (name === 'pow') return raised(...operands);
  if (name === 'sqrt') return { tex: tex`\sqrt{${inner}}`, binding: POWER };
  if (name === 'abs') return { tex: tex`\left|${inner}\right|`, binding: ATOM };
  return { tex: tex`\operatorname{${name}}${bracketed(inner)}`, binding: POWER };
}

function pieceOf(expression: Expression, namePiece: (name: string) => Piece): Piece {
  if (expression.kind === 'name') return namePiece(expression.name);
  if (expression.kind === 'number') return typedNumber(expression.value);
  const operands = expression.operands.map((operand) => pieceOf(operand, namePiece)) as [Piece, Piece];
  const [left, right] = operands;
  switch (expression.kind) {
    case 'call':
      return callPiece(expression.name, operands);
    case 'negative':
      return { tex: `-${within(left, PRODUCT)}`, binding: SUM };
    case '+':
    case '-':
      return { tex: `${left.tex} ${expression.kind} ${within(right, PRODUCT)}`, binding: SUM };
    case '*':
      return { tex: tex`${within(left, PRODUCT)} \cdot ${within(right, PRODUCT)}`, binding: PRODUCT };
    case '/':
      return { tex: tex`\frac{${left.tex}}{${right.tex}}`, binding: POWER };
    case '^':
      return raised(left, right);
  }
}

/** With numbers in place of the coefficients that have `values`. */
export function equationFormulas(equation: Equation, values: Coefficients = {}): Formulas {
  const { statements, unknowns } = programOf(equation.text);
  const { inputs, outputs } = rolesOf(equation);
  const names = [...unknowns, ...statements.map(({ target }) => target)].map(({ name }) => name);
  const usual = (name: string) => (isQuantityKey(name) ? texSymbol(name) : nameTex(name)).trim();
  // A quantity gives up its symbol if the lab uses that letter for something else.
  const isShared = (name: string) => names.some((other) => other !== name && usual(other) === usual(name));
  const symbolOf = (name: string) => (isShared(name) && name.length > 1 ? texText(name) : usual(name));
  const namePiece = (name: string) =>
    Object.hasOwn(values, name) ? numberPiece(texNumber(values[name])) : { tex: symbolOf(name), binding: ATOM };
  const units = [...inputs, ...outputs].flatMap(({ name, key, unit = quantityOf(key).unit }) =>
    unit ? `${isQuantityKey(name) ? lowerLabel(key) : name} in ${unit}` : [],
  );
  const formulas = statements.map(({ target: { name }, value }) => {
    const output = outputs.find((each) => each.name === name);
    const written = `${symbolOf(name)} = ${pieceOf(value, namePiece).tex}`;
    return { tex: written, meaning: output ? quantityOf(output.key).label : name, result: output?.key ?? name };
  });
  return {
    units: units.length > 0 ? `With ${units.join(', ')}.` : 'Each name is in the unit of its column.',
    groups: [{ title: equation.name, formulas }],
  };
}

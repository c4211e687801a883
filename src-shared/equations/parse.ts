import { grammar, type Node } from 'ohm-js';
import { Refusal } from '../refusal.ts';
import { EquationError } from './equation-error.ts';
import { FUNCTIONS } from './functions.ts';
import { plainName, withPlainSigns } from './plain-text.ts';
import { depthOf, type Expression, type Name, type Operator, type Statement } from './tree.ts';

export const MAX_CHARACTERS = 4000;
const MAX_STATEMENTS = 60;
const MAX_BRACKETS = 20;
const MAX_DEPTH = 100;
const MAX_NAME_LENGTH = 100;
/** Such as ⁿ and ˣ, which Unicode counts as letters. */
const RAISED_LETTER = /[ʰ-ʸˠ-ˤᴬ-ᵡᶛ-ᶿⁱⁿ]/;

/** A line may run on, since only `name =` starts the next. The two negations keep a stray name from passing for that. */
const GRAMMAR = String.raw`Equation {
  Text      = ";"* (Statement ";"*)+
  Statement = ~(~(name "=")) name "=" Sum
  Sum       = Product (sign Product)*
  Product   = Power ((times | over) Power)*
  Power     = NonemptyListOf<Signed, raised>
  Signed    = sign? ~(name "=") Operand superscript?
  Operand   = word "(" NonemptyListOf<Sum, ","> ")"  -- call
            | word "[" NonemptyListOf<Sum, ","> "]"  -- squareCall
            | "√" "(" Sum ")"                        -- root
            | "(" Sum ")"                            -- round
            | "[" Sum "]"                            -- square
            | name                                   -- name
            | number

  sign   = "+" | "-"
  raised = "^" | "**"
  times  = "*" ~"*"
  over   = "/"
  number = ~(~("."? digit)) digit* ("." digit*)? (~(~exponent) exponent)?
  exponent = ("e" | "E") sign? digit+
  superscript = ~(~("⁻"? superDigit)) "⁻"? superDigit+
  superDigit  = "⁰" | "¹" | "²" | "³" | "⁴".."⁹"
  name   = word | quoted<"'"> | quoted<"\"">
  word   = (letter | "_") (alnum | "_" | "₀".."₉")*
  quoted<mark> = ~(~(mark (~mark ~"\n" any)+ mark)) mark (~mark any)+ mark
  space := "\t".."\r" | " " | "#" (~"\n" any)*  -- comment
}`;

const treeOf = (node: Node): Expression => node.tree();
const operation = (kind: Operator, left: Expression, right: Expression): Expression => ({
  kind,
  operands: [left, right],
});
const isMinus = (sign: Node | undefined) => sign?.sourceString === '-';
const errorAt = ({ source }: Node, problem: string) => new EquationError(source.sourceString, source.startIdx, problem);

function nameOf(node: Node): Name {
  const quoted = /^(['"])(.*)\1$/s.exec(node.sourceString)?.[2];
  if (!quoted && RAISED_LETTER.test(node.sourceString)) throw errorAt(node, 'Write an exponent after ^, as in f^n.');
  const name = (quoted ?? node.sourceString).normalize('NFC');
  if (name.length > MAX_NAME_LENGTH) throw errorAt(node, `A name has at most ${MAX_NAME_LENGTH} characters.`);
  // Values are kept in plain objects, which inherit such names as `constructor`.
  if (name in {}) throw errorAt(node, `The name “${name}” cannot be used. Choose another.`);
  return { kind: 'name', name, at: node.source.startIdx };
}

function call(word: Node, _open: Node, list: Node, _close: Node): Expression {
  const name = plainName(word.sourceString);
  const operands = list.asIteration().children.map(treeOf);
  const count = FUNCTIONS.get(name)?.argumentCount;
  if (count === undefined) {
    const known = [...FUNCTIONS.keys()].join(', ');
    throw errorAt(
      word,
      `“${name}” is not a function. To multiply, write * before the bracket. The functions are ${known}.`,
    );
  }
  if (operands.length !== count) {
    throw errorAt(word, `${name} takes ${count === 1 ? 'one value. Write decimals with a point' : 'two values'}.`);
  }
  return { kind: 'call', name, operands };
}

function chain(first: Node, marks: Node, rest: Node, operatorOf: (mark: Node) => Operator): Expression {
  return rest.children.reduce(
    (left, right, i) => operation(operatorOf(marks.child(i)), left, treeOf(right)),
    treeOf(first),
  );
}

/** From the right, and before the signs: -a^b^c is -(a^(b^c)). */
function power(list: Node): Expression | undefined {
  let exponent: Expression | undefined;
  for (const signed of list.asIteration().children.toReversed()) {
    const [operand, superscript] = [treeOf(signed.child(1)), signed.child(2).children[0]];
    const base = superscript ? operation('^', operand, numberOf(superscript)) : operand;
    const raised = exponent ? operation('^', base, exponent) : base;
    exponent = isMinus(signed.child(0).children[0]) ? { kind: 'negative', operands: [raised] } : raised;
  }
  return exponent;
}

function numberOf(node: Node): Expression {
  const value = Number(node.sourceString.normalize('NFKC').replace('−', '-'));
  if (!Number.isFinite(value)) throw errorAt(node, 'This number is too large.');
  return { kind: 'number', value };
}

function createParser() {
  const language = grammar(GRAMMAR);
  const semantics = language.createSemantics().addOperation<unknown>('tree', {
    Text: (_before, statements, _after) => statements.children.map(treeOf),
    Statement: (name, _equals, value) => ({ target: nameOf(name), value: treeOf(value) }),
    Sum: (first, signs, rest) => chain(first, signs, rest, (sign) => (isMinus(sign) ? '-' : '+')),
    Product: (first, marks, rest) => chain(first, marks, rest, ({ ctorName }) => (ctorName === 'over' ? '/' : '*')),
    Power: power,
    Operand_call: call,
    Operand_squareCall: call,
    Operand_root: (_root, _open, inner, _close) => ({ kind: 'call', name: 'sqrt', operands: [treeOf(inner)] }),
    Operand_round: (_open, inner, _close) => treeOf(inner),
    Operand_square: (_open, inner, _close) => treeOf(inner),
    Operand_name: nameOf,
    Operand: (only) => (only.ctorName === 'number' ? numberOf(only) : treeOf(only)),
  });
  return { language, semantics };
}

/** Made on first use, since most commands never read an equation. */
let parser: ReturnType<typeof createParser> | undefined;

/** With spaces in place of comments, and letters in place of quoted names. */
const withoutFreeText = (text: string) =>
  text.replace(/#.*|'[^'\n]+'|"[^"\n]+"/g, (found) => (found.startsWith('#') ? ' ' : 'x').repeat(found.length));

/** The places of the brackets that are open at the end. It refuses a nesting that would overflow the parser's stack. */
function openBrackets(text: string): number[] {
  const open: number[] = [];
  for (const { 0: bracket, index } of withoutFreeText(text).matchAll(/[()[\]]/g)) {
    if (')]'.includes(bracket)) open.pop();
    else if (open.push(index) > MAX_BRACKETS) {
      throw new EquationError(text, index, `Brackets can be nested at most ${MAX_BRACKETS} deep.`);
    }
  }
  return open;
}

/** Says in plain words why the text cannot go on at `at`. */
function syntaxError(text: string, at: number): EquationError {
  const plain = withoutFreeText(text);
  const [before, after] = [plain.slice(0, at).trimEnd(), plain.slice(at)];
  const [found = ''] = after;
  const error = (place: number, problem: string) => new EquationError(text, place, problem);
  if (/^(ln|log|log10|lg)\s*[([][^=\n]*=/.test(plain.slice(plain.lastIndexOf('\n', at) + 1).trimStart())) {
    return error(at, 'Only a name can come before =. For ln(F) = …, write F = exp(…).');
  }
  const wordEnd = at + (/^[\p{L}\d_]*/u.exec(text.slice(at))?.[0].length ?? 0);
  if (/\p{L}[\d_]*$/u.test(text.slice(0, wordEnd)) && /^([′’']|\.\d)/.test(text.slice(wordEnd))) {
    return error(wordEnd, 'A name has only letters, digits and _. Write kc1_1 for kc1.1, and Fn for F′n.');
  }
  if (found === '√' || before.endsWith('√')) return error(at, 'Write a root as √(…), with * between it and a factor.');
  if (before === '' || before.endsWith(';')) return error(at, 'Start with a name and =, as in axial_n = c * depth_mm.');
  const hasEnded = /^($|;|[\p{L}_][\p{L}\d_]*\s*=)/u.test(after);
  const unclosed = openBrackets(text.slice(0, at)).at(-1);
  const isComplete = /[\p{L}\p{N}_.)\]]$/u.test(before);
  if (!isComplete && (hasEnded || /[-+*/^)\],=]/.test(found))) {
    return error(before.length, `A number, a name or a bracket must follow “${before.at(-1)}”.`);
  }
  if (hasEnded && unclosed !== undefined) return error(unclosed, 'This bracket is not closed.');
  if (')]'.includes(found)) return error(at, `No open bracket fits this “${found}”.`);
  if (/[\p{L}\d_([]/u.test(found)) return error(at, 'An operator is missing here. To multiply, write *.');
  if (/['"]/.test(found)) return error(at, 'This quotation mark is not closed.');
  if (found === ',') return error(at, 'A comma is not allowed here. Write decimals with a point.');
  if (found === '=') return error(at, 'Only one name can come before =.');
  const shown = /\p{C}/u.test(found) ? 'An invisible character' : `“${found}”`;
  return error(at, `${shown} is not allowed here. The operators are + - * / and ^.`);
}

/** The text as a tree. Nothing in it is ever run as code. */
export function parseEquation(typed: string): Statement[] {
  if (typed.length > MAX_CHARACTERS) {
    throw new Refusal(`An equation has at most ${MAX_CHARACTERS} characters, and this one has ${typed.length}.`);
  }
  const text = withPlainSigns(typed);
  openBrackets(text);
  parser ??= createParser();
  const match = parser.language.match(text);
  if (match.failed()) throw syntaxError(text, match.getRightmostFailurePosition());
  const statements: Statement[] = parser.semantics(match).tree();
  for (const [index, { target, value }] of statements.entries()) {
    if (index >= MAX_STATEMENTS) {
      throw new EquationError(text, target.at, `An equation defines at most ${MAX_STATEMENTS} names.`);
    }
    if (depthOf(value) > MAX_DEPTH) {
      throw new EquationError(text, target.at, `This line chains over ${MAX_DEPTH} operations. Split it into several.`);
    }
  }
  return statements;
}

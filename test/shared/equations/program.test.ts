import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { programOf } from '../../../src-shared/equations/program.ts';
import { Refusal } from '../../../src-shared/refusal.ts';

const resultOf = (text, ...unknowns) => programOf(text).evaluate(unknowns).at(-1);

test.each([
  ['y = -2^2', -4],
  ['y = 2^3^2', 512],
  ['y = 2^-1 * 4', 2],
  ['y = 2^-1^2', 0.5],
  ['y = 8 / 2 / 4 - 1 - 1', -1],
  ['y = 1 + 2 * -3', -5],
  ['y = 2**3 × 2 − 1', 15],
  ['y = -3² + 2⁻¹ ∗ (1 + 1)¹⁰', 503],
  ['y = 3 ∙ √(4^{1 + 1})', 12],
  ['a₀＝２；y\u2009＝\u200bmax（a₀，1）＊3', 6],
  ["‘a b’ = 2; “c × d” = 3; 'it’s' = 4; y = 'a b' * 'c × d' * 'it’s'", 24],
  ['𝐹 = 2; y = 𝐹 * 𝐹', 4],
  ['y = 1e-3 * .5 + 2.', 2.0005],
  ['y = exp[ln(3)] + log10(100) + log(1)', 5],
  ['y = max(1, min(2, 3)) * cos(pi)', -2],
  ['a = 2; y = a * a;', 4],
  ['a = 2 # it’s (not read\r\nb = a * 3\r\ny = a +\r\n  b', 8],
])('%j is %d', (text, expected) => expect(resultOf(text)).toBeCloseTo(expected, 12));

test('finds the names that are read and never defined, and the results', () => {
  const { unknowns, results } = programOf(`u = k * 'Feed rate'\n力 = u / 速度 + k + "a (mm)" * pi`);
  expect(unknowns.map(({ name }) => name)).toEqual(['k', 'Feed rate', '速度', 'a (mm)']);
  expect(results.map(({ name }) => name)).toEqual(['力']);
});

test.each([
  ['y = c x', 'Line 1, column 7: An operator is missing'],
  ['y = 2x', 'Line 1, column 6: An operator is missing'],
  ['a = 1\ny = (a + b', 'Line 2, column 5: This bracket is not closed'],
  ['y = (a\nz = 2', 'Line 1, column 5: This bracket is not closed'],
  ['y = a + b)', 'Line 1, column 10: No open bracket'],
  ['y = a +\nz = 3', 'Line 1, column 8: A number, a name or a bracket must follow “+”'],
  ['y = 1,5 * x', 'Line 1, column 6: A comma is not allowed here'],
  ['c * x', 'Line 1, column 1: Start with a name and ='],
  ['y = x % 2', 'Line 1, column 7: “%” is not allowed here'],
  ['y = c * fⁿ', 'Line 1, column 9: Write an exponent after ^'],
  ['y = kc1.1 * b', 'Write kc1_1 for kc1.1'],
  ["y = K * F'n", 'Fn for F′n'],
  ["y = F'n + F't", 'Fn for F′n'],
  ['F′n = K', 'Fn for F′n'],
  ['ln(F) = a + b', 'write F = exp(…)'],
  ['y = √a', 'Write a root as √(…)'],
  ['y = c (1 + x)', 'Line 1, column 5: “c” is not a function'],
  ['y = sqrt(1, 5)', 'sqrt takes one value'],
  ['y = 1e999', 'too large'],
  ['y = u\nu = 2', 'Line 1, column 5: “u” is used before it is defined'],
  ['y = 1\ny = 2', 'Line 2, column 1: “y” is defined twice'],
  ['pi = 3', 'is taken'],
  ['y = process.exit(1)', 'column 12: “.” is not allowed here'],
  ['y = constructor(1)', 'is not a function'],
  ['y = constructor', 'cannot be used'],
  ["'__proto__' = 1", 'cannot be used'],
  [`y = ${'('.repeat(1000)}1`, 'nested at most 20 deep'],
  [`y = ${'2^'.repeat(200)}1`, 'chains over 100 operations'],
  [`y = ${'1'.repeat(4000)}`, 'at most 4000 characters'],
  [Array.from({ length: 61 }, (_, i) => `a${i} = 1`).join('\n'), 'Line 61, column 1: An equation defines at most 60'],
])('refuses case %#', (text, message) => expect(() => programOf(text)).toThrow(message));

test('an error points at its place', () => {
  expect(() => programOf('a = 1\ny = a $ 2')).toThrow(expect.objectContaining({ pointer: 'y = a $ 2\n      ^' }));
});

test('agrees with JavaScript on sums and products written with no more brackets than they need', async () => {
  const number = fc.integer({ min: 1, max: 9 }).map((value) => ({ text: `${value}`, value, binding: 2 }));
  const operations = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b };
  const within = ({ text, binding }, needed) => (binding < needed ? `(${text})` : text);
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof({ maxDepth: 5 }, number, tie('operation'), tie('operation')),
    operation: fc.tuple(tie('expression'), fc.constantFrom(...'+-*/'), tie('expression')).map(([left, sign, right]) => {
      const binding = '+-'.includes(sign) ? 0 : 1;
      const text = `${within(left, binding)} ${sign} ${within(right, binding + 1)}`;
      return { text, binding, value: operations[sign](left.value, right.value) };
    }),
  }));
  await fc.assert(fc.property(expression, ({ text, value }) => void expect(resultOf(`y = ${text}`)).toBe(value)));
});

test('any text is read or refused with a sentence', async () => {
  const piece = fc.oneof(
    fc.constantFrom(...'xy=+-*/^()[],.;²⁻√’“#\'"\n 1e', 'sqrt(', 'y ='),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  await fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      try {
        const { statements, unknowns, evaluate } = programOf(`z = ${pieces.join('')}`);
        expect(evaluate(unknowns.map(() => 1))).toHaveLength(statements.length);
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
        expect(error.message).toMatch(/^Line \d+, column \d+: .+\.$/s);
      }
    }),
    { numRuns: 500 },
  );
});

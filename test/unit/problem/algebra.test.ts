import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { plainNotation, writeQuadratic, writeRule } from '@/lib/language/print';
import { checkProblem } from '@/lib/problem/check';
import { gradientOf, valueOf } from '@/lib/common/quadratic';
import { constraintTex, nameTex, numberTex, quadraticTex } from '@/lib/language/latex';
import { problemFile, refusalOf } from './support';

const NAMES = ['x', 'y', 'x1', 'x2', 'price', 'volume'];
const objectiveOf = (objective, names = NAMES) =>
  checkProblem(problemFile({ names, objective })).goals[0].objective.polynomial;
const expanded = (text, names = NAMES) =>
  writeQuadratic(objectiveOf(text, names), plainNotation(names));
const ruleOf = (rule) =>
  checkProblem(problemFile({ names: NAMES, rules: [rule], min: null })).constraints[0];

describe('expressions', () => {
  test.each([
    ['6x1', '6 x1'],
    ['2(x-1)^2', '-4 x + 2 x^2 + 2'],
    ['(x + y)(x - y)', 'x^2 - y^2'],
    ['x**2 + y²', 'x^2 + y^2'],
    ['3\u00a0×\u00a0x − 2·y', '3 x - 2 y'],
    ['2x₁x₂ + 𝑥', 'x + 2 x1 * x2'],
    ['2xy + x1x2', '2 x * y + x1 * x2'],
    ['-x^2', '-x^2'],
    ['-2^2', '-4'],
    ['2^-1 x', '0.5 x'],
    ['x - -y', 'x + y'],
    ['1/2x + ¾y', '0.5 x + 0.75 y'],
    ['x/4 y', '0.25 x * y'],
    ['2e1', '20'],
    ['1e-6x + .5y', '0.000001 x + 0.5 y'],
    ['x^{2} + [y]', 'y + x^2'],
    ['1,5 x + 1,250 y', '1.5 x + 1.25 y'],
    ['1,000,000 x + 1,500', '1000000 x + 1500'],
    ['1\u202f500 x', '1500 x'],
    ['1.500 x', '1.5 x'],
    ['0.1x + 0.2x - 0.3x + y', 'y'],
    ['1000.1x - 1000x - 0.1x', '0'],
    ['1e-20 x + 1e10 y', '1e-20 x + 10000000000 y'],
    ['(x - x) y^2', '0'],
  ])('%s is %s', (text, expected) => expect(expanded(text)).toBe(expected));

  test.each([
    ['x^3', /“x\^3” is a cubic term/],
    ['y + x y x1', /column 5.*“x y x1” is a cubic term/],
    ['(x^2)^2', /degree 4/],
    ['x^0.5', /power 0.5/],
    ['2^x', /variable in its exponent/],
    ['2^3^2', /power of a power is ambiguous/],
    ['6/2(1+2)', /ambiguous/],
    ['x/(1-1)', /divides by zero/],
    ['1,500 x', /“1,500” is ambiguous: write 1500 or 1.5/],
    ['0.5 y + 1,500 x', /ambiguous/],
    ['0,5 y + 1.500 x', /“1.500” is ambiguous/],
    ['1 500 x', /A sign is missing in “1 500”/],
    ['x 2', /A sign is missing/],
    ['1.2.3', /not a number/],
    ['5% x', /percentage/],
    ['€5 x', /Leave out “€”/],
    ['1e999 x', /too large/],
    ['1e-999 x', /too small/],
    ['1e200 * 1e200 x', /too large/],
    ['(-8)^0.5', /can’t be calculated/],
    ['pirce', /Did you mean “price”/],
    ['X', /Did you mean “x”/],
    ['pricevolume', /Did you mean “price \* volume”/],
    ['y2', /Did you mean “y\^2”/],
    ['x12', /not a variable/],
    ['sqrt(x)', /Functions such as “sqrt”/],
    ['(x + y', /column 1.*never closed/],
    ['(x + y]', /never closed/],
    ['x + y)', /never opened/],
    ['x +', /missing at the end/],
    ['x * / y', /missing before “\/”/],
    ['x <= 3', /single expression/],
  ])('%s is refused', (objective, message) => {
    const error = refusalOf(problemFile({ names: NAMES, objective }));
    expect(error).toMatchObject({
      code: 'invalid',
      field: 'parties[0].maximize',
      message: expect.stringMatching(message),
    });
  });

  test('an exponent that could be a variable is never guessed at', () => {
    expect(expanded('2 e1', ['e1'])).toBe('2 e1');
    expect(expanded('2e + 3', ['e'])).toBe('2 e + 3');
    expect(() => objectiveOf('2e1', ['e1'])).toThrow(/ambiguous/);
    expect(() => objectiveOf('2e-1', ['e'])).toThrow(/ambiguous/);
  });

  test('a word that starts a longer name is not read as a product', () => {
    expect(() => objectiveOf('ab', ['a', 'b', 'abc'])).toThrow(/not a variable/);
  });

  test.each([
    'constructor',
    '__proto__',
    'toString',
    'NaN',
    'Größe',
    '产量',
    'उत्पादन',
    'إنتاج',
    'μ_1',
  ])('%s is a name', (name) => {
    expect(expanded(`2 ${name} - ${name}^2`, [name])).toBe(`2 ${name} - ${name}^2`);
    expect(() => objectiveOf(name)).toThrow(/not a variable/);
  });

  test('a name is the same however its accents are encoded', () => {
    expect(expanded('cafe\u0301', ['caf\u00e9'])).toBe('caf\u00e9');
  });

  test('value and gradient', () => {
    const objective = objectiveOf('3 + 2x - x^2 + 4 x y', ['x', 'y']);
    expect(valueOf(objective, [2, 5])).toBe(43);
    expect(gradientOf(objective, [2, 5])).toEqual([18, 8]);
  });
});

describe('rules', () => {
  test.each([
    ['2x + 1 ≤ y + 5', '2 x - y <= 4'],
    ['5 >= x', 'x <= 5'],
    ['x => 2', 'x >= 2'],
    ['x == y', 'x - y = 0'],
    ['1 <= x + 1 <= 5', '0 <= x <= 4'],
    ['5 ≥ x ≥ -1', '-1 <= x <= 5'],
    ['y + 1 <= x <= y + 3', '1 <= x - y <= 3'],
    ['(x + 1)^2 - x^2 <= 3', '2 x <= 2'],
    ['x - x <= 3', '0 <= 3'],
  ])('%s is %s', (rule, expected) =>
    expect(writeRule(ruleOf(rule), plainNotation(NAMES))).toBe(expected),
  );

  test.each([
    ['x y <= 3', /curved.*“x \* y”/],
    ['1 <= x <= y^2', /two constraints/],
    ['x < 3', /strict.*Did you mean “<=”/],
    ['x != 3', /Not equal/],
    ['x + y', /needs <=, >= or =/],
    ['1 <= x >= 0', /points one way/],
    ['x <= y <= 3', /two constraints/],
    ['5 <= x <= 1', /never hold/],
    ['x - x >= 3', /never hold/],
    ['x, y >= 0', /one expression or rule at a time/],
    ['x integer', /Set the variable’s type/],
    ['x in {0,1}', /Set the variable’s type/],
  ])('%s is refused', (rule, message) => expect(() => ruleOf(rule)).toThrow(message));
});

describe('TeX', () => {
  test('sets algebra as in print', () => {
    expect(quadraticTex(objectiveOf('6x1 - x1^2 + 2 x y - 1'), NAMES)).toBe(
      '6 x_{1} + 2 x y - x_{1}^{2} - 1',
    );
    expect(constraintTex(ruleOf('1 <= x + y + x1 <= 2'), NAMES, { mostTerms: 1 })).toBe(
      '1 \\le x + \\cdots \\text{ (2 more)} \\le 2',
    );
    expect([1234567.8, 1 / 3, 2e-9].map((value) => numberTex(value))).toEqual([
      '1234568',
      '0.333333',
      '2 \\times 10^{-9}',
    ]);
  });

  test.each(['__proto__', 'a_b', '产量', 'α2', 'x₁', '\\href{x}$^~%'])(
    'KaTeX accepts the name %s',
    (name) => {
      expect(() => katex.renderToString(`${nameTex(name)}^{2}`, { strict: false })).not.toThrow();
    },
  );
});

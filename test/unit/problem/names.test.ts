import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { formulaTex } from '@/lib/language/latex';
import { parseExpression, parseRule } from '@/lib/language/parser';
import { scopeOf } from '@/lib/language/scope';
import { namesIn } from '@/lib/language/tokens';
import { checkProblem } from '@/lib/problem/check';
import { inspectProblem } from '@/lib/problem/inspect';
import { withNames } from '@/lib/problem/rename';
import { problemFile, SEEDED } from './support';

describe('the syntax tree', () => {
  test('holds what was written and where, with no name resolved', () => {
    expect(parseRule('2xy - (a)^2 <= b')).toMatchObject({
      relations: ['<='],
      sides: [
        {
          kind: 'sum',
          signs: ['+', '-'],
          terms: [
            { kind: 'product', factors: [{ text: '2' }, { text: 'xy', start: 1, end: 3 }] },
            { kind: 'power', base: { kind: 'brackets' }, start: 6, end: 11 },
          ],
        },
        { kind: 'name', text: 'b' },
      ],
    });
  });

  test('keeps what was read before a mistake, whose own fault is told first', () => {
    expect(parseExpression('x + (y')).toMatchObject({
      terms: [{ text: 'x' }, { kind: 'mistake', before: [{ text: 'y' }] }],
    });
    expect(() => checkProblem(problemFile({ objective: 'x^3 + (y' }))).toThrow(/cubic/);
  });

  test('names are found in unfinished text, and never in a number', () => {
    expect([...namesIn(['2e5 x₁ + (rate € 1.e3', 7, null])]).toEqual(['x1', 'rate']);
  });

  test.each([
    ['1/2xy^2', '\\frac{1}{2} x y^{2}'],
    ['rate price - -x', '\\textit{rate} \\cdot \\textit{price} - \\left(-x\\right)'],
    ['(x + y)/(1 + rate) * 3', '\\frac{\\left(x + y\\right)}{1 + \\textit{rate}} \\cdot 3'],
    ['1 ≤ 2 price ≤ 1,000,000', '1 \\le 2\\,\\textit{price} \\le 1000000'],
    ['x + y + x + y + x', 'x + y + x + \\cdots \\text{ (2 more)}'],
  ])('%s is typeset as it is read', (text, tex) => {
    expect(formulaTex(text, scopeOf(['x', 'y', 'price'], { rate: 2 }), { mostTerms: 3 })).toBe(tex);
    expect(() => katex.renderToString(tex)).not.toThrow();
  });
});

describe('renaming', () => {
  const draftWith = (objective) =>
    problemFile({ names: ['x', 'y', 'z'], objective, parameters: { p: 3 } });

  test.each([
    ['2xy + x^2', 'x', 'width', '2width y + width^2'],
    ['xy + z', 'z', 'xy', 'x y + xy'],
    ['xy + z', 'z', 'xylene', 'x y + xylene'],
    ['2x+3 + 1e-6 y', 'x', 'e', '2 e+3 + 0.000001 y'],
    ['px + p', 'p', 'price', 'price x + price'],
    ['x + (𝑥 € xs', 'x', 'w', 'w + (w € xs'],
  ])('in %s, %s becomes %s', (text, from, to, expected) => {
    expect(withNames(draftWith(text), new Map([[from, to]])).parties[0].maximize).toBe(expected);
  });

  test('reaches limits, and no word for “no limit” becomes a parameter', () => {
    const draft = draftWith('x');
    draft.variables[0].max = '2p';
    draft.variables[1].max = 'free';
    const { variables } = checkProblem(withNames(draft, new Map([['p', 'free']])));
    expect(variables.map(({ max }) => max)).toEqual([6, Infinity, Infinity]);
  });

  test('never changes what a problem means', () => {
    const terms = ['2x', 'xy', '-yz/3', 'xy^0', '3p', '1e-3 y', '2e1', 'p(x+z)', '½z', 'x²'];
    const names = ['e', 'e1', 'E', 'xy', 'yz', 'xyz', 'xx', 'sum', 'in', 'x1', 'כמות', 'x', 'p'];
    const newNames = fc.uniqueArray(fc.constantFrom(...names), { minLength: 3, maxLength: 3 });
    const sums = fc.subarray(terms, { minLength: 1 }).map((some) => some.join('+'));
    fc.assert(
      fc.property(sums, newNames, (text, [x, z, p]) => {
        const draft = draftWith(text);
        const renamed = withNames(draft, new Map(Object.entries({ x, z, p })));
        expect(inspectProblem(renamed).objectives).toEqual(inspectProblem(draft).objectives);
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });
});

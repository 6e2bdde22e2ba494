import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { differencesOf } from '@/lib/language/difference';
import { formulaTex, nameTex } from '@/lib/language/latex';
import { meaningOfFormula } from '@/lib/language/meaning';
import { renamed } from '@/lib/language/rename';
import { declaredScope } from '@/lib/language/scope';
import { namesUsedIn, tokensOf } from '@/lib/language/words';
import { NETWORK, networkWith } from './support';

const scope = networkWith({ variables: [{ name: 'jan' }] });

test.each([
  ['sum(stock[jan], site)', ['stock']],
  ['x[jan] + 2[y]', ['x', 'jan', 'y']],
  ['(held + stock)[jan, lil', ['held', 'stock']],
  ['previous(ship[origin=site], site, rate)', ['ship', 'rate']],
])('%s uses the names %j', (text, names) => {
  expect([...namesUsedIn([text], scope)]).toEqual(names);
});

test('members that are digits are no numbers', () => {
  const numbers = [...tokensOf('1,5 price[2027,1] + 3[2]', scope)].filter(
    ({ kind }) => kind === 'number',
  );
  expect(numbers.map(({ text }) => text)).toEqual(['1,5', '3', '2']);
});

describe('renaming', () => {
  const declared = { ...NETWORK, variables: [...NETWORK.variables, { name: 'jan' }] };
  const before = declaredScope(declared);

  test.each([
    ['jan stock[jan] + x[jan]', 'first stock[jan] + x[first]'],
    ['sum(stock[jan] + jan, ', 'sum(stock[jan] + first, '],
  ])('a variable leaves a member alone in %s', (text, result) => {
    expect(renamed(text, { newNames: new Map([['jan', 'first']]), before, after: before })).toBe(
      result,
    );
  });

  test('a variable to sum leaves the function a function', () => {
    const after = declaredScope({ variables: [{ name: 'sum' }] });
    expect(renamed('sum(stock) + x', { newNames: new Map([['x', 'sum']]), before, after })).toBe(
      'SUM(stock) + sum',
    );
  });

  test.each([
    ['sum(ship[origin=site], site)', 'sum(ship[origin=depot], depot)'],
    ['previous(held, site, 0)[site=', 'previous(held, depot, 0)[depot='],
    ['held[lille] + sum(ship, site)[lille]', 'held[jan] + sum(ship, depot)[lille]'],
    ['ship[origin=lille, site=lille]', 'ship[origin=lille, depot=jan]'],
    ['stock[lille, jan] + jan', 'stock[depot=jan, month=jan] + jan'],
  ])('a set and a member is followed in %s', (text, result) => {
    const { site, ...others } = NETWORK.sets;
    const after = declaredScope({ ...declared, sets: { ...others, depot: site.with(1, 'jan') } });
    const newSets = new Map([['site', 'depot']]);
    const newMembers = new Map([['site', new Map([['lille', 'jan']])]]);
    expect(renamed(text, { newNames: new Map(), newSets, newMembers, before, after })).toBe(result);
  });
});

test.each([
  ['sum(ship, site)', String.raw`\sum_{\text{site}}\left(\textit{ship}\right)`],
  ['2 held[site=turin]^2', String.raw`2\,{\textit{held}}_{\text{site}=\text{turin}}^{2}`],
  ['today(x)', String.raw`\operatorname{today}\left(x\right)`],
])('%s is set in LaTeX', (text, tex) => {
  expect(formulaTex(text, scope)).toBe(tex);
  katex.renderToString(tex);
});

test('a single decision has its members below it', () => {
  expect(nameTex('x[new_york,1]')).toBe(String.raw`{x}_{\text{new\_york},\,\text{1}}`);
});

test.each([
  ['held <= need', 'need >= sum(stock, month)', true],
  ['stock <= demand', 'stock <= 10', false],
  ['price[2027,1] x <= 1', 'price[2028,1] x <= 1', false],
])('%s and %s mean the same: %s', (first, second, isSame) => {
  const [a, b] = [first, second].map((text) => meaningOfFormula(text, 'rule', scope));
  expect(a === b).toBe(isSame);
});

test.each([
  [
    'sum(2 stock, month) <= need',
    'sum(3 stock, month) <= need',
    ['sum(2 stock, month)', 'sum(3 stock, month)'],
  ],
  ['price[2027] x <= 1', 'price[2028] x <= 1', ['price[2027] x <= 1', 'price[2028] x <= 1']],
])('the change from %s to %s is told', (from, to, difference) => {
  expect(differencesOf({ text: from, scope }, { text: to, scope })).toEqual([difference]);
});

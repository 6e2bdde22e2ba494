import { describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { expandedScope } from '@/lib/language/decisions';
import { setsLeftIn, setsOfName } from '@/lib/language/formulas';
import { checkDefinition, figuresOf, formulaAt, measureAt } from '@/lib/language/measures';
import { readExpression, readFigure, readRule } from '@/lib/language/read';
import { Reads } from '@/lib/language/reads';
import { scopeOf } from '@/lib/language/scope';
import { cellsOver } from '@/lib/language/sets';
import { list } from '../../support/seeded';
import { countingPlan, faultOf, networkWith, valueOf } from './support';

const scope = networkWith();
const members = (count) => list(count, (i) => `m${i}`);

test('a variable stands for a decision at each cell that `where` leaves', () => {
  expect(scope.names.slice(0, 5)).toEqual([
    'x',
    'ship[lille,turin]',
    'ship[turin,lille]',
    'stock[turin,jan]',
    'stock[turin,feb]',
  ]);
  expect(scope.decisions[2]).toEqual({ entry: 1, at: { origin: 'turin', site: 'lille' } });
  expect(scope.names.indexOf('y')).toBe(9);
});

describe('a formula', () => {
  // x is 1, the shipments 2 and 3, Turin's stock 4 to 6, Lille's 7 to 9, and y 10.
  test.each([
    ['sum(stock)', 39],
    ['SUM(stock; month)[lille]', 24],
    ['sum[stock, site, month]', 39],
    ['stock[feb, lille] + stock[lille][feb]', 16],
    ['-stock[jan, turin]^2', -16],
    ['2^price[2027,1] x', 8],
    ['max(price[2,2028], x)', 6],
    ['sum(1,5 stock, site)[jan]', 16.5],
    ['ship[origin=lille, site=turin]', 2],
    ['ship[origin=lille, site=lille]', 0],
    ['sum(ship, site)[origin=site][turin]', 3],
    ['ship[origin=site, site=origin][origin=lille, site=turin]', 3],
    ['(stock - demand)[turin, feb]', -25],
    ['sum(previous(stock, month, need))', 25 + 4 + 5 + 15 + 7 + 8],
    ['sum(1/2 previous(stock, month, 0))', 12],
    ['sum(abs(stock - 6))', 9],
    ['sum(stock / sum(stock))', 1],
    ['today(sum(ship) + x y)', 2 + 4 + 14],
    ['sum(held - today(held))', 39 - 80],
    ['sum(ship / distance)', 2 / 8 + 3 / 4],
    ['sum((1 / distance) ship^2)', 4 / 8 + 9 / 4],
    ['sum(ship / today(ship))', 1 + 3 / 4],
    ['2[x + y] + x[y] + sum(stock)[y]', 22 + 10 + 390],
  ])('%s is %d', (text, value) => {
    expect(valueOf(text, scope)).toBeCloseTo(value, 12);
    expect(formulaAt(text, scope, figuresOf(countingPlan(scope)))).toBeCloseTo(value, 12);
  });

  test('has its sets in the order in which they appear', () => {
    expect(setsLeftIn('demand ship <= price[2027]', 'rule', scope)).toEqual([
      'month',
      'site',
      'origin',
      'shift',
    ]);
    expect(setsOfName('need', scope)).toEqual(['site']);
  });

  test('is summed over all its sets before a member is taken', () => {
    expect(valueOf('held / sum(held)', scope, { site: 'lille', month: 'jan' })).toBe(24 / 39);
  });

  test.each([
    ['stock[lile, jan]', 'lile', /not a member of “site” or “month”. Did you mean “lille”/],
    ['stock[2027]', '2027', /member of “year”, but “stock” is over “site” and “month”/],
    ['stock[month]', 'month', /is a set/],
    ['ship[lille]', 'lille', /Say which, as in “origin=lille”/],
    ['stock[jan, feb]', 'feb', /“month” is picked twice/],
    ['stock[mnth=jan]', 'mnth', /Did you mean “month”/],
    ['stock[site=year]', 'year', /same members, and “2027” is not in both/],
    ['stock[x + y]', '+', /To multiply, use round brackets/],
    ['stock[jan,]', ']', /A member is missing/],
    ['stock[jan', '[', /never closed/],
    ['x[lille]', 'x', /has no sets, so “lille” can’t be picked/],
    ['sum(stock)[2027]', 'sum(stock)', /has no sets, so “2027” can’t be picked/],
    ['x + month', 'month', /It is a set/],
    ['sum(held, month)', 'month', /“held” is not over “month”: it is over “site”/],
    ['sum(stock, site, site)', 'sum(stock, site, site)', /twice/],
    ['sum(x, y)', 'sum(x, y)', /write \+ between them/],
    ['previous(stock, month)', 'previous(stock, month)', /a value for before the first/],
    ['held', 'held', /“site” is left open.*sum\(…, site\)/],
    ['sum(x / distance)', 'x / distance', /by zero for origin “lille” and site “lille”/],
    ['sum(x / stock)', 'sum(x / stock)', /different divisors/],
  ])('%s is refused at %s', (text, place, message) => {
    const fault = faultOf(() => valueOf(text, scope));
    expect(fault.message).toMatch(message);
    expect(text.slice(...fault.span)).toBe(place);
  });

  test('names the cell at which a rule can never hold', () => {
    const at = { origin: 'turin', site: 'turin' };
    expect(faultOf(() => readRule('ship >= 1', networkWith(), at)).message).toMatch(
      /never hold.* for origin “turin” and site “turin”/,
    );
  });

  test('needs a plan for today only if it asks for one', () => {
    expect(faultOf(() => valueOf('today(x)', scopeOf(['x']))).message).toMatch(/plan for today/);
  });

  test.each([
    [['x', 'sum'], 'sum(x + 1)', 4],
    [['x', 'today'], 'today(x) + today', 4],
    [['x', 'previous'], 'previous[x]', 2],
    [['s', 'u', 'm'], 'sum(0) + s', undefined],
  ])('among %j keeps its old meaning in %s', (names, text, value) => {
    if (value) expect(valueOf(text, scopeOf(names))).toBe(value);
    else expect(faultOf(() => valueOf(text, scopeOf(names))).message).toMatch(/cubic/);
  });
});

describe('a parameter or a measure', () => {
  test('is refused in a circle', () => {
    const circle = networkWith({ parameters: { a: 'b + demand', b: 'sum(a)' } });
    expect(faultOf(() => checkDefinition('a', circle, false)).message).toMatch(
      /parameter “b”.*circle.*through “a”/,
    );
  });

  test('may have the name of a member', () => {
    const named = networkWith({
      measures: [
        { name: 'jan', formula: 'sum(stock[jan] - stock[feb])' },
        { name: 'feb', formula: 'sum(stock[feb]) + 2[jan]' },
      ],
    });
    expect(valueOf('feb', named)).toBe(13 - 4);
  });

  test('may end a chain of any length', () => {
    const measures = list(LIMITS.measures, (i) => ({
      name: `m${i}`,
      formula: i ? `m${i - 1} + 1` : 'held',
    }));
    expect(valueOf(`m${LIMITS.measures - 1}[turin]`, networkWith({ measures }))).toBe(
      14 + LIMITS.measures,
    );
  });

  test('has a fault in a cell only when that is read, if `where` may pass it by', () => {
    const gaps = networkWith({ parameters: { speed: '1 / distance' } });
    checkDefinition('speed', gaps, true);
    expect(valueOf('sum(speed ship)', gaps)).toBe(1);
    for (const read of [
      () => checkDefinition('speed', gaps, false),
      () => valueOf('sum(speed)', gaps),
    ])
      expect(faultOf(read).message).toMatch(/“speed”.*by zero for origin “lille” and site “lille”/);
  });

  test('has no value where a cell was left out, even beside a default', () => {
    const copy = networkWith({
      parameters: { wage: { over: ['site'], values: { turin: null }, default: 2 } },
      measures: [{ name: 'cost', formula: 'wage held' }],
    });
    checkDefinition('cost', copy, false);
    const figures = figuresOf(countingPlan(copy));
    expect(['lille', 'turin'].map((site) => measureAt('cost', copy, figures, { site }))).toEqual([
      48,
      NaN,
    ]);
    expect(faultOf(() => valueOf('sum(cost)', copy)).message).toMatch(
      /“wage” has no value for site “turin”/,
    );
  });

  test.each(['x', 'sum(held)', 'today(rate)'])(
    'is all that a figure may use, and not %s',
    (text) => {
      expect(faultOf(() => readFigure(text, scope)).message).toMatch(/Only numbers and parameters/);
    },
  );
});

test('what a formula reads is followed through measures and parameters', () => {
  const reads = new Reads(scope).add('need held + abs(x - today(y))', 'expression', {
    site: 'lille',
  });
  expect([...reads.parameters.get('demand')]).toEqual(['jan,lille', 'feb,lille', 'mar,lille']);
  expect([...reads.parameters.keys()].sort()).toEqual(['demand', 'need', 'rate']);
  expect([...reads.measures.get('held')]).toEqual(['lille']);
  expect([[...reads.decisions].sort(), [...reads.todays]]).toEqual([[0, 6, 7, 8], [9]]);
  expect(reads.callArguments).toBe(2);
  const masked = new Reads(scope).add('sum(need distance, site)', 'expression', {
    origin: 'lille',
  });
  expect([...masked.parameters.get('need')]).toEqual(['turin']);
});

describe('size', () => {
  const over = (...sets) => ({ over: sets, values: {}, default: 1 });
  const wide = (count) =>
    expandedScope({
      sets: { a: members(count), b: members(count) },
      parameters: { p: over('a'), q: over('b') },
      variables: [{ name: 'x', over: ['a'] }],
    });

  test('of a product of large sets is refused before anything is read', () => {
    expect(faultOf(() => setsLeftIn('sum(q x)', 'expression', wide(2000))).code).toBe('too-large');
    const sets = { a: members(2000), b: members(2000) };
    for (const where of [undefined, '0'])
      expect(
        faultOf(() => expandedScope({ sets, variables: [{ name: 'x', over: ['a', 'b'], where }] }))
          .code,
      ).toBe('too-large');
  });

  test('of the work is in proportion to the nonzeros', () => {
    const [small, large] = [200, 2000].map((count) => {
      const scope = wide(count);
      for (const at of cellsOver(['a'], scope))
        expect(readRule('x <= 0.2 sum(q) + max(sum(x), 1)', scope, at).terms).toHaveLength(2);
      return LIMITS.steps - scope.stepsLeft + (6 * LIMITS.terms - scope.workLeft);
    });
    expect(large / small).toBeLessThan(11);
  });

  test('allows an abs at each decision, and products of the last of them', () => {
    const scope = wide(LIMITS.variables);
    const last = `abs(x - 1)[m${LIMITS.variables - 1}]`;
    const { numerator } = readExpression(`sum(abs(x - 1)) + ${last}^2`, scope);
    const column = 2 * LIMITS.variables - 1;
    expect(numerator.linear).toHaveLength(LIMITS.variables);
    expect(numerator.products).toEqual([{ first: column, second: column, coefficient: 1 }]);
  });
});

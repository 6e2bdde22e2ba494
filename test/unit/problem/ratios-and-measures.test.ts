import { describe, expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { inspectProblem } from '@/lib/problem/inspect';
import { measuresIn } from '@/lib/problem/quantities';
import { problemFile, quantityReader, refusalOf } from './support';

const names = ['x', 'y', 'z'];
const POINT = { x: 2, y: 5, z: 3 };
const objectiveOf = (objective, rest = {}) =>
  checkProblem(problemFile({ names, objective, ...rest })).goals[0].objective;
const measured = (formulas) =>
  Object.entries(formulas).map(([name, formula]) => ({ name, formula }));
const faultsOf = (formulas, rest = {}) =>
  inspectProblem(problemFile({ names, measures: measured(formulas), ...rest })).faults;

describe('a goal that is a ratio', () => {
  test.each([
    ['x / y', 0.4],
    ['100 x / (x + z) - 7', 33],
    ['-(x^2 + y) / (z^2 + 1) / 2', -0.45],
    ['x / y + z / y', 1],
    ['x / (y + z) - y / (2y + 2z)', -1 / 16],
    ['x / y + z / (-y)', -0.2],
    ['90 / x + 4 x', 53],
    ['1 / (x / y)', 2.5],
    ['(x / y) / (z / y)', 2 / 3],
    ['(x / y)^2', 0.16],
    ['x / y * z', 1.2],
    ['x / (y z)', 2 / 15],
  ])('%s is %d', (text, value) => {
    const objective = objectiveOf(text);
    expect(objective.polynomial).toBeUndefined();
    expect(objective.valueAt([2, 5, 3])).toBeCloseTo(value, 12);
  });

  test('has the slopes of the quotient rule', () => {
    expect(objectiveOf('x^2 / y').gradientAt([2, 4, 0])).toEqual([1, -0.25, 0]);
  });

  test('is a polynomial again when it is multiplied by its divisor', () => {
    expect(objectiveOf('(x^2 + 1) / (y + z) * (2y + 2z)').polynomial).toEqual(
      objectiveOf('2 x^2 + 2').polynomial,
    );
  });

  test.each([
    ['x / y + y / x', /sum of ratios with different divisors.*Give each ratio a goal/],
    ['x / y + x / (y + 1)', /sum of ratios/],
    ['x / y + z^2', /can’t be written as one ratio.*a goal of its own/],
    ['x / y / y / z', /can’t be written as one ratio/],
    ['x / y z', /ambiguous. Add brackets/],
    ['x / yz', /ambiguous. Add brackets/],
    ['x / (y - y)', /divides by zero/],
    ['x^-1', /Write it as a division/],
  ])('%s is refused', (objective, message) => {
    expect(refusalOf(problemFile({ names, objective })).message).toMatch(message);
  });
});

describe('a rule on a ratio', () => {
  const ruleOf = (rule) => checkProblem(problemFile({ names, rules: [rule] })).constraints[0];
  const rowOf = (rule) => {
    const { terms, lower, upper } = ruleOf(rule);
    return { terms, lower, upper };
  };

  test('is multiplied out, and keeps its divisor', () => {
    expect(ruleOf('0.25 <= x / (x + y + 4)')).toMatchObject({
      ...rowOf('0.75 x - 0.25 y >= 1'),
      divisor: objectiveOf('x + y + 4').polynomial,
    });
  });

  test('has a row for each end of a range', () => {
    expect(ruleOf('3 >= x / y >= 2')).toMatchObject({
      ...rowOf('x - 3y <= 0'),
      secondRow: rowOf('x - 2y >= 0'),
    });
  });

  test.each([
    ['x / y <= z', /curved/],
    ['x / y <= y / z', /Compare one ratio with a number/],
    ['x^2 / y <= 3', /curved/],
    ['x / y^2 >= 0', /curved/],
    ['3 <= x / y <= 2', /can never hold/],
    ['z <= x / y <= 2', /curved/],
    ['1 / y <= x / y <= 2', /ends of a range must be numbers/],
  ])('%s is refused', (rule, message) => {
    expect(refusalOf(problemFile({ names, rules: [rule] })).message).toMatch(message);
  });
});

describe('measures', () => {
  test('stand for their formulas, in any order, and are not changed by being used', () => {
    const measures = measured({ each: 'cost / units', cost: 'units + 4 x + 9', units: 'y + z' });
    const { goals, constraints } = checkProblem(
      problemFile({
        names,
        measures,
        objective: 'each + 1',
        rules: ['units + x <= 9', 'units <= 8'],
      }),
    );
    expect(goals[0].objective.valueAt([2, 5, 3])).toBe(25 / 8 + 1);
    expect(constraints.map(({ terms }) => terms.length)).toEqual([3, 2]);
  });

  test('that are only watched may be anything that can be worked out', () => {
    const formulas = {
      sum: 'x / y + y / x',
      cube: 'x^3 + 2^z',
      top: 'max(x y, sum)',
      none: 'x / (y - 5)',
    };
    expect(faultsOf(formulas)).toEqual([]);
    const watched = measuresIn(problemFile({ names, measures: measured(formulas) }));
    expect(watched.map(({ valueAt }) => valueAt(POINT))).toEqual([2.9, 16, 10, undefined]);
    expect(watched[3].valueAt({ ...POINT, y: 6 })).toBe(2);
  });

  test('have no value where they use a name that is hidden', () => {
    const shown = problemFile({ names, measures: measured({ a: 'secret x', b: 'a + 1', c: 'y' }) });
    expect(measuresIn(shown).map(({ valueAt }) => valueAt(POINT))).toEqual([
      undefined,
      undefined,
      5,
    ]);
  });

  test.each([
    [{ b: 'a + 1', a: 'x + pirce' }, /“pirce” is not a variable/, [4, 9]],
    [{ b: 'a + 1', a: 'x / (2 - 2)' }, /divides by zero/, [0, 11]],
    [{ b: 'a + 1', a: '1,5 + x / y + y / x' }, /sum of ratios.*can be watched/, [0, 19]],
    [{ b: 'a + 1', a: 'a' }, /“a” is defined in a circle: it uses itself\./, undefined],
    [
      { b: 'a + 1', a: '2 b' },
      /“a” is defined in a circle: it uses itself, through “b”/,
      undefined,
    ],
  ])('%j has one fault, at the measure', (formulas, message, span) => {
    const faults = faultsOf(formulas, { objective: 'b', rules: ['a <= 1', 'b <= 1'] });
    expect(faults).toMatchObject([
      { path: ['measures', 1, 'formula'], message: expect.stringMatching(message), span },
    ]);
  });

  test.each([
    ['long', 2000, (next) => `${next} + 1`, 2 + 1999],
    ['doubling', 200, (next) => `${next} + ${next}`, 2 ** 200],
  ])('in a %s chain are read once each', (_, length, step, value) => {
    const measures = Array.from({ length }, (__, i) => ({
      name: `m${i}`,
      formula: i < length - 1 ? step(`m${i + 1}`) : 'x',
    }));
    expect(objectiveOf('m0', { measures }).valueAt([2, 5, 3])).toBe(value);
    expect(measuresIn(problemFile({ names, measures }))[0].valueAt(POINT)).toBe(value);
  });
});

test('any formula can be read against a problem', () => {
  const read = quantityReader(
    problemFile({ names, measures: measured({ over: 'max(0, y - 4)' }) }),
  );
  expect(read('over / z')).toMatchObject({ isLinear: true, decisions: [1, 2] });
  expect(read('over / z').valueAt(POINT)).toBe(1 / 3);
  expect(read('over / z').valueAt({ ...POINT, z: 0 })).toBeUndefined();
  expect(read('x y + 0 z')).toMatchObject({ isLinear: false, decisions: [0, 1] });
});

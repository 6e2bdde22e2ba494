import { expect, test } from 'vitest';
import { checkInput } from '@/lib/problem/check';
import { exposingRules } from '@/lib/problem/exposure';

function faultsOf(objective, rule, confidential = true) {
  return exposingRules(
    checkInput({
      parameters: { margin: 30 },
      parties: [
        { id: 'office', level: 'upper', maximize: 'x' },
        { id: 'plant', level: 'lower', confidential, ...objective },
      ],
      variables: ['x', 'y', 'z'].map((name) => ({ name, owner: 'plant' })),
      constraints: [{ rule: '7 x + y <= 90' }, { rule }],
    }),
  );
}

const PROFIT = { maximize: 'margin x + 50 y - 200' };
const COST = { minimize: '30 x + 50 y + 200' };

test.each([
  [PROFIT, '30 x + 50 y - 200 >= 1000', 1000],
  [PROFIT, '1.2 <= 0.05 y + margin x / 1000', 1000],
  [PROFIT, '-3 x <= 5 y - 120', 1000],
  [COST, '30 x + 50 y <= 800', 1000],
  [{ maximize: 'x + y' }, 'x + y >= 3', 3],
  [{ maximize: '45 y' }, '45 y >= 90', 90],
])('%j with the rule %s is offered a walk-away', (objective, rule, value) => {
  expect(faultsOf(objective, rule)).toMatchObject([
    { path: ['constraints', 1, 'rule'], asWalkAway: { goal: ['parties', 1], value } },
  ]);
  expect(faultsOf(objective, rule, false)).toEqual([]);
});

test.each([
  [PROFIT, '30 x + 50 y <= 5000', /Remove the rule/],
  [PROFIT, '100 <= 30 x + 50 y <= 5000', /Remove the rule/],
  [PROFIT, 'x + 1.66667 y = 40', /Remove the rule/],
  [PROFIT, '30 x + 50 y >= 4 z', /Remove the rule/],
  [{ maximize: 'z' }, 'z = 30 x + 50 y', /Write the formula in the objective/],
])('%j is shown by the rule %s, which is more than a walk-away', (objective, rule, remedy) => {
  const [fault] = faultsOf(objective, rule);
  expect(fault.message).toMatch(remedy);
  expect(fault.asWalkAway).toBeUndefined();
});

test.each([
  [PROFIT, '30 x + 40 y >= 100'],
  [PROFIT, '3 x + 5 y + z <= 100'],
  [{ maximize: '30 x + 50 y - x^2' }, '30 x + 50 y >= 100'],
  [{ maximize: '7 x + 7 y' }, 'x + y >= 2'],
  [{ maximize: 'x + y' }, 'x + y <= 10'],
  [{ maximize: '45 y' }, '2 y >= 1'],
  [{ maximize: 'z' }, 'z = x + y'],
  [{}, 'x + 2 y <= 10'],
])('%j is not shown by the rule %s', (objective, rule) => {
  expect(faultsOf(objective, rule)).toEqual([]);
});

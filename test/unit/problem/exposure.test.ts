import { expect, test } from 'vitest';
import { checkInput } from '@/lib/problem/check';
import { exposuresIn } from '@/lib/problem/exposure';

function faultsOf(objective, rule, confidential = true) {
  return exposuresIn(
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

const COSTS = [
  { name: 'hours', formula: '2 x + 3 y' },
  { name: 'cost', formula: 'rate hours + 9 max(0, hours - 40)', owner: 'plant' },
];
const GOALS = [
  { id: 'unit', minimize: 'cost / (x + y + 1)' },
  { id: 'waste', minimize: '4 x^2 + 7 z' },
  { id: 'margin', maximize: '11 y + 13 z' },
];

function exposuresWith({ office = {}, plant = {}, measure = 'x + z', rule = 'x <= 9' }) {
  return exposuresIn(
    checkInput({
      parameters: { rate: 30 },
      parties: [
        { id: 'office', level: 'upper', maximize: 'x', ...office },
        { id: 'plant', level: 'lower', confidential: true, goals: GOALS, ...plant },
      ],
      variables: ['x', 'y', 'z'].map((name) => ({ name, owner: 'plant' })),
      measures: [...COSTS, { name: 'watched', formula: measure }],
      constraints: [{ rule }],
    }),
  );
}

const WRITTEN_OUT = '60 x + 90 y + 9 max(2 x + 3 y - 40, 0)';

test.each([
  [{ measure: 'cost + 1' }, 'measures.2.formula', /“cost” is a private measure/],
  [{ rule: 'cost <= 900' }, 'constraints.0.rule', /“cost” is a private measure/],
  [{ office: { maximize: 'x - cost' } }, 'parties.0.maximize', /“cost” is a private measure/],
  [{ office: { maximize: 'cost', confidential: true } }, 'parties.0.maximize', /private measure/],
  [{ plant: { demands: [{ on: 'cost', max: 5 }] } }, 'parties.1.demands.0.on', /private measure/],
  [
    { office: { demands: [{ on: 'rate x', max: 5 }] } },
    'parties.0.demands.0.on',
    /private parameter/,
  ],
  [{ measure: WRITTEN_OUT }, 'measures.2.formula', /repeats the private measure “cost”/],
  [{ measure: '8 x^2 + 14 z + 1' }, 'measures.2.formula', /objective of “plant: waste”/],
  [{ measure: `2 (${WRITTEN_OUT}) / (x + y + 1) + 3` }, 'measures.2.formula', /“plant: unit”/],
  [{ rule: `(${WRITTEN_OUT}) / (1 + x + y) <= 70` }, 'constraints.0.rule', /“plant: unit”/],
  [{ office: { maximize: '5 x - 11 y - 13 z' } }, 'parties.0.maximize', /“plant: margin”/],
  [{ plant: { demands: [{ on: '11 y + 13 z', min: 5 }] } }, 'parties.1.demands.0.on', /walk-away/],
])('%j gives a secret away', (change, path, message) => {
  const faults = exposuresWith(change);
  expect(faults.map((fault) => fault.path.join('.'))).toEqual([path]);
  expect(faults[0].message).toMatch(message);
});

test('a rule on one of several goals is offered that goal’s walk-away', () => {
  expect(exposuresWith({ rule: '11 y + 13 z >= 50' })).toMatchObject([
    { asWalkAway: { goal: ['parties', 1, 'goals', 2], value: 50 } },
  ]);
});

test.each([
  {},
  { measure: 'hours / (x + y + 1)' },
  { measure: 'max(0, hours - 40)' },
  { office: { maximize: '11 y + 13 z', confidential: true } },
  { plant: { demands: [{ on: 'hours', min: 5 }] } },
])('%j gives nothing away', (change) => {
  expect(exposuresWith(change)).toEqual([]);
});

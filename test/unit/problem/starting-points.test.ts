// The examples that the editor offers as starting points, and the plan that the page on modelling builds.
import { describe, expect, test } from 'vitest';
import { analyse, checkProblem, preferredDemands, solveRound, todaysPlan } from '@/lib/index';
import { expanded } from '@/lib/problem/expanded';
import { cellsOver, membersOf } from '@/lib/problem/sets';
import { cellReader, isTable, valuesOf } from '@/lib/problem/tables';
import { blocksIn } from '../../support/markdown';
import { example } from '../fgp/support/solve';

async function solved(problem) {
  const analysis = await analyse(problem);
  const round = await solveRound(problem, analysis, {}, { demands: preferredDemands(problem) });
  const balanced = round.proposals.find(({ id }) => id === 'balanced');
  return { analysis, round, balanced, today: todaysPlan(problem) };
}

/** Every member has another name, and every set one more, with the figures of its first. No formula is touched. */
function withOwnMembers(file) {
  const modelOf = new Map();
  const sets = Object.keys(file.sets).map((set) => {
    const ids = membersOf(file, set).map(({ id }) => id);
    const own = [...ids, ids[0]].map((id, i) => {
      modelOf.set(`${set}_${i}`, id);
      return `${set}_${i}`;
    });
    return [set, own];
  });
  const adapted = { ...file, sets: Object.fromEntries(sets) };
  const refilled = (table) => {
    const cells = cellsOver(adapted, table.over).map((at) => {
      const model = Object.entries(at).map(([set, member]) => [set, modelOf.get(member)]);
      return { at, value: cellReader(file, table)(Object.fromEntries(model)) };
    });
    return { ...table, values: valuesOf(adapted, table.over, cells) };
  };
  const parameters = Object.entries(file.parameters).map(([name, parameter]) => [
    name,
    isTable(parameter) ? refilled(parameter) : parameter,
  ]);
  return { ...adapted, parameters: Object.fromEntries(parameters) };
}

describe.each(['sales-and-operations', 'budget-among-units', 'paid-cuts'])('%s', (name) => {
  test('has briefs, a plan for today that everyone can better, and a conflict', async () => {
    const problem = example(name);
    const { round, balanced, today } = await solved(problem);
    expect(expanded(problem.file).parties.filter(({ brief }) => !brief)).toEqual([]);
    expect([round.status, balanced.proved]).toEqual(['ok', true]);
    for (const { id, sense } of problem.goals) {
      const gain = (balanced.values[id] - today.values[id]) * (sense === 'maximize' ? 1 : -1);
      expect(gain, id).toBeGreaterThan(0);
    }
    const least = Math.min(...Object.values(balanced.partyMemberships));
    expect(least).toBeGreaterThan(0.1);
    expect(least).toBeLessThan(0.9);
  });

  test('takes other members with no change to a formula', async () => {
    const { file } = example(name);
    const adapted = checkProblem(withOwnMembers(file));
    expect(adapted.parties.length).toBeGreaterThan(expanded(file).parties.length);
    expect((await solved(adapted)).balanced.proved).toBe(true);
  });
});

test.each([
  ['budget-among-units', 'a cut', { growth: -0.05 }],
  ['budget-among-units', 'a new unit', { spent_this_year: { culture: [0, 0, 0, 0] } }],
  ['paid-cuts', 'no reservoir', { reservoir: 0 }],
  ['paid-cuts', 'a reservoir that covers the shortage', { reservoir: 10_000 }],
  ['paid-cuts', 'a user that can’t cut', { deepest_cut: { town: 0 } }],
  ['sales-and-operations', 'no overtime', { most_overtime: 0 }],
  [
    'sales-and-operations',
    'a month with no orders in one region',
    {
      failed_margin: 0,
      orders: {
        south: Object.fromEntries(
          ['pump', 'valve', 'filter'].map((product) => [product, [500, 500, 500, 500, 500, 0]]),
        ),
      },
    },
  ],
])('%s takes %s with no change to a formula', async (name, _, figures) => {
  const { file } = example(name);
  const parameters = structuredClone(file.parameters);
  for (const [key, figure] of Object.entries(figures)) {
    if (isTable(parameters[key])) Object.assign(parameters[key].values, figure);
    else parameters[key] = figure;
  }
  expect((await solved(checkProblem({ ...file, parameters }))).balanced.proved).toBe(true);
});

test('the worked plan has the figures that its page gives', async () => {
  const { analysis, today } = await solved(checkProblem(blocksIn('docs/modelling.md', 'yaml')[0]));
  expect(today.values.office).toBeCloseTo(35_100, 6);
  expect(analysis.parties[0].best).toBeCloseTo(19_500, 6);
});

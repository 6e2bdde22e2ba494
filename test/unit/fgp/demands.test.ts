import { describe, expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { OwnPlans } from '@/lib/fgp/proposals/own-plans';
import { preferredDemands } from '@/lib/fgp/round/preferences';
import { openRounds, roundsOf, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { checkProblem } from '@/lib/problem/check';
import { afterTaking, brokenDemands } from './support/demands';

const FILE = {
  title: 'Two plants',
  parameters: { rate: 2 },
  parties: [
    { id: 'north', level: 'upper', maximize: '3 x + z', demands: [{ on: 'x + y', min: 2 }] },
    {
      id: 'south',
      level: 'lower',
      goals: [
        { id: 'output', maximize: 'y' },
        { id: 'spare', maximize: 'z' },
      ],
    },
  ],
  variables: [
    { name: 'x', owner: 'north', max: 10 },
    { name: 'y', owner: 'south', max: 10 },
    { name: 'z', owner: 'south', max: 100 },
  ],
  constraints: [{ name: 'Shared', rule: 'x + y + 0.1 z <= 12' }],
};
const problem = checkProblem(FILE);
const analysis = await analyse(problem);
const solve = (demands, bounds = {}) => solveRound(problem, analysis, bounds, { demands });

describe('a round with demands', () => {
  test('keeps every proposal to them', async () => {
    const demands = { south: [{ on: 'y - rate x', min: 3 }], north: [{ on: 'z', max: 5 }] };
    const { proposals } = await solve(demands);
    expect(proposals.length).toBeGreaterThanOrEqual(3);
    for (const { point, proved } of proposals) {
      expect(brokenDemands(problem, demands, point)).toEqual([]);
      expect(proved).toBe(true);
    }
  });

  test('takes a file’s demands from preferredDemands', () => {
    expect(preferredDemands(problem)).toEqual({ north: [{ on: 'x + y', min: 2 }] });
  });

  test('is the same whatever was solved before', async () => {
    const asks = [
      {},
      { demands: { north: [{ on: 'x + y', min: 11 }] } },
      { priorities: { 'south.spare': 5 } },
      { demands: { north: [{ on: 'x + y', min: 13 }] }, priorities: { 'south.spare': 5 } },
    ];
    const fresh = await Promise.all(asks.map((each) => solveRound(problem, analysis, {}, each)));
    expect(new Set(fresh.map((round) => JSON.stringify(round))).size).toBe(asks.length);
    const rounds = await openRounds(problem, analysis);
    for (const i of [1, 0, 3, 3, 2, 1, 2, 0]) {
      expect(() => rounds.solve({}, { demands: { north: [{ on: 'w', min: 1 }] } })).toThrow();
      expect(rounds.solve({}, asks[i])).toEqual(fresh[i]);
    }
    rounds.dispose();
  });

  test.each([
    [{ demands: { west: [] } }, 'demands.west', 'There is no party “west”.'],
    [{ demands: { north: [{ on: 'x y', min: 1 }] } }, 'demands.north[0].on', 'name a walk-away'],
    [{ priorities: { south: 2 } }, 'priorities.south', 'There is no goal “south”.'],
    [{ priorities: { 'south.spare': 0 } }, 'priorities.south.spare', 'a number above 0'],
    [{ priorities: { 'south.spare': 1e7 } }, 'priorities.south.output', '10,000 times'],
  ])('refuses %j', async (asks, field, message) => {
    await expect(solveRound(problem, analysis, {}, asks)).rejects.toMatchObject({
      code: 'invalid',
      field,
      message: expect.stringContaining(message),
    });
  });
});

describe('a deadlock with demands', () => {
  test('names just the demands and bounds that clash', async () => {
    const demands = {
      north: [
        { on: 'z', max: 90 },
        { on: 'x + y', min: 11, max: 20 },
      ],
    };
    const { deadlock } = await solve(demands, { z: [40, null] });
    expect(deadlock).toMatchObject({
      constraints: ['Shared'],
      bounds: [{ variable: 'z', side: 'low', value: 40 }],
      demands: [{ party: 'north', on: 'x + y', side: 'low', value: 11 }],
      // 3 of the total's 12 is less than 30 of z's 100.
      suggestedBounds: {},
      suggestedDemands: { north: [demands.north[0], { on: 'x + y', min: 8, max: 20 }] },
    });
  });

  test('measures a widening against its range, and not in its unit', async () => {
    const { deadlock } = await solve(
      { north: [{ on: '1e6 (x + y)', min: 11e6 }] },
      { z: [40, 50] },
    );
    expect(deadlock.suggestedDemands).toEqual({ north: [{ on: '1e6 (x + y)', min: 8e6 }] });
  });

  test('has a way out of a huge figure, and ignores one that asks nothing', async () => {
    const { deadlock } = await solve({ north: [{ on: 'x + y', min: 9e19 }] });
    expect(deadlock.suggestedDemands).toEqual({ north: [{ on: 'x + y', min: 12 }] });
    const [loose, none] = [await solve({ north: [{ on: 'x + y', max: 9e19 }] }), await solve({})];
    expect(loose.proposals[2].values.north).toBeCloseTo(none.proposals[2].values.north, 6);
  });

  test('says nothing of demands where nobody has any', async () => {
    const { deadlock } = await solve({ north: [] }, { x: [9, null], y: [9, null] });
    expect(Object.keys(deadlock)).not.toContain('demands');
    expect(Object.keys(deadlock)).not.toContain('suggestedDemands');
  });

  test('arises where no whole numbers meet a demand', async () => {
    const variables = FILE.variables.map((variable) => ({ ...variable, type: 'integer' }));
    const whole = checkProblem({ ...FILE, variables });
    const analysed = await analyse(whole);
    const demands = { south: [{ on: '0.1 x + 0.1 y', min: 0.31, max: 0.38 }] };
    const { deadlock } = await solveRound(whole, analysed, {}, { demands });
    expect(deadlock.demands.map(({ side }) => side)).toEqual(['low', 'high']);
    expect(deadlock.suggestedDemands.south).toEqual([{ ...demands.south[0], min: 0.3 }]);
    const taken = afterTaking(whole, { bounds: {}, demands }, deadlock, ['south']);
    expect((await solveRound(whole, analysed, {}, taken)).deadlock).toBeUndefined();
  });
});

describe('an own plan', () => {
  const scaledProblem = scaledProblemOf(problem, analysis);
  const plans = new OwnPlans(scaledProblem, roundsOf(scaledProblem));
  const demands = { north: [{ on: 'x', min: 5 }], south: [{ on: 'y - 0.1 z', min: 7 }] };

  test('keeps what it leaves out to the demands that it can', () => {
    const { point } = plans.complete({ point: { x: 2 }, bounds: {}, demands });
    expect(brokenDemands(problem, demands, point)).toEqual(['x']);
  });

  test('is scored by the priorities', () => {
    const request = { point: { x: 0, y: 10, z: 0 }, bounds: {} };
    expect(plans.complete(request).partyMemberships.south).toBe(0);
    const priorities = { 'south.output': 4 };
    expect(plans.complete({ ...request, priorities }).partyMemberships.south).toBeGreaterThan(0.6);
  });
});

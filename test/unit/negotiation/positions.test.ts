// Own plans at a table.
import { beforeAll, describe, expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { runs } from '../../support/effort';
import { production, targets, transport, workforce } from '../../support/plans';
import { play, solverOf, studyOf } from '../../support/play';
import { PUMPS } from '../../support/pumps';
import { list, seeded } from '../../support/seeded';
import { isFeasible } from '../advice/problems';

let study;
const solver = solverOf();
beforeAll(async () => void (study = await studyOf(checkProblem(PUMPS))));

const newGame = (options) => play(study, { solver, ...options });
const proposalIn = (game, id) =>
  game.snapshot.round.proposals.find((proposal) => proposal.id === id);
const propose = (point) => ({ type: 'propose', point });

describe('a plan of one’s own', () => {
  const PLAN = { pumps: 600, lease: 0, overtime: 10 };

  test('is scored, stays through later rounds, and can be agreed on outside the other’s bounds', async () => {
    const game = await newGame();
    await game.act('office', propose(PLAN));
    await game.bid('plant', { overtime: [0, 5] });
    expect(proposalIn(game, 'plan-office')).toMatchObject({
      point: PLAN,
      values: { office: 53550, plant: 18200 },
    });
    for (const party of ['plant', 'office']) await game.accept(party, 'plan-office');
    expect(game.snapshot.storedState.agreement).toMatchObject({
      round: 2,
      proposal: 'plan-office',
      point: PLAN,
    });
  });

  test('is replaced or taken back by its author alone', async () => {
    const game = await newGame();
    await game.act('office', propose(PLAN));
    await expect(game.act('plant', propose(null))).rejects.toThrow(/no plan on the table/);
    await game.act('plant', propose({ ...PLAN, pumps: 400 }));
    await game.act('office', propose({ ...PLAN, pumps: 500 }));
    expect(
      ['office', 'plant'].map((party) => proposalIn(game, `plan-${party}`).point.pumps),
    ).toEqual([500, 400]);
    await game.act('office', propose(null));
    expect(proposalIn(game, 'plan-office')).toBeUndefined();
    expect(proposalIn(game, 'plan-plant')).toBeDefined();
  });

  test('is filled in as Balanced would with those decisions fixed', async () => {
    const game = await newGame();
    await game.act('office', propose({ pumps: 640 }));
    const filled = proposalIn(game, 'plan-office').point;
    await game.bid('office', { pumps: [640, 640] });
    expect(filled).toEqual(proposalIn(game, 'balanced').point);
  });

  test.each([
    [{ pumps: 700, lease: 0, overtime: 0 }, /breaks the constraint “Line”/],
    [{ pumps: 900, lease: 0 }, /breaks the constraint “Line”/],
    [{ pumps: 600.5 }, /“Pumps” \(a whole number\)/],
    [{ overtime: 61 }, /“Overtime” \(at most 60\)/],
    [{ shifts: 1 }, /no variable shifts/],
  ])('%j is refused by name', async (point, message) => {
    const game = await newGame();
    await expect(game.act('office', propose(point))).rejects.toThrow(message);
    expect(game.snapshot.round.number).toBe(0);
  });

  test('that is impossible comes with the nearest that is possible', async () => {
    const { broken, nearest } = await solver.checkPlan(study, {
      point: { pumps: 700, lease: 0, overtime: 0 },
      bounds: {},
    });
    expect(broken).toEqual(['the constraint “Line”']);
    const distance = ({ pumps, lease, overtime }) =>
      ((pumps - 700) / 600) ** 2 + lease + (overtime / 60) ** 2;
    const candidates = list(601, (k) => ({
      pumps: 300 + k,
      lease: 0,
      overtime: Math.max(0, 0.3 * (300 + k) - 170),
    }));
    expect(distance(nearest.point)).toBeCloseTo(Math.min(...candidates.map(distance)), 6);
  });

  test.each(Object.entries({ production, workforce, targets }))(
    'on a %s plan, rounding spares one figure an equation at most, and costs nobody three points',
    async (_, make) => {
      const { problem } = make(1);
      const large = await studyOf(problem);
      const { proposals } = await solver.round(large, { bounds: {} });
      const { point, memberships } = proposals.find(({ id }) => id === 'balanced');
      const { plan } = await solver.checkPlan(large, { point, rounded: true, bounds: {} });
      const uneven = (each) =>
        Object.values(each).filter((x) => Number(x.toPrecision(4)) !== x).length;
      const equations = problem.constraints.filter(({ lower, upper }) => lower === upper);
      expect(uneven(plan.point)).toBeLessThanOrEqual(equations.length);
      expect(uneven(plan.point)).toBeLessThan(uneven(point) / 2);
      for (const party of Object.keys(memberships))
        expect(plan.memberships[party]).toBeGreaterThan(memberships[party] - 0.03);
    },
  );

  test.each(Object.entries({ production, transport, workforce }))(
    'on a %s plan, the rounded and the nearest plans are possible',
    async (_, make) => {
      for (const seed of list(runs(1, 4), (k) => k + 1)) {
        const { problem } = make(seed);
        const large = await studyOf(problem);
        const random = seeded(seed);
        const { point } = (await solver.round(large, { bounds: {} })).proposals.at(-1);
        const jolted = Object.fromEntries(
          Object.entries(point).map(([name, value]) => [name, value * (0.5 + random.next())]),
        );
        for (const request of [{ point, rounded: true }, { point: jolted }]) {
          const { plan, nearest = plan } = await solver.checkPlan(large, {
            ...request,
            bounds: {},
          });
          expect(
            isFeasible(
              problem,
              problem.variables.map(({ name }) => nearest.point[name]),
              1e-4,
            ),
          ).toBe(true);
          expect(
            await solver.checkPlan(large, { point: nearest.point, bounds: {} }),
          ).toHaveProperty('plan');
        }
      }
    },
  );
});

test('a party is told what it had accepted when a round cleared it, until it accepts or withdraws', async () => {
  const game = await newGame();
  await game.accept('plant', 'balanced');
  await game.bid('office', {});
  await game.bid('office', {});
  expect(game.record('plant').view.acceptedBefore).toEqual({ round: 0, proposal: 'balanced' });
  expect(game.record('office').view.acceptedBefore).toBeUndefined();
  await game.accept('plant', 'balanced');
  expect(game.record('plant').view.acceptedBefore).toBeUndefined();
});

test('a workshop that hides advice has the paper’s models and own plans alone', async () => {
  const game = await newGame({
    workshop: { id: 'workshop', title: 'Training', table: 1, hideAdvice: true },
  });
  await game.act('office', propose({ pumps: 640 }));
  expect(game.snapshot.round.proposals.map(({ id }) => id)).toEqual([
    'model-1',
    'model-2',
    'plan-office',
  ]);
  await expect(game.accept('plant', 'balanced')).rejects.toThrow(/no proposal balanced/);
});

// What may be called proved, and what is said of a search that ends at its limit.
import { afterEach, describe, expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { findBests } from '@/lib/fgp/analysis/best';
import { costsOf } from '@/lib/fgp/costs';
import { OwnPlans } from '@/lib/fgp/proposals/own-plans';
import { openRounds, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { WORK } from '@/lib/fgp/budgets';
import { valueOf } from '@/lib/common/quadratic';
import { breachAt, spaceOf } from '@/lib/verify/space';
import { list, seeded } from '@/test/support/seeded';
import { problemOf } from './support/solve';

const firstBest = async (...problem) => (await analyse(problemOf(...problem))).parties[0];
const YES_NO = { type: 'binary' };

describe('a proved best', () => {
  test('is right where rules pin variables at a corner', async () => {
    // MINLPLib's st_bpv1.
    const best = await firstBest(
      ['min p r + q s', 'max spare'],
      { p: { max: 27 }, q: { max: 16 }, r: { max: 10 }, s: { max: 10 }, spare: { max: 1 } },
      ['p + 3 q >= 30', '2 p + q >= 20', 's - 1.6667 r >= 10', 'r + s <= 15'],
    );
    expect(best).toMatchObject({ best: 10, proved: true });
  });

  test.each([1e3, 1e5, 1e7])('is exact beside a target of %d', async (target) => {
    const best = await firstBest([`min (x - ${target})^2 + 9 y - y^2 + 13`, 'min x'], {
      x: { type: 'integer', max: 2 * target },
      y: { max: 10 },
    });
    expect(best).toMatchObject({ best: 3, proved: true, point: { x: target, y: 10 } });
  });

  test('is right where the target is of a sum', async () => {
    const best = await firstBest(['min (x + z - 100000)^2 + 9 y - y^2 + 187', 'min z'], {
      x: { max: 80000 },
      z: { max: 80000 },
      y: { max: 10 },
    });
    expect(best.proved).toBe(true);
    expect(best.best).toBeCloseTo(177, 3);
    expect(best.point.z).toBeCloseTo(20000, 1);
  });

  test.each([1e6, 1e9, 1e12])('pays for a switch with a multiplier of %d', async (multiplier) => {
    const best = await firstBest(
      ['min 2 x + 140 open', 'max spare'],
      {
        x: {},
        open: YES_NO,
        spare: { max: 1 },
      },
      ['x >= 1.5', `x <= ${multiplier} open`],
    );
    expect(best).toMatchObject({ best: 143, proved: true });
  });
});

describe('a budget of a billion that two projects overspend by 1', () => {
  const problem = problemOf(['max 5 p + 4 q', 'min p'], { p: YES_NO, q: YES_NO }, [
    '600000001 p + 400000000 q <= 1000000000',
  ]);

  test('is kept by every proposal, and by a party’s own plan', async () => {
    const analysis = await analyse(problem);
    expect(analysis.parties[0]).toMatchObject({ best: 5, proved: true });
    const rounds = await openRounds(problem, analysis);
    for (const { point } of rounds.solve({}).proposals) expect(point.p + point.q).toBe(1);
    const plans = new OwnPlans(scaledProblemOf(problem, analysis), rounds);
    expect(plans.check({ point: { p: 1, q: 1 }, bounds: {} }).broken).toEqual([
      'the constraint “c0”',
    ]);
    rounds.dispose();
  });

  test('is held against a record', () => {
    expect(breachAt(spaceOf(problem), [1, 1], {})).toMatch(/breaks the constraint “c0”/);
    expect(breachAt(spaceOf(problem), [1, 0], {})).toBeUndefined();
  });
});

describe('a search that ends at its limit', () => {
  const usual = { ...WORK };
  afterEach(() => Object.assign(WORK, usual));

  /** Both parties like the same projects, so a round can do better for one than its own short search. */
  function projects() {
    const random = seeded(1);
    const names = list(30, (k) => `p${k}`);
    const worths = names.map(() => random.whole(40, 90));
    const total = (of) => names.map((name, k) => `${of(k)} ${name}`).join(' + ');
    const worth = () => `max ${total((k) => worths[k] + random.whole(0, 19))}`;
    return problemOf(
      [worth(), worth()],
      Object.fromEntries(names.map((name) => [name, YES_NO])),
      list(3, () => `${total((k) => worths[k] + random.whole(-30, 30))} <= 800`),
    );
  }

  async function cutShort(problem) {
    Object.assign(WORK, { best: 1000, closerBest: 0, amongWholeBests: 0 });
    return analyse(problem);
  }

  test('adopts what the first round finds, and keeps an honest gap', { tags: 'slow' }, async () => {
    const problem = projects();
    const truth = await analyse(problem);
    const analysis = await cutShort(problem);
    const alone = findBests(problem, costsOf(problem), Infinity, () => {});
    const { proposals } = await solveRound(problem, analysis, {});

    const gains = analysis.parties.map(({ id, best, proved, gap }, i) => {
      expect(proved).toBe(false);
      expect(best + gap).toBeGreaterThanOrEqual(truth.parties[i].best);
      for (const { values } of proposals) expect(values[id]).toBeLessThanOrEqual(best);
      for (const row of analysis.payoff) expect(row[i]).toBeLessThanOrEqual(best);
      return best - valueOf(problem.goals[i].objective.polynomial, alone[i].x);
    });
    expect(Math.max(...gains)).toBeGreaterThan(0);
  });

  test('refuses only a walk-away that is beyond its gap', async () => {
    const problem = projects();
    const analysis = await cutShort(problem);
    const { best, gap } = analysis.parties[0];
    const asking = (outcome) => solveRound(problem, analysis, {}, { walkAways: { a: outcome } });

    const round = await asking(best + gap);
    const { values } = round.proposals.find(({ id }) => id === 'balanced');
    expect(round.meetsWalkAways).toBe(values.a >= best + gap);
    await expect(asking(best + gap + 1)).rejects.toThrow(/which is no better than/);
  });

  test('says so at a time limit', async () => {
    const curved = problemOf(
      ['min x y - y z + z x - x', 'min x'],
      { x: { max: 3 }, y: { max: 4 }, z: { max: 5 } },
      ['x + y + z <= 7'],
    );
    expect((await analyse(curved, { timeLimitMs: 0 })).parties[0]).toMatchObject({
      proved: false,
      outOfTime: true,
    });
  });
});

// @module-tag slow
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { gradientOf, valueOf } from '@/lib/common/quadratic';
import { runs } from '@/test/support/effort';
import { evenly, isFeasible, problemOf, sumOf } from './problems';

const numbers = (length, size) =>
  fc.array(fc.integer({ min: -size, max: size }), { minLength: length, maxLength: length });

/** The leader sets x, and the follower y and z. Small whole numbers make ties and degenerate corners common. */
const problems = fc
  .record({
    leader: numbers(3, 5),
    leaderCurves: fc.option(numbers(5, 2)),
    follower: numbers(4, 4),
    followerRoots: fc.array(numbers(2, 2), { maxLength: 2 }),
    rules: fc.array(
      fc.tuple(
        numbers(3, 3),
        fc.integer({ min: -2, max: 9 }),
        fc.constantFrom('<=', '<=', '<=', '='),
        fc.constantFrom('a', 'b', undefined),
      ),
      { maxLength: 4 },
    ),
  })
  .map(({ leader, leaderCurves, follower, followerRoots, rules }) =>
    problemOf(
      {
        a: `min ${sumOf(leader, ['x', 'y', 'z'])} + ${leaderCurves ? sumOf(leaderCurves, ['x^2', 'y^2', 'z^2', 'x y', 'y z']) : 0}`,
        b: `min ${[sumOf(follower, ['y', 'z', 'x y', 'x z']), ...followerRoots.map((root) => `(${sumOf(root, ['y', 'z'])})^2`)].join(' + ')}`,
      },
      { x: ['a', -2, 4], y: ['b', 0, 5], z: ['b', -3, 3] },
      rules
        .filter(([terms]) => terms.some(Boolean))
        .map(([terms, side, relation, owner]) => [
          `${sumOf(terms, ['x', 'y', 'z'])} ${relation} ${side}`,
          owner,
        ]),
    ),
  );

/** The follower's best replies to x, from among every point where two of its edges or level slopes meet. */
function replies(problem, x) {
  const objective = problem.goals[1].objective.polynomial;
  const theirs = {
    ...problem,
    constraints: problem.constraints.filter(({ owner }) => owner !== 'a'),
  };
  const edges = [
    [1, 0, 0],
    [1, 0, 5],
    [0, 1, -3],
    [0, 1, 3],
  ];
  for (const { terms, lower, upper } of theirs.constraints) {
    const [ax, ay, az] = [0, 1, 2].map(
      (j) => terms.find(({ variable }) => variable === j)?.coefficient ?? 0,
    );
    edges.push([ay, az, (Number.isFinite(upper) ? upper : lower) - ax * x]);
  }
  const levelAlong = ([a, b]) => {
    const [origin, alongY, alongZ] = [
      [0, 0],
      [1, 0],
      [0, 1],
    ]
      .map((at) => gradientOf(objective, [x, ...at]))
      .map(([, gy, gz]) => gz * a - gy * b);
    return [alongY - origin, alongZ - origin, -origin];
  };
  const lines = [...edges, ...edges.map(levelAlong)];
  const candidates = lines
    .flatMap(([a, b, c], i) =>
      lines
        .slice(0, i)
        .map(([d, e, f]) =>
          Math.abs(a * e - b * d) < 1e-9
            ? null
            : [x, (c * e - b * f) / (a * e - b * d), (a * f - c * d) / (a * e - b * d)],
        ),
    )
    .filter((point) => point && isFeasible(theirs, point, 1e-9));
  const least = Math.min(...candidates.map((point) => valueOf(objective, point)));
  return {
    least,
    points: candidates.filter((point) => valueOf(objective, point) <= least + 1e-11),
  };
}

it('gives a true reply, and one that no choice on a grid beats for the leader', async () => {
  const numRuns = runs(40, 120);
  let found = 0;
  await fc.assert(
    fc.asyncProperty(problems, async (problem) => {
      const reached = evenly(-2, 4, 72)
        .flatMap((x) => replies(problem, x).points)
        .filter((point) => isFeasible(problem, point, 1e-9))
        .map((point) => valueOf(problem.goals[0].objective.polynomial, point));
      const { status, point, values, proved } = await stackelberg(problem);
      if (status === 'infeasible') return void expect(reached).toEqual([]);
      found++;
      expect([status, proved]).toEqual(['found', true]);
      expect(isFeasible(problem, [point.x, point.y, point.z])).toBe(true);
      expect(values.b).toBeCloseTo(replies(problem, point.x).least, 5);
      expect(values.a).toBeLessThanOrEqual(Math.min(...reached) + 1e-4);
    }),
    { seed: 1934, numRuns },
  );
  expect(found).toBeGreaterThan(numRuns / 2);
});

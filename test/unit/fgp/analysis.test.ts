import { describe, expect, it } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { list, seeded } from '@/test/support/seeded';
import { example, problemOf, solve } from './support/solve';

const free = { min: null };

describe('among many best points', () => {
  it('takes the one that is best for the others, in party order', async () => {
    const problem = problemOf(
      ['max x + y + z', 'max x + y', 'min (x - 1)^2'],
      { x: {}, y: {}, z: {} },
      ['x + y + z <= 4'],
    );
    expect((await analyse(problem)).parties.map(({ point }) => point)).toEqual(
      list(3, () => ({ x: 1, y: 3, z: 0 })),
    );
  });

  it('moves along the flat direction of a convex objective', async () => {
    const { parties } = await analyse(
      problemOf(['min (x + y - 3)^2', 'max 2 x + y'], { x: { max: 2 }, y: { max: 5 } }),
    );
    expect(parties[0]).toMatchObject({ best: 0, point: { x: 2, y: 1 }, slopes: { x: 0, y: 0 } });
  });

  it.each([
    ['max x', { x: 1, y: 0 }],
    ['max y', { x: 0, y: 1 }],
  ])(
    'chooses between the separate peaks of a nonconvex objective, for %s',
    async (other, point) => {
      const { parties } = await analyse(
        problemOf(['max x^2 + y^2', other], { x: {}, y: {} }, ['x + y <= 1']),
      );
      expect(parties[0].point).toEqual(point);
    },
  );
});

it('says when nobody is in conflict, with a constant objective too', async () => {
  const { parties } = await analyse(
    problemOf(['max 4 x - x^2', 'min (y - 1)^2 + 3', 'max 7'], { x: {}, y: {} }),
  );
  expect(parties.map(({ best, worst, noConflict }) => [best, worst, noConflict])).toEqual([
    [4, 4, true],
    [3, 3, true],
    [7, 7, true],
  ]);
});

it('measures distance by membership when a best is zero but for rounding', async () => {
  const analysis = await analyse(
    problemOf(['min (3 x - 0.7)^2 + (y - 0.1 x)^2', 'max x + 1'], { x: { max: 1 }, y: {} }),
  );
  expect([analysis.parties[0].best, analysis.distanceBasis]).toEqual([0, 'membership']);
});

it('gives real extents as ranges, and a finite span around the ideals where there is no end', async () => {
  expect((await analyse(example('paper-1'))).ranges).toEqual({ x1: [0, 3], x2: [0, 4.5] });
  const { ranges } = await analyse(
    problemOf(['min (x - 30)^2', 'min (x + 20)^2 + y'], { x: free, y: { min: 2, max: 1e30 } }),
  );
  expect(ranges).toEqual({ x: [-70, 80], y: [2, 4] });
});

describe('refusals', () => {
  it.each([
    [
      ['max x', 'max y'],
      { x: {}, y: {} },
      ['x + y >= 5', 'x - y <= 9', 'x + 2 y <= 4'],
      /"c0" and "c2" cannot hold together with y >= 0/,
      'constraints[0].rule',
    ],
    [
      ['max x', 'max y'],
      { x: { max: 1 }, y: { max: 1 } },
      ['x + y = 3'],
      /"c0" cannot hold with x <= 1 and y <= 1/,
      'constraints[0].rule',
    ],
    [
      ['max x', 'max y - x^2'],
      { x: { max: 1 }, y: {} },
      [],
      /of b is unbounded.* y rises/,
      'variables[1].max',
    ],
    [
      ['min (x - y)^2 + y', 'max 1'],
      { x: free, y: free },
      [],
      /of a is unbounded.* y falls/,
      'variables[1].min',
    ],
    [
      ['min x y', 'min x'],
      { x: { max: 1 }, y: {} },
      [],
      /y is unbounded.*not convex/,
      'variables[1].max',
    ],
    [
      ['max x^2 + y', 'min x'],
      { x: { max: 1 }, y: {} },
      [],
      /of a is unbounded.* y rises/,
      'variables[1].max',
    ],
  ])('names the cause for %j', async (objectives, variables, rules, message, field) => {
    await expect(analyse(problemOf(objectives, variables, rules))).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringMatching(message),
      field,
    });
  });

  it('accepts a constraint that says nothing, and variables that cannot move', async () => {
    const { first } = await solve(
      problemOf(['max x y', 'min x'], { x: { min: 2, max: 2 }, y: { min: 3, max: 3 } }, [
        'x - x <= 3',
      ]),
    );
    expect(first).toMatchObject({ point: { x: 2, y: 3 }, l2: 0, tied: false, proved: true });
  });

  it('accepts a product whose other factor is fixed, and a limit that only two constraints imply', async () => {
    const fixed = await analyse(
      problemOf(['min x y + (y - 3)^2', 'min y'], { x: { min: 2, max: 2 }, y: {} }),
    );
    const implied = await analyse(
      problemOf(['max x y', 'min x'], { x: {}, y: {} }, ['2 x - y <= 2', '2 y - x <= 2']),
    );
    expect([fixed.parties[0].best, implied.parties[0].best]).toEqual([5, 4]);
  });
});

it('reports progress, and ends at its time limit with a gap that holds the true best', async () => {
  const random = seeded(5);
  const terms = list(16, (i) =>
    list(i + 1, (j) => `(${random.whole(-50, 50)}) x${i} x${j}`),
  ).flat();
  const problem = problemOf(
    [`max ${terms.join(' + ')}`, 'max x0'],
    Object.fromEntries(list(16, (j) => [`x${j}`, { min: -1, max: 1 }])),
  );
  const fractions = [];
  const [full] = (
    await analyse(problem, { onProgress: ({ fraction }) => fractions.push(fraction) })
  ).parties;
  const [hurried] = (await analyse(problem, { timeLimitMs: 0 })).parties;
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1), full.proved, hurried.proved]).toEqual([
    0,
    1,
    true,
    false,
  ]);
  expect(hurried.best).toBeLessThanOrEqual(full.best + 1e-9);
  expect(hurried.best + hurried.gap).toBeGreaterThanOrEqual(full.best);
});

import { expect, it } from 'vitest';
import { sensitivity } from '@/lib/fgp/advice/sensitivity';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { example, problemOf } from './problems';

const advise = async (problem, bounds, party) =>
  sensitivity(problem, await analyse(problem), bounds, party);

/** Ideals at (4, 2) and (2, 4), so ξ is (x - 2) / 2 for one and (y - 2) / 2 for the other. */
const sharing = (unit = 1) =>
  problemOf({ a: `max x / ${unit}`, b: 'max y' }, { x: ['a', 0, 4 * unit], y: ['b', 0, 4] }, [
    `x / ${unit} + y <= 6`,
  ]);

it.each([1, 1e6])(
  'gives the dual, how far to loosen and the outcome, in units of %d',
  async (unit) => {
    const { now, held, together } = await advise(
      sharing(unit),
      { x: [null, 2.5 * unit], y: [null, 3] },
      'a',
    );
    expect(now.values).toEqual({ a: 2.5, b: 3 });
    expect(held).toMatchObject([
      { variable: 'x', side: 'high', loosenTo: 3 * unit, bounds: { x: [null, 3 * unit] } },
    ]);
    expect(held[0].rate * unit).toBeCloseTo(0.5, 9);
    expect(held[0].outcome.values).toEqual({ a: expect.closeTo(3, 5), b: expect.closeTo(3, 5) });
    expect(together).toBeNull();
  },
);

it('finds a bound that only settles a tie, and has no dual', async () => {
  const { now, held } = await advise(example('paper-1'), { x1: [2.5, 3] }, 'uldm');
  expect(held).toMatchObject([
    { variable: 'x1', side: 'low', rate: 0, loosenTo: 1.93, bounds: { x1: [1.93, 3] } },
  ]);
  expect(now.l2).toBeGreaterThan(0.2);
  expect(held[0].outcome.l2).toBeCloseTo(0.06, 2);
});

it('finds nothing in slack bounds, in another party’s, or in a deadlock', async () => {
  const paper = example('paper-1');
  const nothing = { held: [], together: null, untried: 0 };
  expect(await advise(paper, preferredBounds(paper), 'uldm')).toMatchObject({
    ...nothing,
    now: { status: 'ok' },
  });
  expect(await advise(paper, { x1: [2.5, 3], x2: [0.1, 3] }, 'lldm')).toMatchObject(nothing);
  expect(await advise(paper, { x1: [50, 60] }, 'uldm')).toEqual({ ...nothing, now: null });
});

it('loosens together two bounds that each make the other useless', async () => {
  const problem = problemOf(
    { a: 'max x + z', b: 'max y' },
    { x: ['a', 0, 4], z: ['a'], y: ['b', 0, 4] },
    ['x + y <= 6', 'x = z'],
  );
  const { held, together } = await advise(
    problem,
    { x: [null, 2.5], z: [1, 2.5], y: [null, 3] },
    'a',
  );
  expect(held).toEqual([]);
  expect(together.bounds).toEqual({ x: [null, 3], z: [1, 3] });
});

it('says when loosening would bring a round back within tolerance', async () => {
  const { now, held } = await advise(sharing(), { x: [null, 1] }, 'a');
  expect([now.status, held[0].outcome.status]).toEqual(['beyond-tolerance', 'ok']);
});

it('promises exactly what the next round gives', async () => {
  const water = example('water-authority');
  const analysis = await analyse(water);
  const bounds = { ...preferredBounds(water), river: [70, 75], reserve: [70, 80] };
  const { held, together } = await sensitivity(water, analysis, bounds, 'authority');
  expect(held.length).toBeGreaterThan(0);
  for (const loosening of [...held, ...(together ? [together] : [])]) {
    const { proposals, recommended } = await solveRound(water, analysis, {
      ...bounds,
      ...loosening.bounds,
    });
    const { values } = proposals.find(({ id }) => id === recommended);
    for (const { id } of water.parties)
      expect(loosening.outcome.values[id]).toBeCloseTo(values[id], 4);
  }
});

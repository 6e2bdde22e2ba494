import { expect, it } from 'vitest';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { example, problemOf } from './problems';

const advise = async (problem, bounds, party) =>
  holdingBack(problem, await analyse(problem), bounds, party);
const about = (a, b) => ({ a: expect.closeTo(a, 4), b: expect.closeTo(b, 4) });

/** Ideals at (4, 2) and (2, 4), so Balanced is (3, 3). */
const sharing = (unit = 1) =>
  problemOf({ a: `max x / ${unit}`, b: 'max y' }, { x: ['a', 0, 4 * unit], y: ['b', 0, 4] }, [
    `x / ${unit} + y <= 6`,
  ]);

it.each([1, 1e6])('says how far to loosen and what that gives, in units of %d', async (unit) => {
  expect(await advise(sharing(unit), { x: [null, 2.5 * unit] }, 'a')).toEqual({
    now: about(2.5, 3.5),
    held: [
      {
        variable: 'x',
        side: 'high',
        value: 2.5 * unit,
        loosenTo: 3 * unit,
        bounds: { x: [null, 3 * unit] },
        values: about(3, 3),
      },
    ],
    together: null,
    untried: 0,
    others: null,
  });
});

it('says when it is another party’s bounds that bind', async () => {
  expect(await advise(sharing(), { x: [null, 2.5], y: [1, 3.9] }, 'b')).toMatchObject({
    held: [],
    together: null,
    others: { parties: ['a'], withMine: false, values: about(3, 3) },
  });
});

it('says when only loosening on both sides helps', async () => {
  expect(await advise(sharing(), { x: [3.5, null], y: [null, 2.5] }, 'b')).toMatchObject({
    now: about(3.5, 2.5),
    held: [],
    others: { parties: ['a'], withMine: true, values: about(3, 3) },
  });
});

it('finds nothing in slack bounds, or in a deadlock', async () => {
  const nothing = { held: [], together: null, untried: 0, others: null };
  expect(await advise(sharing(), { x: [1, 3.5], y: [1, 3.5] }, 'a')).toEqual({
    ...nothing,
    now: about(3, 3),
  });
  expect(await advise(sharing(), { x: [4, null], y: [4, null] }, 'a')).toEqual({
    ...nothing,
    now: null,
  });
});

it('loosens together two bounds that each make the other useless', async () => {
  const problem = problemOf(
    { a: 'max x + z', b: 'max y' },
    { x: ['a', 0, 4], z: ['a'], y: ['b', 0, 4] },
    ['x + y <= 6', 'x = z'],
  );
  const { held, together } = await advise(problem, { x: [null, 2.5], z: [1, 2.5] }, 'a');
  expect(held).toEqual([]);
  expect(together).toEqual({ bounds: { x: [null, 3], z: [1, 3] }, values: about(6, 3) });
});

it('promises exactly what the next round gives', async () => {
  const water = example('water-authority');
  const analysis = await analyse(water);
  const bounds = { ...preferredBounds(water), river: [70, 75], reserve: [70, 80] };
  const { held, together } = await holdingBack(water, analysis, bounds, 'authority');
  expect(held.length).toBeGreaterThan(0);
  for (const remedy of [...held, ...(together ? [together] : [])]) {
    const { values } = suggestedIn(
      await solveRound(water, analysis, { ...bounds, ...remedy.bounds }),
    );
    for (const { id } of water.parties) expect(remedy.values[id]).toBeCloseTo(values[id], 4);
  }
});

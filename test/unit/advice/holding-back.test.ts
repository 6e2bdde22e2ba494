import { describe, expect, it } from 'vitest';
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

describe('demands', async () => {
  const problem = problemOf({ a: 'max x', b: 'max y' }, { x: ['a', 0, 10], y: ['b', 0, 10] }, [
    'x + y <= 10',
  ]);
  const analysis = await analyse(problem);
  const slack = { on: 'x + y', min: 1 };
  const demands = { a: [slack, { on: 'x - y', min: 4, max: 9 }] };

  it('tells their holder how far to loosen them, and what the next round then gives', async () => {
    const advice = await holdingBack(problem, analysis, {}, 'a', { demands });
    const loosened = [slack, { on: 'x - y', min: 0, max: 9 }];
    expect(advice).toMatchObject({ held: [], together: null, others: null });
    expect(advice.heldDemands).toMatchObject([
      { on: 'x - y', side: 'low', value: 4, loosenTo: 0, bounds: {}, demands: loosened },
    ]);
    const next = await solveRound(problem, analysis, {}, { demands: { a: loosened } });
    expect(advice.heldDemands[0].values).toEqual(next.proposals[2].values);
  });

  it('tells the others whose they are', async () => {
    const advice = await holdingBack(problem, analysis, {}, 'b', { demands });
    expect(advice.heldDemands).toBeUndefined();
    expect(advice.others).toMatchObject({
      parties: ['a'],
      demands: [{ party: 'a', on: 'x - y', side: 'low', value: 4 }],
      withMine: false,
    });
  });

  it('loosens a bound and a demand together, where neither helps alone', async () => {
    const advice = await holdingBack(problem, analysis, { x: [7, null] }, 'a', {
      demands: { a: [{ on: 'y', max: 3 }] },
    });
    expect(advice).toMatchObject({
      held: [],
      heldDemands: [],
      together: { bounds: { x: [5, null] }, demands: [{ on: 'y', max: 5 }] },
    });
  });
});

import { describe, expect, it } from 'vitest';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { example, isFeasible, problemOf } from './problems';
import { checkProblem } from '@/lib/problem/check';

async function expectOutcome(problem, point) {
  const found = await stackelberg(problem);
  expect(found).toMatchObject({ status: 'found', proved: true });
  for (const [name, value] of Object.entries(point))
    expect(found.point[name]).toBeCloseTo(value, 6);
  return found;
}

describe('one lower level', () => {
  it('lets the leader move first in a duopoly', async () => {
    const firms = problemOf(
      { a: 'max x (12 - x - y)', b: 'max y (12 - x - y)' },
      { x: ['a'], y: ['b'] },
    );
    expect((await expectOutcome(firms, { x: 6, y: 3 })).values).toEqual({ a: 18, b: 9 });
  });

  it('settles the follower’s ties the leader’s way', async () => {
    const variables = { y: ['b', 0, 1], z: ['b', 0, 1] };
    await expectOutcome(problemOf({ a: 'max y', b: 'max y + z' }, variables, ['y + z <= 1']), {
      y: 1,
      z: 0,
    });
    await expectOutcome(problemOf({ a: 'max z', b: 'max y + z' }, variables, ['y + z <= 1']), {
      y: 0,
      z: 1,
    });
  });

  it('holds only the leader to a constraint that it owns', async () => {
    const withOwner = (owner) =>
      problemOf({ a: 'max x', b: 'min (y - x)^2' }, { x: ['a', 0, 10], y: ['b'] }, [
        ['y <= 4', owner],
      ]);
    await expectOutcome(withOwner('a'), { x: 4, y: 4 });
    await expectOutcome(withOwner('b'), { x: 10, y: 4 });
  });

  it('handles equations, ranges and free variables', async () => {
    const problem = problemOf(
      { a: 'min (x + 6)^2 + y', b: 'min y^2 + z^2' },
      { x: ['a', null], y: ['b', null], z: ['b', null] },
      ['y + z = x', '2 <= z - y <= 5'],
    );
    await expectOutcome(problem, { x: -6.25, y: -4.125, z: -2.125 });
  });

  it('needs no limit on the multipliers', async () => {
    const problem = problemOf({ a: 'max x + y', b: 'min y' }, { x: ['a', 0, 2], y: ['b'] }, [
      'x - 1e-6 y <= 1',
    ]);
    expect((await stackelberg(problem)).point).toEqual({ x: 2, y: 1e6 });
  });

  it.each([1e-6, 1e6])('gives the same outcome with units %d times as large', async (unit) => {
    const [x, y] = [`(${unit} x)`, `(y / ${unit})`];
    const firms = {
      a: `max 1e9 + 1e5 ${x} (12 - ${x} - ${y})`,
      b: `max 1e-7 ${y} (12 - ${x} - ${y})`,
    };
    const { point, proved } = await stackelberg(problemOf(firms, { x: ['a'], y: ['b'] }));
    expect([point.x * unit, point.y / unit, proved]).toEqual([
      expect.closeTo(6, 6),
      expect.closeTo(3, 6),
      true,
    ]);
  });

  it('finds the global best of a nonconvex leader', async () => {
    const problem = problemOf(
      { a: 'max (x - 1)^2 + x y', b: 'min (y + x - 2)^2' },
      { x: ['a', -1, 4], y: ['b', 0, 2] },
    );
    await expectOutcome(problem, { x: 4, y: 0 });
  });

  it('works where the leader alone could gain without limit', async () => {
    await expectOutcome(
      problemOf({ a: 'max y - x^2', b: 'min (y - x)^2' }, { x: ['a'], y: ['b'] }),
      {
        x: 0.5,
        y: 0.5,
      },
    );
  });

  it('sets a toll that has no limit just low enough to keep the traffic', async () => {
    const roads = problemOf(
      { owner: 'max toll * tolled', driver: 'min (2 + toll) tolled + 9 free' },
      { toll: ['owner'], tolled: ['driver'], free: ['driver'] },
      ['tolled + free = 1'],
    );
    await expectOutcome(roads, { toll: 7, tolled: 1 });
  });

  it('takes a party with no variables as having no say', async () => {
    const problem = problemOf({ a: 'max x', b: 'max x^2 - 9 x' }, { x: ['a', 0, 3] });
    expect((await expectOutcome(problem, { x: 3 })).values.b).toBe(-18);
  });
});

describe('several lower levels', () => {
  it.each([2, 3, 7])('has %d firms play Cournot after the leader', async (count) => {
    const names = Array.from({ length: count }, (_, i) => `q${i}`);
    const price = `(24 - x - ${names.join(' - ')})`;
    const market = problemOf(
      {
        leader: `max x ${price}`,
        ...Object.fromEntries(names.map((q) => [`firm_${q}`, `max ${q} ${price}`])),
      },
      { x: ['leader'], ...Object.fromEntries(names.map((q) => [q, [`firm_${q}`]])) },
    );
    await expectOutcome(market, {
      x: 12,
      ...Object.fromEntries(names.map((q) => [q, 12 / (count + 1)])),
    });
  });

  it('picks the leader’s favourite among the equilibria of a shared constraint', async () => {
    const problem = problemOf(
      { a: 'max y', b: 'min (y - 4)^2', c: 'min (z - 4)^2' },
      { y: ['b'], z: ['c'] },
      ['y + z <= 5'],
    );
    await expectOutcome(problem, { y: 4, z: 1 });
  });

  it('does not let one follower’s constraint excuse another', async () => {
    const problem = problemOf(
      { a: 'min x + y + z', b: 'max y', c: 'min (z - 4)^2' },
      { x: ['a', 1, 2], y: ['b'], z: ['c'] },
      ['y <= x'],
    );
    await expectOutcome(problem, { x: 1, y: 1, z: 4 });
  });

  it('proves the outcome of the water template', async () => {
    const water = example('water-authority');
    const { proved, point } = await stackelberg(water);
    expect(proved).toBe(true);
    expect(isFeasible(water, Object.values(point))).toBe(true);
  });

  it('does not claim a proof when time runs out', async () => {
    const { status, proved } = await stackelberg(example('water-authority'), { timeLimitMs: 0 });
    expect(status === 'unavailable' || proved === false).toBe(true);
  });
});

describe('no outcome', () => {
  const variables = { x: ['a'], y: ['b'] };
  it.each([
    ['unavailable', /b is not concave in its own/, { a: 'min x', b: 'max y^2' }, ['y <= 1']],
    ['unavailable', /without limit/, { a: 'max x', b: 'min y' }, []],
    ['unavailable', /without limit/, { a: 'max x y', b: 'min (y - x)^2' }, []],
    ['unavailable', /without limit/, { a: 'min x y - 0.5 x + y', b: 'min x' }, ['y <= 1']],
    ['infeasible', /No decision meets/, { a: 'min x', b: 'min y' }, ['x + y <= 1', 'x + 2 y >= 3']],
    ['infeasible', /no best reply/, { a: 'min x', b: 'max y' }, []],
    ['infeasible', /breaks a constraint/, { a: 'min x', b: 'max y' }, ['y <= 2', ['y <= 1', 'a']]],
  ])('is %s: %s', async (status, reason, objectives, constraints) => {
    const answer = await stackelberg(problemOf(objectives, variables, constraints));
    expect(answer).toEqual({ status, reason: expect.stringMatching(reason) });
  });
});

it(
  'proves the outcome over hundreds of whole-number choices, where each reply sits on a constraint',
  { tags: 'slow' },
  async () => {
    const { file } = example('second-line');
    const [office, plant] = file.parties;
    const problem = checkProblem({
      ...file,
      parties: [office, { ...plant, minimize: `${plant.minimize} + 0.3 late` }],
    });
    // From listing every choice of both levels.
    expect(await stackelberg(problem)).toMatchObject({
      proved: true,
      point: { pumps: 1415, lease: 1, temps: 2, late: 0 },
    });
  },
);

it.each([
  [{ x: 'continuous', y: 'integer', z: null }, /depends on “x”, which can be any number/],
  [{ x: 'integer', y: 'integer', z: 'continuous' }, /Several lower levels/],
])('is unavailable for %j', async (types, reason) => {
  const names = Object.keys(types).filter((name) => types[name]);
  const problem = checkProblem({
    parties: names.map((id) => ({ id, level: id === 'x' ? 'upper' : 'lower', maximize: id })),
    variables: names.map((name) => ({ name, owner: name, type: types[name], max: 5 })),
    constraints: [`${names.join(' + ')} <= 7.5`],
  });
  expect(await stackelberg(problem)).toMatchObject({
    status: 'unavailable',
    reason: expect.stringMatching(reason),
  });
});

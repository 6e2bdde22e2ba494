import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { solveRound } from '@/lib/fgp/round/round';
import { scorePoint } from '@/lib/fgp/score';
import { eventfulGame, PLANT, play } from '../../support/play';
import { randomGame, SHAPES } from '../../support/random-games';
import { forged, verify } from './support';

/** A round's `method` is a name. Any other makes the file unreadable. */
function figuresIn(value, path = []) {
  if (typeof value === 'number') return [path];
  return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) =>
    key === 'method' ? [] : figuresIn(inner, [...path, key]),
  );
}

function nudge(file, path, share) {
  const parent = path.slice(0, -1).reduce((inner, key) => inner[key], file);
  const value = parent[path.at(-1)];
  const counts = /^(seq|number|round|roundNumber|version)$/.test(path.at(-1));
  parent[path.at(-1)] = counts ? value + 1 : value + share * Math.max(1, Math.abs(value));
}

describe.each(SHAPES)('a random %s negotiation', { tags: 'slow' }, (shape) => {
  let game, file;
  beforeAll(async () => {
    game = await randomGame(shape, 100 + 2 * SHAPES.indexOf(shape), { privateBounds: true });
    file = await game.file();
  });

  test('verifies in full, and in part from a party’s seat', async () => {
    expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
    const partial = await verify(await game.file('top'));
    expect(partial.failure).toBeUndefined();
    expect(partial.unchecked.map(({ what }) => what).join()).toContain('hidden');
  });

  test('fails in the right place when one result is changed, even with a fingerprint to match', async () => {
    // A slider's range decides nothing, and a deadlock or an unwanted variable leaves a point some freedom.
    const free =
      shape === 'indifferent'
        ? /ranges|point\.a$|deadlock\.(point|sugg)/
        : /ranges|deadlock\.(point|sugg)/;
    const results = figuresIn(file).filter(
      (path) => /^(rounds|analysis|agreement)/.test(path[0]) && !free.test(path.join('.')),
    );
    const property = fc.asyncProperty(
      fc.constantFrom(...results),
      fc.constantFrom(1e-3, -0.1),
      async (path, share) => {
        const { failure } = await forged(file, (copy) => nudge(copy, path, share));
        const place = {
          rounds: { part: 'round', round: Number(path[1]) },
          analysis: { part: 'analysis' },
          agreement: { part: 'result' },
        };
        expect(failure).toMatchObject(place[path[0]]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 10, unbiased: true });
  });
});

describe('an eventful negotiation', () => {
  let file;
  const entryOf = (record, type, nth = 0) =>
    record.history.filter((entry) => entry.type === type).at(nth);
  function remove(record, entry) {
    record.history = record.history
      .filter((other) => other !== entry)
      .map((other, seq) => ({ ...other, seq }));
    record.seq--;
  }
  beforeAll(async () => {
    file = await (await eventfulGame()).file();
  });

  test('fails when any one figure is changed, however slightly', async () => {
    const figures = figuresIn(file).filter(([key]) => key !== 'version');
    const property = fc.asyncProperty(
      fc.constantFrom(...figures),
      fc.constantFrom(1e-14, -1e-7, 2),
      async (path, share) => {
        const copy = structuredClone(file);
        nudge(copy, path, share);
        expect((await verify(copy)).ok).toBe(false);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30, unbiased: true });
  });

  test('fails on its fingerprint when only words are changed', async () => {
    const { failure } = await verify(
      JSON.parse(JSON.stringify(file).replace('cannot go lower', 'can go lower')),
    );
    expect(failure.part).toBe('fingerprint');
  });

  test.each([
    [
      'a looser constraint',
      (f) => (f.problem.constraints[1].rule = '3 x1 + 2 x2 <= 10'),
      'analysis',
      undefined,
      /can be reached/,
    ],
    [
      'an objective that is no algebra',
      (f) => (f.problem.parties[0].maximize = '+'),
      'problem',
      undefined,
      /./,
    ],
    [
      'a false claim of hidden bounds',
      (f) => (f.hiddenBounds = ['plant']),
      'problem',
      undefined,
      /hides/,
    ],
    [
      'a point outside a constraint',
      (f) => (f.rounds[1].proposals[0].point.x2 += 0.01),
      'round',
      1,
      /breaks the constraint “Budget”/,
    ],
    [
      'a point outside the bounds',
      (f) => (f.rounds[1].proposals[2].point.x1 = 2),
      'round',
      1,
      /Balanced breaks the bounds on “x1”/,
    ],
    [
      'the other recommendation',
      (f) => (f.rounds[3].recommended = 'model-2'),
      'round',
      3,
      /should recommend Model I/,
    ],
    [
      '“ok” for a round beyond tolerance',
      (f) => (f.rounds[4].status = 'ok'),
      'round',
      4,
      /past its limit/,
    ],
    [
      'the reverse',
      (f) => (f.rounds[3].status = 'beyond-tolerance'),
      'round',
      3,
      /within every party’s limit/,
    ],
    ['nobody past their limit', (f) => (f.rounds[4].pastLimit = []), 'round', 4, /wrong parties/],
    [
      'a clash that is none',
      (f) => (f.rounds[2].deadlock.constraints = ['Site']),
      'round',
      2,
      /can all hold/,
    ],
    [
      'a clash with a bystander',
      (f) => f.rounds[2].deadlock.constraints.push('Site'),
      'round',
      2,
      /plays no part/,
    ],
    [
      'a wide way out',
      (f) => (Object.values(f.rounds[2].deadlock.suggestedBounds)[0][0] = 0),
      'round',
      2,
      /smaller way out/,
    ],
    [
      'a change to another’s bounds',
      (f) => (entryOf(f, 'set-bounds').changes[0].variable = 'x2'),
      'round',
      1,
      /not that party’s/,
    ],
    ['bounds that nobody set', (f) => (f.rounds[1].bounds.x2 = [0, 9]), 'round', 1, /don’t follow/],
    ['a lost round', (f) => f.rounds.splice(3, 1), 'round', 3, /missing/],
    ['a lost entry', (f) => f.history.splice(6, 1), 'history', 2, /not whole/],
    ['a lost end', (f) => f.history.pop(), 'history', 5, /missing/],
    [
      'an acceptance by an observer',
      (f) => (entryOf(f, 'accept', -1).actor = f.observers[0]),
      'history',
      5,
      /did not hold/,
    ],
    [
      'an acceptance of an earlier round',
      (f) => (entryOf(f, 'accept', -2).roundNumber = 4),
      'history',
      5,
      /not the current/,
    ],
    ['an acceptance in a pause', (f) => remove(f, entryOf(f, 'resumed')), 'history', 5, /pause/],
    [
      'acceptances of two points',
      (f) => (entryOf(f, 'accept', -2).proposal = 'balanced'),
      'history',
      5,
      /claims agreement/,
    ],
    [
      'reliance on a withdrawn acceptance',
      (f) => remove(f, entryOf(f, 'accept', -2)),
      'history',
      5,
      /claims agreement/,
    ],
    [
      'reliance on a replaced holder’s',
      (f) => (entryOf(f, 'accept', -2).agreed = true),
      'history',
      5,
      /claims agreement/,
    ],
    [
      'an agreement that nobody completed',
      (f) => remove(f, f.history.at(-1)),
      'result',
      5,
      /don’t support/,
    ],
    [
      'another agreed point',
      (f) => (f.agreement.point = f.rounds[5].proposals[2].point),
      'result',
      5,
      /not the one/,
    ],
    [
      'a worse fallback',
      (f) => (f.stackelberg.values.plant -= 1),
      'no-agreement',
      undefined,
      /outcome for “Plant”/,
    ],
  ])('fails on %s', async (_, change, part, round, message) => {
    const { failure } = await forged(file, change);
    expect([failure.part, failure.round, failure.message]).toEqual([
      part,
      round,
      expect.stringMatching(message),
    ]);
  });

  test('a new round clears the acceptances', async () => {
    const { failure } = await forged(file, (f) => {
      // What is left of the head office's acceptances is the one from round 4.
      for (const entry of [
        entryOf(f, 'withdraw'),
        entryOf(f, 'accept', 1),
        entryOf(f, 'accept', -2),
      ])
        remove(
          f,
          f.history.find(({ at }) => at === entry.at),
        );
    });
    expect(failure.message).toMatch(/claims agreement/);
  });
});

describe('another solver’s answers, each feasible and scored rightly', () => {
  /** `change` is given the proposals of round 1, and a way to move one. */
  async function verifyWith(problem, bounds, change, who) {
    async function solve(checked, analysis, asked) {
      const result = await solveRound(checked, analysis, asked);
      const move = (k, point, more) =>
        Object.assign(result.proposals[k], {
          point,
          ...scorePoint(checked, analysis, point),
          ...more,
        });
      if (Object.keys(asked).length > 0) change(result.proposals, move);
      return {
        ...result,
        recommended: result.proposals[1].l2 < result.proposals[0].l2 - 1e-9 ? 'model-2' : 'model-1',
      };
    }
    const game = await play(problem, { solve, privateBounds: true });
    await game.bid('plant', bounds);
    return verify(await game.file(who));
  }
  const BOUNDS = { x2: [0.25, 3] };
  /** Optimal for both models, as the paper prints it, but not the nearest to the ideal. */
  const CORNER = { x1: 2.53, x2: 0.705 };
  const shortfall = ({ linearMemberships }) =>
    Object.values(linearMemberships).reduce((total, xi) => total + 1 - xi, 0);

  test('pass when they are as good', async () => {
    const spare = {
      ...PLANT,
      variables: [...PLANT.variables, { name: 'spare', owner: 'plant', max: 9 }],
    };
    const elsewhere = (proposals, move) =>
      proposals.forEach(({ point }, k) => move(k, { ...point, spare: 1 + k }));
    expect(await verifyWith(spare, BOUNDS, elsewhere)).toEqual({ ok: true, unchecked: [] });
  });

  test.each([
    [
      'Model I is not optimal',
      (_, move) =>
        Object.assign(move(0, { x1: 2, x2: 1 }), {
          achievement: shortfall(move(0, { x1: 2, x2: 1 })),
        }),
    ],
    ['Model II breaks its tie wrongly', (_, move) => move(1, CORNER)],
    ['Balanced is not optimal', (_, move) => move(2, CORNER)],
    [
      'Improved leaves a party worse off',
      (all, move) => all.push({ ...all[2], id: 'improved' }) && move(3, CORNER),
    ],
  ])('fail when %s, even from a seat that can’t see the bounds', async (message, change) => {
    for (const who of ['plant', 'office']) {
      const { failure } = await verifyWith(PLANT, BOUNDS, change, who);
      expect(failure).toMatchObject({
        part: 'round',
        round: 1,
        message: expect.stringContaining(message),
      });
    }
  });

  test('are not held to a proof that they don’t claim', async () => {
    const verdict = await verifyWith(PLANT, BOUNDS, (_, move) =>
      move(1, CORNER, { proved: false }),
    );
    expect(verdict).toEqual({
      ok: true,
      unchecked: [{ what: expect.stringMatching(/not proved/), rounds: [1] }],
    });
  });

  test('fail when another of them is fairer than Balanced, even if that is not proved', async () => {
    const { failure } = await verifyWith(PLANT, BOUNDS, (_, move) =>
      move(2, CORNER, { proved: false }),
    );
    expect(failure.message).toMatch(/^Balanced is not optimal/);
  });

  test('fail when Improved is due and left out', async () => {
    const parties = [
      { id: 'office', level: 'upper', minimize: '1 + (x1 - 1)^2 + (x2 - 1)^2' },
      { id: 'plant', level: 'lower', minimize: '1 + (x1 - 4)^2 + (x2 - 3)^2' },
    ];
    const problem = { ...PLANT, parties, constraints: [{ rule: 'x1 + x2 <= 5' }] };
    const { failure } = await verifyWith(problem, BOUNDS, (proposals) =>
      expect(proposals.pop().id).toBe('improved'),
    );
    expect(failure.message).toMatch(/offers no Improved/);
  });
});

test('a false ideal is caught where the variables are large and the stakes small', async () => {
  const parties = [
    { id: 'office', level: 'upper', minimize: '1 + (x1 - 1000000)^2 + (x2 - 1000000)^2' },
    { id: 'plant', level: 'lower', minimize: '1 + (x1 - 1000004)^2 + (x2 - 1000003)^2' },
  ];
  const variables = PLANT.variables.map(({ name, owner }) => ({
    name,
    owner,
    min: 999_990,
    max: 1_000_010,
  }));
  const game = await play({
    ...PLANT,
    parties,
    variables,
    constraints: [{ rule: 'x1 <= 1000002' }],
  });
  expect((await verify(await game.file())).ok).toBe(true);
  const { failure } = await forged(
    await game.file(),
    (f) => (f.problem.constraints[0].rule = 'x1 <= 1000004'),
  );
  expect(failure.message).toBe('The best of “plant” is given as 5, but 1 can be reached.');
});

test('a summary that holds the suggested plan must hold the right one', async () => {
  const game = await play(PLANT);
  const file = await game.file();
  const { values, memberships, l2 } = game.record().history[0].round.suggested;
  file.history[0].round.suggested = structuredClone({ values, memberships, l2 });
  expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
  const { failure } = await forged(file, (f) => (f.history[0].round.suggested.values.plant += 1));
  expect(failure.message).toMatch(/summary in the history/);
});

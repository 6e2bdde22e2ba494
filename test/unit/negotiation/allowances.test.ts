import { expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { requireObjectiveShare, versionBytes } from '@/lib/negotiation/rules/allowances';
import { checkProblem } from '@/lib/problem/check';
import { FACILITATOR, play } from '../../support/play';
import { pumpsWith } from '../../support/pumps';
import { list } from '../../support/seeded';

const SECRETIVE = pumpsWith(({ parties }) =>
  parties.forEach((party) => (party.confidential = true)),
);
const OBJECTIVE = { type: 'set-objective', minimize: '2 overtime^2 + 31 pumps' };
const AMEND = { type: 'amend', problem: { ...SECRETIVE, title: 'More pumps' } };
const BOUNDS = { type: 'set-bounds', bounds: {} };
const MESSAGE = { type: 'message', text: 'Hello' };

test.each([
  ['plant', { rounds: LIMITS.rounds - 1 }, BOUNDS, '20,000 rounds'],
  ['plant', { messages: LIMITS.messages - 1 }, MESSAGE, '10,000 messages'],
  ['plant', { amendments: LIMITS.amendments - 1 }, OBJECTIVE, '100 new objectives'],
  ['plant', { versionBytes: LIMITS.versionBytes.party - 1 }, OBJECTIVE, '10 MB'],
  [FACILITATOR, { messages: LIMITS.messages - 1 }, { ...MESSAGE, type: 'announce' }, '10,000'],
  [FACILITATOR, { amendments: LIMITS.amendments - 1 }, AMEND, '100 amendments'],
  [FACILITATOR, { versionBytes: LIMITS.versionBytes.facilitator - 1 }, AMEND, '50 MB'],
])(
  '%j reaches its limit after %j, and the others go on to agree',
  async (who, usage, action, limit) => {
    const game = await play(SECRETIVE, { workshop: null });
    game.snapshot.storedState.used =
      who === FACILITATOR
        ? { facilitator: usage, parties: {} }
        : { facilitator: {}, parties: { plant: usage } };
    await game.act(who, action);
    await expect(game.act(who, action)).rejects.toMatchObject({
      code: 'too-large',
      message: expect.stringContaining(`limit of ${limit}`),
    });

    for (const other of [OBJECTIVE, BOUNDS, MESSAGE]) await game.act('office', other);
    if (who !== FACILITATOR) await game.act(FACILITATOR, AMEND);
    await game.accept('office');
    await game.accept('plant');
    expect(game.snapshot.storedState.status).toBe('agreed');
  },
);

test('a long confidential objective costs only its holder', () => {
  const problem = { parties: [{ id: 'plant', confidential: true, minimize: 'x'.repeat(900) }] };
  const costs = ['plant', 'office', null].map((author) =>
    versionBytes({ problem, characters: 1000 }, author),
  );
  expect(costs).toEqual([1000, 100, 100]);
});

test('one objective can’t take the terms that another needs', () => {
  const withSquareOf = (length) =>
    checkProblem({
      parties: [
        {
          id: 'a',
          level: 'upper',
          confidential: true,
          minimize: `(${list(length, (j) => `x${j}`).join(' + ')})^2`,
        },
        { id: 'b', level: 'lower', confidential: true, minimize: 'x0' },
      ],
      variables: list(length, (j) => ({ name: `x${j}`, owner: 'a', max: 1 })),
    });
  expect(() => requireObjectiveShare(withSquareOf(423), 'a')).not.toThrow();
  const crowded = withSquareOf(424);
  expect(() => requireObjectiveShare(crowded, 'a')).toThrow(/90,100 terms.*90,000 terms/);
  expect(() => requireObjectiveShare(crowded, 'b')).not.toThrow();
});

// What others are shown of demands, and of a confidential party that has several goals and a private measure.
import { beforeAll, expect, test } from 'vitest';
import { hasWrittenSecrets } from '@/lib/negotiation/privacy/knowledge';
import { checkProblem } from '@/lib/problem/check';
import { isOnOwnDecisions } from '@/lib/problem/demand-reach';
import { FACILITATOR, play, solverOf, studyOf } from '../../support/play';
import { list } from '../../support/seeded';
import { CONFIDENTIAL_GOALS, SEVERAL_GOALS, severalGoalsWith } from '../../support/several-goals';

const solver = solverOf();
const AUDITOR = { id: 'auditor', name: 'Auditor' };
let study;
beforeAll(async () => {
  study = await studyOf(checkProblem(CONFIDENTIAL_GOALS));
});

async function newGame(privateBounds = true) {
  const game = await play(study, { solver, privateBounds, workshop: null });
  game.sit(AUDITOR, 'observer');
  return game;
}

/** Without the figures of plans, which a solver's rounding may tell apart. */
const shownTo = (game, who) =>
  JSON.parse(
    JSON.stringify(game.record(who), (key, value) => {
      if (key === 'serverTime') return undefined;
      return typeof value === 'number' ? Number(value.toFixed(4)) + 0 : value;
    }),
  );

test.each([
  ['y', true],
  ['rate y / (z + 1) + hours', true],
  ['max(0, hours - 4)', true],
  ['x', false],
  ['output - x', false],
  ['y + 0 x', false],
  ['y + x - x', false],
  ['y + 1e-300 x', false],
  ['y / (x + 1)', false],
  ['y + xy^0', false],
  ['y + 𝑥', false],
])('whether %s is on the plant’s own decisions: %s', (on, isOwn) => {
  expect(isOnOwnDecisions(SEVERAL_GOALS, 'plant', on)).toBe(isOwn);
});

test('the others are sent the same whether or not a party has private demands that hold nothing back', async () => {
  async function played(secret) {
    const game = await newGame();
    await game.demand('plant', secret);
    await game.bid('office', { x: [7, null] });
    await game.bid('office', { x: [null, null] });
    await game.demand('plant', [...secret, { on: 'output', max: 7 }]);
    await game.act(FACILITATOR, {
      type: 'hand-over',
      personId: game.snapshot.storedState.seats.office.id,
    });
    const refusal = await game
      .setAside('plant', 1, 'A guess.', 'office')
      .catch(({ message }) => message);
    await game.setAside('plant', 0, 'The site is free.', 'office');
    expect(game.snapshot.round.demands.plant ?? []).toEqual(secret);
    return [refusal, shownTo(game, 'office'), shownTo(game, AUDITOR)];
  }
  expect(
    await played([
      { on: 'hours', max: 91 },
      { on: 'z', min: -3 },
    ]),
  ).toEqual(await played([]));
});

test('a private demand reaches its party and a neutral facilitator, even in a deadlock or when set aside', async () => {
  for (const privateBounds of [true, false]) {
    const game = await newGame(privateBounds);
    await game.demand('office', [{ on: 'hours', max: 4 }]);
    await game.demand('plant', [{ on: 'z + y', min: 7.6543 }]);
    expect(game.record(AUDITOR).view.round.deadlockParties.clashing).toContain('plant');
    await game.setAside('plant', 0);
    const sees = (who) => /z \+ y|7\.6543/.test(JSON.stringify(game.record(who)));
    expect(['plant', FACILITATOR, 'office', AUDITOR].map(sees)).toEqual([
      true,
      true,
      !privateBounds,
      !privateBounds,
    ]);
  }
});

test.each([
  [{ on: 'x + 2 y', min: 13.9 }, 'min'],
  [{ on: '1000 x - 1e-6 z + 0.37', min: 5900 }, 'min'],
  [{ on: '(y + 1) / (x + 0.01)', max: 0.2 }, 'max'],
  [{ on: 'abs(x - 6) + 0 y', max: 0.1 }, 'max'],
])('the way out for %j is the same for nearby private bounds, and works', async (demand, side) => {
  const waysOut = [];
  for (const secret of [3.4, 3.45, 3.5]) {
    const game = await newGame();
    await game.bid('plant', { y: demand.on === 'x + 2 y' ? [0, secret] : [secret, 6] });
    await game.demand('office', [demand]);
    const exact = game.record(FACILITATOR).view.round.deadlock.suggestedDemands;
    const { deadlock } = game.record('office').view.round;
    expect(deadlock.suggestedDemands.office[0][side]).not.toBeCloseTo(exact.office[0][side], 2);
    expect(game.record(AUDITOR).view.round.deadlock.suggestedDemands).toEqual({});
    waysOut.push(deadlock.suggestedDemands);

    await game.demand('office', deadlock.suggestedDemands.office);
    await game.bid('plant', game.record('plant').view.round.deadlock?.suggestedBounds ?? {});
    expect(game.snapshot.round.deadlock).toBeUndefined();
  }
  expect(waysOut).toEqual(waysOut.map(() => waysOut[0]));
});

// `w` gives each a wide range, which makes them cheaper to widen than the plant's demand.
test.each([
  ['the same formula', () => 'x - 1000 w'],
  ['formulas that favour the weakest', (k) => `x - ${Math.round(100 * 1.5 ** k)} w`],
  ['ratios', () => '(x - 1000 w) / (w + 1)'],
  ['an abs', () => 'x - 1000 abs(w)'],
])('a ladder of demands on %s can’t measure a private one', async (_, formula) => {
  const variables = [...SEVERAL_GOALS.variables, { name: 'w', owner: 'office', max: 5 }];
  const game = await play({ ...SEVERAL_GOALS, variables }, { privateBounds: true });
  const ladder = list(16, (k) => ({ on: formula(k), min: (440 + 2 * k) / 100 }));
  await game.demand('office', ladder);
  const deadlocks = [];
  for (const secret of [3.35, 3.41, 3.47]) {
    await game.demand('plant', [{ on: 'y', min: secret }]);
    deadlocks.push(game.record('office').view.round.deadlock);
  }
  expect(deadlocks).toEqual(deadlocks.map(() => deadlocks[0]));
  await game.demand('office', deadlocks[0].suggestedDemands.office);
  expect(game.snapshot.round.deadlock).toBeUndefined();
});

test('the way out for many demands leaves alone those that have room, or are on other decisions', async () => {
  const game = await newGame();
  await game.bid('plant', { y: [3.4, 6] });
  const others = [
    { on: 'x + y', max: 20 },
    { on: 'x / (y + 1)', min: 0.1 },
    { on: 'y - x', max: 2 },
    { on: 'z', min: 1.1, max: 1.1 },
  ];
  await game.demand('office', [{ on: 'x + 0.1 y', min: 5.5 }, ...others]);
  expect(game.record('office').view.round.deadlock.suggestedDemands.office).toEqual([
    { on: 'x + 0.1 y', min: 4 },
    ...others,
  ]);
});

test('a demand can’t use a secret name, and its refusal is that of a name that nobody has', async () => {
  const otherwiseNamed = JSON.parse(JSON.stringify(CONFIDENTIAL_GOALS).replaceAll('wage', 'fee'));
  const games = [await newGame(), await play(otherwiseNamed)];
  for (const party of ['office', 'plant'])
    for (const on of ['wages', 'wage x', 'wagez', 'wagex']) {
      const refusalIn = (game) =>
        game.demand(party, [{ on, min: 1 }]).catch(({ message }) => message);
      expect(await refusalIn(games[0])).toMatch(/is not a/);
      expect(await refusalIn(games[0])).toBe(await refusalIn(games[1]));
    }
});

test.each([
  ['abs', 'abs(x)'],
  ['xy', 'x + xy^0'],
])('a secret named %s can’t be reached by %s, which reads without it', async (name, on) => {
  const game = await play(
    JSON.parse(JSON.stringify(CONFIDENTIAL_GOALS).replace(/\bwage\b/g, name)),
  );
  await expect(game.demand('office', [{ on, min: 3 }])).rejects.toThrow(/could mean two things/);
  await game.demand('office', [{ on: 'max(x, -x)', min: 3 }]);
});

test('others get a confidential party’s goals by name alone, and its satisfaction roughly', async () => {
  const [cost, load] = SEVERAL_GOALS.parties[1].goals;
  const problem = severalGoalsWith(
    { demands: [{ on: 'wages', max: 30 }] },
    {
      confidential: true,
      goals: [cost, { ...load, weight: 3, target: 1, worst: 15, walkAway: 12 }],
    },
  );
  const game = await play(problem);
  const [theirs, own] = ['office', 'plant'].map((who) => game.record(who).view);
  expect(theirs.problem.parties[1].goals).toEqual([
    { id: 'cost', name: 'Unit cost' },
    { id: 'load', name: 'Load', weight: 3 },
  ]);
  expect(JSON.stringify(theirs)).not.toContain('wage');
  expect(own.problem).toEqual(game.problem.file);
  for (const goal of theirs.analysis.parties[1].goals)
    expect(Object.keys(goal)).toEqual(['id', 'proved', 'noConflict', 'point', 'slopes', 'hidden']);
  const { office, plant } = own.round.proposals[2].partyMemberships;
  const rough = { office, plant: Number(plant.toFixed(1)) };
  expect(rough.plant).not.toBe(plant);
  expect(theirs.round.proposals[2].partyMemberships).toEqual(rough);
  expect(game.record('office').history[0].round.suggested.partyMemberships).toEqual(rough);
});

test('a goal’s walk-away and a suggested demand are secrets of the seat', () => {
  const [margin, service] = SEVERAL_GOALS.parties[0].goals;
  const isSecret = (office, privateBounds) =>
    hasWrittenSecrets(severalGoalsWith(office), privateBounds, 'office');
  const suggesting = { demands: [{ on: 'x', min: 1 }] };
  expect(isSecret({}, true)).toBe(false);
  expect(isSecret({ goals: [margin, { ...service, walkAway: 20 }] }, false)).toBe(true);
  expect([isSecret(suggesting, true), isSecret(suggesting, false)]).toEqual([true, false]);
});

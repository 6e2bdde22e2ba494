// Demands, priorities and walk-aways by goal at a table: what each command does, and what it refuses.
import { beforeAll, describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { sentenceOf } from '@/lib/display/describe-entry';
import { displayModelOf } from '@/lib/display/display-model';
import { newsOf } from '@/lib/mail/news-section';
import { parseAction } from '@/lib/negotiation/commands';
import { checkProblem } from '@/lib/problem/check';
import { FACILITATOR, play, solverOf, studyOf } from '../../support/play';
import { SEVERAL_GOALS } from '../../support/several-goals';

const solver = solverOf();
let study;
beforeAll(async () => {
  study = await studyOf(checkProblem(SEVERAL_GOALS));
});

const newGame = (options = {}) => play(study, { solver, ...options });
const planIn = ({ snapshot }, id = 'balanced') =>
  snapshot.round.proposals.find((proposal) => proposal.id === id);
const send = (game, who, command) => (async () => game.act(who, parseAction(command)))();
const ENOUGH = { on: 'hours', min: 11 };
const LITTLE = { on: 'hours', max: 4 };

describe('demands', () => {
  test('replace all of their party’s, hold in every plan, and outlast other changes', async () => {
    const game = await newGame();
    await game.demand('office', [{ on: 'x / (y + 1)', max: 0.5 }]);
    await game.demand('plant', [LITTLE, { on: 'z', min: 1 }]);
    await game.demand('plant', [ENOUGH, { on: 'z', min: 1 }]);
    expect(game.history.at(-1)).toMatchObject({ added: [ENOUGH], removed: [LITTLE] });
    await game.bid('office', { x: [1, null] });
    await game.prioritise('plant', { 'plant.load': 3 });
    await game.act('office', { type: 'propose', point: { x: 1.5 } });
    for (const { point } of game.snapshot.round.proposals) {
      expect(2 * point.y + point.z).toBeGreaterThan(11 - 1e-6);
      expect(point.x / (point.y + 1)).toBeLessThan(0.5 + 1e-6);
    }
    await game.demand('office', []);
    expect(game.record('office').view.round.demands).toEqual({
      plant: [ENOUGH, { on: 'z', min: 1 }],
    });
  });

  test.each([
    [[{ on: 'x y', min: 1 }], 'demands[0].on', /curved.*walk-away/],
    [[ENOUGH, { on: 'hourz', min: 1 }], 'demands[1].on', /hours/],
    [[{ on: 'x' }], 'demands[0].min', /a least, a most/],
    [[{ on: 'x', min: 2, max: 1 }], 'demands[0].min', /never hold/],
    [[{ on: 'x', min: 1, maximum: 2 }], 'demands[0]', /maximum/],
    [[{ on: 'x', max: '2' }], 'demands[0].max', /number/],
    [[{ on: 'x', max: 1e16 }], 'demands[0].max', /1e15/],
    [[{ on: 'x / (y - 1)', max: 1 }], 'demands.plant[0].on', /below 0/],
    [[{ on: 'x + '.repeat(200) + 'y', max: 1 }], 'demands[0].on', /500 characters/],
    [Array(LIMITS.demands + 1).fill(ENOUGH), 'demands', /100 demands/],
    [Array(21).fill({ on: 'abs(x - max(y, z, 1))', min: 1 }), 'demands', /100 arguments/],
    [ENOUGH, 'demands', /list/],
  ])('refusal %# names its place, and nothing is stored', async (demands, field, message) => {
    const game = await newGame();
    await expect(send(game, 'plant', { type: 'set-demands', demands })).rejects.toMatchObject({
      field,
      message: expect.stringMatching(message),
    });
    expect(game.snapshot.round.number).toBe(0);
  });

  test('in a deadlock name their parties, and the facilitator can set one aside', async () => {
    const game = await newGame();
    await game.demand('plant', [ENOUGH]);
    await game.demand('office', [{ on: 'x', min: 1 }, LITTLE]);
    expect(game.snapshot.round.deadlockParties.clashing.toSorted()).toEqual(['office', 'plant']);
    await expect(game.seal('plant')).rejects.toThrow(/bounds or demands clash/);

    await game.act(FACILITATOR, { type: 'pause' });
    await game.setAside('office', 1, 'The hours were promised.');
    expect(game.snapshot.round).toMatchObject({ by: null, reason: 'The hours were promised.' });
    expect(game.snapshot.round.deadlock).toBeUndefined();
    expect(game.snapshot.round.demands.office).toEqual([{ on: 'x', min: 1 }]);
    expect(game.history.at(-1)).toMatchObject({ party: 'office', demand: LITTLE });
  });

  test('are set aside only with a reason, and only as the facilitator saw them', async () => {
    const game = await newGame();
    await game.demand('office', [LITTLE]);
    await game.bid('plant', {});
    const aside = (more) =>
      send(game, FACILITATOR, {
        ...{ type: 'set-aside', party: 'office', demand: 0, reason: 'Why not.', round: 1 },
        ...more,
      });
    for (const more of [
      { reason: ' ' },
      { reason: undefined },
      { demand: 1 },
      { demand: -1 },
      { party: 'toString' },
    ])
      await expect(aside(more)).rejects.toMatchObject({
        code: 'invalid',
        field: Object.keys(more)[0],
      });
    await aside();
    await game.demand('office', [ENOUGH]);
    await expect(aside()).rejects.toMatchObject({ code: 'stale' });
  });
});

describe('priorities', () => {
  test('move the plan among a party’s goals, and only their proportions count', async () => {
    const game = await newGame();
    const before = planIn(game);
    await game.prioritise('office', { 'office.margin': 2e6, 'office.service': 1e6 });
    expect(planIn(game)).toEqual(before);

    await game.prioritise('office', { 'office.service': 2e7 });
    expect(planIn(game).values['office.service']).toBeGreaterThan(before.values['office.service']);
    const weights = { 'office.margin': 2e6, 'office.service': 2e7 };
    const { view } = game.record('plant');
    expect([view.round.priorities, view.latest.weights]).toEqual([weights, weights]);
  });

  test('rescore the plans on the table', async () => {
    const game = await newGame();
    await game.act('plant', { type: 'propose', point: { x: 5, y: 2, z: 0 } });
    const before = planIn(game, 'plan-plant').partyMemberships;
    await game.prioritise('office', { 'office.service': 2 });
    const { partyMemberships, memberships } = planIn(game, 'plan-plant');
    expect(memberships['office.service']).toBeCloseTo(1 / 3, 9);
    expect(before.office).toBeCloseTo(2 / 3, 9);
    expect(partyMemberships).toEqual({ ...before, office: memberships['office.service'] });
  });

  test.each([
    [{ 'plant.load': 2 }, 'forbidden', 'weights.plant.load'],
    [{ margin: 2 }, 'invalid', 'weights.margin'],
    [{ office: 2 }, 'invalid', 'weights.office'],
    [JSON.parse('{ "__proto__": 2 }'), 'invalid', 'weights.__proto__'],
    [{ 'office.margin': 0 }, 'invalid', 'weights.office.margin'],
    [{ 'office.margin': '2' }, 'invalid', 'weights.office.margin'],
    [{ 'office.margin': 2 * LIMITS.weightRatio }, 'invalid', 'weights'],
    [[2], 'invalid', 'weights'],
  ])('%j is refused', async (weights, code, field) => {
    const sent = send(await newGame(), 'office', { type: 'set-priorities', weights });
    await expect(sent).rejects.toMatchObject({ code, field });
  });
});

test.each([
  ['office', { type: 'set-demands', demands: [] }],
  ['office', { type: 'set-priorities', weights: {} }],
  [FACILITATOR, { type: 'set-aside', party: 'office', demand: 0, reason: 'Why not.' }],
])('%j’s %j makes a round like any other', async (who, action) => {
  const game = await newGame();
  await game.demand('office', [LITTLE]);
  await game.setWalkAway('plant', 20);
  await game.accept('plant', 'balanced');
  await game.seal('plant');
  const { storedState } = game.snapshot;
  const spent = { rounds: LIMITS.rounds };
  const refusals = {
    'too-large': { used: { facilitator: spent, parties: { office: spent } } },
    finished: { status: 'closed' },
    ...(who !== FACILITATOR && { paused: { paused: true } }),
  };
  for (const [code, state] of Object.entries(refusals)) {
    game.snapshot.storedState = { ...storedState, ...state };
    await expect(game.act(who, action)).rejects.toMatchObject({ code });
  }
  game.snapshot.storedState = storedState;
  await game.act(who, action);
  expect(game.record('plant').view).toMatchObject({ round: { number: 2 }, sealed: [] });
  expect(game.snapshot.storedState.acceptances).toEqual({});
});

test('a sealed plan meets a walk-away on each goal, and every demand', async () => {
  const game = await newGame();
  await game.demand('plant', [{ on: 'output', max: 7 }]);
  await game.setWalkAway('office', 10);
  await game.setWalkAway('office', 45, 'office.service');
  await game.setWalkAway('plant', 10, 'plant.load');
  await expect(game.setWalkAway('plant', 1, 'office.margin')).rejects.toMatchObject({
    code: 'forbidden',
    field: 'goal',
  });
  expect(game.record('office').view.walkAways).toEqual({
    'office.margin': 10,
    'office.service': 45,
  });
  expect(planIn(game).values['office.service']).toBeLessThan(44);
  for (const party of ['office', 'plant']) await game.seal(party);
  const { point, values } = planIn(game, 'sealed');
  expect(values['office.margin']).toBeGreaterThan(10 - 1e-6);
  expect(values['office.service']).toBeGreaterThan(45 - 1e-6);
  expect(values['plant.load']).toBeLessThan(10 + 1e-6);
  expect(point.x + point.y).toBeLessThan(7 + 1e-6);
});

test('the history and the mail say what was asked for', async () => {
  const game = await newGame();
  await game.demand('plant', [LITTLE, { on: 'x - z', min: 1, max: 2 }]);
  await game.demand('plant', [ENOUGH], 'We need the work.');
  await game.prioritise('office', { 'office.service': 3 });
  await game.setAside('plant', 0, 'It is too much.');
  const { view, history } = game.record('office');
  const display = displayModelOf(view.problem, view.analysis);
  const plain = (text) => text.replace(/\s/g, ' ');
  const sentences = [
    'Plant (Plant manager) asked for Hours worked at most 4 h and x - z from 1 to 2.',
    'Plant (Plant manager) asked for Hours worked at least 11 h, and dropped their demand on x - z: “We need the work.”',
    'Office (Office manager) set their priorities to Margin 2, Service 3.',
    'Planning lead set aside the demand of Plant for Hours worked at least 11 h: “It is too much.”',
  ];
  expect(history.slice(-4).map((entry) => plain(sentenceOf(entry, display)))).toEqual(sentences);
  const { gist, lines } = newsOf(view, history.slice(-4), []);
  expect(gist).toBe('a demand was set aside');
  expect(lines.map(plain)).toEqual([
    expect.stringMatching(/^4 new rounds.*Your satisfaction/),
    ...sentences,
  ]);
});

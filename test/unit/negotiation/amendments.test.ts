import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { goalsIn } from '@/lib/problem/goals';
import { effectsOf } from '@/lib/negotiation/amendment/effects';
import { checkProblem, checkStoredProblem } from '@/lib/problem/check';
import { FACILITATOR, play, studyOf } from '../../support/play';
import { CONFIDENTIAL_PUMPS, PUMPS, pumpsWith } from '../../support/pumps';

const newGame = (problem = PUMPS, options = {}) => play(problem, { workshop: null, ...options });
const amend = (game, problem, reason) => game.act(FACILITATOR, { type: 'amend', problem, reason });
const FEWER_HOURS = pumpsWith(({ parameters }) => (parameters.line_hours = 150));

test('an amendment keeps seats and positions, clears acceptances, and leaves earlier rounds alone', async () => {
  const game = await newGame();
  await game.bid('plant', { overtime: [0, 20] });
  await game.act('office', { type: 'set-walk-away', value: 40000 });
  await game.act('plant', { type: 'propose', point: { pumps: 400, lease: 0, overtime: 0 } });
  await game.accept('office', 'balanced');
  const before = game.record('office');
  await amend(game, FEWER_HOURS, 'A press is out of service.');

  const { view, rounds } = game.record('office');
  expect(rounds.slice(0, -1)).toEqual(before.rounds);
  expect(view).toMatchObject({
    seats: before.view.seats,
    round: { number: 3, version: 1, bounds: { overtime: [0, 20] } },
    walkAways: { office: 40000 },
    latest: { changes: ['Line hours: 170 → 150'], reason: 'A press is out of service.' },
  });
  expect([view.acceptances, view.latest.dropped, view.acceptedBefore]).toEqual([{}, {}, undefined]);
  expect(view.round.proposals.at(-1).id).toBe('plan-plant');
  expect(view.analysis.parties[0].best).toBeLessThan(before.view.analysis.parties[0].best);
});

test('what no longer applies is dropped, and only its party is told', async () => {
  const game = await newGame();
  await game.bid('plant', { overtime: [0, 20] });
  await game.act('office', { type: 'set-walk-away', value: game.analysis.parties[0].best });
  await game.act('office', { type: 'propose', point: { pumps: 560, lease: 0, overtime: 0 } });
  await amend(game, {
    ...FEWER_HOURS,
    variables: PUMPS.variables.with(2, { ...PUMPS.variables[2], unit: 'shifts' }),
  });
  expect(game.snapshot.round.bounds).toEqual({});
  expect(game.record('office').view.latest.dropped).toEqual({
    office: { bounds: [], walkAway: true, plan: true },
  });
  expect(game.record('plant').view.latest.dropped).toEqual({
    plant: { bounds: ['Overtime'], walkAway: false, plan: false },
  });
  expect(game.record().view.latest.dropped).toEqual({});
});

test.each([
  [
    'a new party',
    ({ parties }) => parties.push({ id: 'depot', level: 'lower', minimize: 'pumps' }),
    /“depot” is new/,
  ],
  [
    'swapped levels',
    ({ parties }) => ([parties[0].level, parties[1].level] = ['lower', 'upper']),
    /another level/,
  ],
  [
    'a newly confidential objective',
    ({ parties }) => (parties[0].confidential = true),
    /confidential can’t be changed/,
  ],
  [
    'constraints that nothing meets',
    ({ constraints }) => constraints.push({ name: 'Orders', rule: 'pumps >= 2000' }),
    /Orders/,
  ],
  [
    'a misspelt parameter',
    ({ constraints }) => (constraints[0].rule = 'pumps <= line_huors'),
    /line_huors/,
  ],
])('%s changes nothing', async (_, change, message) => {
  const game = await newGame();
  const before = game.record();
  await expect(amend(game, pumpsWith(change))).rejects.toThrow(message);
  expect(game.record().history).toEqual(before.history);
  expect(game.record().view.problem).toEqual(before.view.problem);
});

describe('a number beside others', () => {
  const { problem: stored } = JSON.parse(
    readFileSync(new URL('../../fixtures/record-v1-old-numbers.json', import.meta.url), 'utf8'),
  );
  const withBudget = (problem, budget) => ({
    ...problem,
    constraints: problem.constraints.with(0, { name: 'Budget', rule: `budget <= ${budget}` }),
  });
  const oldGame = async () =>
    newGame({ ...(await studyOf(checkStoredProblem(stored))), problem: stored });

  test('is asked about where an amendment could move it by a thousand', async () => {
    const game = await oldGame();
    const { file } = checkStoredProblem(stored);
    await expect(amend(game, withBudget(file, '900.000'))).rejects.toThrow(/900000 or 900,/);
    await expect(amend(game, withBudget(stored, '900.000'))).rejects.toThrow(/ambiguous/);
    await expect(amend(game, withBudget(stored, '900000'))).rejects.toThrow(/ambiguous/);
  });

  test('stays as it is when another is amended, and an old problem isn’t asked for a min', async () => {
    const game = await oldGame();
    await amend(game, withBudget(checkStoredProblem(stored).file, '900000'));
    expect(game.record().view.latest.changes).toEqual(['Budget: 1000000 → 900000']);
    const { constraints, variables } = game.snapshot.negotiation.study.checked;
    expect([constraints[1].upper, variables[2].min]).toEqual([1500, 0]);
  });
});

describe('a change of formula or unit', () => {
  const WITH_ROLES = pumpsWith(({ parties }) => {
    parties[0].walkAway = 30000;
    parties[1].walkAway = 25000;
  });
  const withPlant = (problem, change) => ({
    ...problem,
    parties: problem.parties.with(1, { ...problem.parties[1], ...change }),
  });
  const IN_THOUSANDS = { minimize: '0.002 overtime^2 + 0.03 pumps', unit: 'k€' };

  test.each([
    ['both', IN_THOUSANDS],
    ['the formula', { minimize: IN_THOUSANDS.minimize }],
    ['the unit', { unit: '$' }],
  ])('of %s takes that party’s walk-aways, and no other’s', async (_, change) => {
    const game = await newGame(WITH_ROLES);
    await game.act('plant', { type: 'set-walk-away', value: 20000 });
    await game.act('office', { type: 'set-walk-away', value: 35000 });
    await amend(game, withPlant(game.record().view.problem, change));
    const { negotiation } = game.snapshot;
    expect(['office', 'plant'].map((party) => game.record(party).view.walkAways)).toEqual([
      { office: 35000 },
      {},
    ]);
    expect(negotiation.study.problem.parties.map(({ walkAway }) => walkAway)).toEqual([
      30000,
      undefined,
    ]);
    expect(game.record('plant').view.latest.dropped.plant.walkAway).toBe(true);
  });

  test('relabels no column of an export', async () => {
    const game = await newGame();
    await amend(game, withPlant(PUMPS, IN_THOUSANDS));
    const [headings] = (await game.export('csv')).toString().split('\n');
    expect(headings).toContain('Outcome: Plant (€ or k€, by version)');
    expect(headings).toContain('Outcome: Head office (€)');
  });

  test('of a decision takes its hidden preferred bounds', async () => {
    const problem = pumpsWith(({ variables }) => (variables[2].prefer = [5, 20]));
    const game = await newGame(problem, { privateBounds: true });
    await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-0' });
    const sent = structuredClone(game.record('office').view.problem);
    sent.variables[2].unit = 'shifts';
    await game.act('office', { type: 'amend', problem: sent });
    expect(game.snapshot.negotiation.study.problem.variables[2].prefer).toBeUndefined();
  });
});

describe('a confidential objective', () => {
  const setObjective = (minimize) => ({ type: 'set-objective', minimize });
  const objectiveIn = (game) => game.record('plant').view.problem.parties[1].minimize;

  test('is replaced by its holder, and survives the facilitator’s amendments unseen', async () => {
    const game = await newGame(CONFIDENTIAL_PUMPS);
    await game.act('plant', setObjective('3.77 overtime^2 + 31 pumps'));
    expect(game.record().view.latest).toMatchObject({
      type: 'amended',
      objectiveOf: 'plant',
      changes: [],
    });
    await amend(game, { ...game.record().view.problem, parameters: FEWER_HOURS.parameters });
    await amend(game, CONFIDENTIAL_PUMPS);
    expect(objectiveIn(game)).toBe('3.77 overtime^2 + 31 pumps');
    expect(JSON.stringify([game.record(), game.record('office')])).not.toContain('3.77 overtime');
  });

  test('can’t be changed by anyone else, directly or through a parameter', async () => {
    const problem = { ...CONFIDENTIAL_PUMPS, parameters: { ...PUMPS.parameters, unit_cost: 30 } };
    problem.parties = problem.parties.with(1, {
      ...problem.parties[1],
      minimize: '2 overtime^2 + unit_cost pumps',
    });
    const game = await newGame(problem);
    expect(game.record().view.problem.parameters).toEqual(PUMPS.parameters);
    await expect(amend(game, CONFIDENTIAL_PUMPS)).rejects.toMatchObject({ code: 'forbidden' });
    await expect(
      amend(game, { ...problem, parameters: { ...problem.parameters, unit_cost: 1 } }),
    ).rejects.toMatchObject({ code: 'forbidden' });
    await expect(game.act('office', setObjective('pumps'))).rejects.toMatchObject({
      code: 'forbidden',
    });
    expect(game.snapshot.round.number).toBe(0);
  });

  test('that is left empty keeps its author’s direction and walk-away for its holder', async () => {
    const role = { confidential: true, minimize: '', walkAway: 25000 };
    const game = await newGame(pumpsWith(({ parties }) => Object.assign(parties[1], role)));
    const me = () => goalsIn(game.record('plant').view.problem)[1];
    await amend(game, game.record().view.problem);
    expect(me()).toMatchObject({ sense: 'minimize', formula: '' });
    await game.act('plant', setObjective('30 pumps'));
    expect(me().walkAway).toBe(25000);
  });

  test('can be left for its holder to enter', async () => {
    const game = await newGame(
      pumpsWith(({ parties }) =>
        Object.assign(parties[1], { confidential: true, minimize: undefined }),
      ),
    );
    expect(game.record('office').view.analysis.parties[1].hidden.entered).toBe(false);
    await game.act('plant', setObjective('2 overtime^2 + 30 pumps'));
    const [entered, written] = [game, await newGame(CONFIDENTIAL_PUMPS)].map(
      (each) => each.record('office').view,
    );
    expect(entered.round.proposals).toEqual(written.round.proposals);
    expect(entered.analysis).toEqual(written.analysis);
  });
});

test.each([
  [
    ({ constraints }) => (constraints[0].rule = constraints[0].rule.replace('60', '75')),
    ['Line: 60 lease → 75 lease'],
  ],
  [({ variables }) => (variables[0].max = 850), ['Pumps, at most: 900 → 850']],
  [({ variables }) => (variables[1].owner = 'plant'), ['Lease, decided by: Head office → Plant']],
  [
    ({ parties }) => (parties[1].minimize = '2 overtime^2 + 33 pumps'),
    ['Objective of Plant: 30 pumps → 33 pumps'],
  ],
  [
    ({ constraints }) => constraints.unshift({ name: 'Orders', rule: 'pumps >= 350' }),
    ['New constraint Orders: pumps >= 350'],
  ],
  [({ constraints }) => constraints.pop(), ['Constraint removed: Line']],
  [
    ({ variables }) => variables.push({ name: 'temps', owner: 'plant', max: 3 }),
    ['New decision: temps'],
  ],
  [() => {}, []],
])('change %# is put in words', (change, words) => {
  expect(effectsOf(checkProblem(PUMPS).file, checkProblem(pumpsWith(change)).file).changes).toEqual(
    words,
  );
});

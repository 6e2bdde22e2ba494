import { describe, expect, test } from 'vitest';
import { describeChanges } from '@/lib/negotiation/amendment/changes';
import { checkProblem } from '@/lib/problem/check';
import { FACILITATOR, play } from '../../support/play';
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
    round: { number: 4, version: 1, bounds: { overtime: [0, 20] }, walkAways: { office: 40000 } },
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
  expect(describeChanges(checkProblem(PUMPS).file, checkProblem(pumpsWith(change)).file)).toEqual(
    words,
  );
});

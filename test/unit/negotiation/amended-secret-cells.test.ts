import { describe, expect, test } from 'vitest';
import { withSuggestedDemands } from '@/lib/negotiation/amendment/kept-demands';
import { checkProblem } from '@/lib/problem/check';
import { goalsIn } from '@/lib/problem/goals';
import { withMembersRenamed, withNames } from '@/lib/problem/rename';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { amend, changed, previewOf, viewOf } from '../../support/amending';
import { FACILITATOR, play, studyOf } from '../../support/play';
import { PLANT_IDS, PLANT_SECRETS, secretPlants } from '../../support/secret-plants';

const FILE = secretPlants();
const study = await studyOf(checkProblem(FILE), { searchNoDeal: false });
const newGame = (input = study) =>
  play(input, { workshop: null, searchNoDeal: false, privateBounds: true });
const stored = (game) => game.snapshot.negotiation.study.problem;
const lastEntry = (game) => game.history.at(-1);

const handOver = (game, seat) =>
  game.act(FACILITATOR, { type: 'hand-over', personId: game.snapshot.storedState.seats[seat].id });

/** Lille's holder facilitates, and didn't write the problem. */
async function ledByLille(input) {
  const game = await newGame(input);
  await handOver(game, 'lille');
  return game;
}

/** Each has its own secrets and no other's, in its view, its history and its rounds. */
function expectNothingLeaked(game) {
  for (const who of ['office', 'lille', 'turin']) {
    const text = JSON.stringify(game.record(who));
    const others = Object.entries(PLANT_SECRETS).flatMap(([id, all]) => (id === who ? [] : all));
    expect(others.filter((figure) => text.includes(figure))).toEqual([]);
  }
}

async function expectToVerify(game, ...members) {
  for (const who of members)
    expect(await verifyRecord(readRecordFile(await game.export('json', who)))).toMatchObject({
      ok: true,
    });
}

function withMarch({ sets, parameters }) {
  sets.month.push('mar');
  parameters.orders.values = [12, 15, 14];
}

describe('an amendment by someone who sees no secret', () => {
  test('leaves every secret as it was written', async () => {
    const game = await newGame();
    await amend(game, (it) => void (it.parameters.capacity.values[0] = 8));
    const { parameters, parties, measures } = study.problem;
    expect(stored(game)).toMatchObject({ parties, measures });
    expect(stored(game).parameters).toEqual({
      ...parameters,
      capacity: { over: ['plant'], values: [8, 7, 5] },
    });
    expect(lastEntry(game).changes).toEqual(['Capacity, Lille: 9 → 8']);
    expect(lastEntry(game).privateChanges).toBeUndefined();
  });

  test('keeps each hidden figure with its member, through new names and a new order', async () => {
    const game = await newGame();
    await amend(game, (it) => {
      it.parameters.orders.values = { jan: 12, feb: 15 };
      it.sets.month.reverse();
    });
    await amend(game, (it) => {
      const renamed = withMembersRenamed(it, 'month', new Map([['jan', 'january']]));
      return withNames(
        renamed,
        new Map([
          ['month', 'period'],
          ['make', 'wage'],
        ]),
      );
    });
    const { checked } = game.snapshot.negotiation.study;
    const payroll = checked.goals.find(({ id }) => id === 'turin').objective.ratio.numerator;
    expect(
      payroll.linear.map((it) => [checked.variables[it.variable].name, it.coefficient / 1.25]),
    ).toEqual([
      ['wage[turin,feb]', 2_444_053],
      ['wage[turin,january]', 2_333_041],
    ]);
    expectNothingLeaked(game);
    await expectToVerify(game, 'turin');
  });

  test('gives a new member a hidden table’s default, and tells each holder so', async () => {
    const game = await newGame();
    await amend(
      game,
      (it) =>
        void (withMarch(it), (it.constraints[0].rule = '4 <= sum(make, plant) - stock <= orders')),
    );
    expect(lastEntry(game).privateChanges.turin[0]).toMatch(/^Wage, Turin, mar: none → 3.555.067$/);
  });

  test('can’t add a member for which a hidden table has no figure, unless its author sends one', async () => {
    const complete = changed(FILE, ({ parameters: { wage } }) => {
      wage.values.leeds = [wage.default, wage.default];
      delete wage.default;
    });
    const game = await newGame(complete);
    await expect(amend(game, withMarch)).rejects.toThrow('no figure in “wage” for Lille, mar');
    const other = await newGame(game.snapshot.negotiation.study);
    await handOver(other, 'office');
    const refusal = await amend(other, withMarch, 'office').catch(({ message }) => message);
    expect(refusal).toContain('would have none for a new one');
    expect(refusal).not.toContain('wage');

    const whole = changed(complete, (it) => {
      withMarch(it);
      for (const row of Object.values(it.parameters.wage.values)) row.push(77);
    });
    await game.act(FACILITATOR, { type: 'amend', problem: whole });
    expect(lastEntry(game).changes).toEqual(['Month, member added: mar']);
    expect(lastEntry(game).privateChanges.turin).toEqual(['Wage, Turin, mar: none → 77']);
    expect(lastEntry(game).privateChanges.office).toBeUndefined();
    expectNothingLeaked(game);
    whole.parameters.wage.values.turin[0] = 5;
    await expect(game.act(FACILITATOR, { type: 'amend', problem: whole })).rejects.toThrow(
      'hidden from you',
    );
  });

  test('that takes a hidden table’s name doesn’t get its figures', async () => {
    const game = await newGame();
    await handOver(game, 'office');
    await amend(
      game,
      (it) => {
        it.parameters.wage = { over: ['plant'], values: { lille: 1 }, default: 2 };
        it.measures.push({ name: 'probe', formula: 'sum(wage * output)' });
      },
      'office',
    );
    expect(viewOf(game, 'turin').analysis.parties[3].best).toBe(study.analysis.parties[3].best);
    expectNothingLeaked(game);
  });
});

describe('a member of a confidential set', () => {
  test('changes its own cell, and others hear only that its objective changed', async () => {
    const game = await ledByLille();
    const change = (it) => void (it.parameters.wage.values.lille[0] = 1_000_003);
    const told = ['The confidential objective of Lille was changed'];
    expect(previewOf(game, change, 'lille')).toEqual({ changes: told, losses: [] });
    await amend(game, change, 'lille');
    expect(lastEntry(game).changes).toEqual(told);
    expect(Object.keys(lastEntry(game).privateChanges)).toEqual(['lille']);
    expect(lastEntry(game).privateChanges.lille[0]).toMatch(
      /^Wage, Lille, jan: 1.111.013 → 1.000.003$/,
    );
    const expected = changed(
      study.problem,
      (it) => void (it.parameters.wage.values.lille[0] = 1_000_003),
    );
    expect(stored(game).parties).toEqual(expected.parties);
    expect(stored(game).parameters.wage).toEqual(expected.parameters.wage);
    expectNothingLeaked(game);
    await expectToVerify(game, 'lille', 'turin');
  });

  test.each([
    [
      'sets a sibling’s cell',
      (it) => void (it.parameters.wage.values.turin = { jan: 2_333_041 }),
      'hidden from you',
    ],
    ['gives a default', (it) => void (it.parameters.wage.default = 1), 'hidden from you'],
    [
      'reads a sibling’s cell in a rule',
      (it) => void it.constraints.push({ rule: 'sum(wage * make) <= 1e12' }),
      'no value',
    ],
    [
      'watches a sibling’s cell',
      (it) => void it.measures.push({ name: 'probe', formula: 'wage[turin]' }),
      'no figure',
    ],
    [
      'opens the shared measure',
      (it) => void delete it.measures[1].owner,
      'Everyone sees an open measure',
    ],
    [
      'rewrites the shared measure',
      (it) => void (it.measures[1].formula = 'output'),
      'can’t add or change it',
    ],
    [
      'rewrites the shared objective',
      (_, __, ___, plant) => void (plant.minimize = 'output'),
      'only its holder',
    ],
    [
      'hands a sibling’s cell to another',
      (it) => void (it.parameters.rate = 'wage + previous(wage, plant, 0)'),
      'private figure of another member',
    ],
  ])('is refused if it %s', async (_, change, message) => {
    await expect(amend(await ledByLille(), change, 'lille')).rejects.toThrow(message);
  });

  test('can’t have one sibling’s hidden goal read another’s cell', async () => {
    const game = await ledByLille(
      changed(FILE, (it, _, __, plant) => {
        plant.minimize = it.measures.pop().formula;
        delete plant.worst;
        delete plant.walkAway;
      }),
    );
    const change = (it) => void (it.parameters.rate = 'wage + previous(wage, plant, 0)');
    await expect(amend(game, change, 'lille')).rejects.toThrow('another’s secret');
  });

  test('replaces its own objective alone, which outlasts later amendments', async () => {
    const game = await newGame();
    const enter = (minimize) => game.act('turin', { type: 'set-objective', minimize });
    await expect(enter('sum(wage[lille] * make, month)')).rejects.toThrow('no value');
    await enter('payroll + 123457 * make[jan]');
    const goals = (problem) =>
      goalsIn(problem)
        .slice(2)
        .map(({ formula, worst, walkAway }) => [formula, worst, walkAway]);
    const [lille, , leeds] = goals(study.problem);
    const expected = [lille, ['payroll + 123457 * make[jan]', undefined, undefined], leeds];
    expect(goals(stored(game))).toEqual(expected);

    await amend(game, (_, __, ___, plant) => void (plant.weight = 2));
    expect(lastEntry(game).changes).toEqual(['Weight of each plant: 1 → 2']);
    await amend(game, (it) => void it.parties.pop());
    expect(goals(stored(game))).toEqual(expected);
    expect(JSON.stringify(game.record('lille'))).not.toContain('123457');
    expectNothingLeaked(game);
    await expectToVerify(game, 'lille', 'turin');
  });

  test('alone loses a stated worst that it can no longer better', async () => {
    const game = await newGame();
    await amend(game, (it) => {
      it.parameters.capacity.values[2] = 20;
      it.constraints.push({ rule: 'output[leeds] >= 16' });
    });
    expect(
      goalsIn(stored(game))
        .slice(2)
        .map(({ worst }) => worst),
    ).toEqual([31_666_079, 52_777_081, undefined]);
    expect(Object.keys(lastEntry(game).privateChanges)).toEqual(['leeds']);
  });

  test('may use its own suggested figure in a private demand, and no sibling’s', async () => {
    const game = await newGame();
    await game.demand('lille', [{ on: 'least * output', max: 9e9 }]);
    await expect(game.demand('lille', [{ on: 'least[turin] * output', max: 9e9 }])).rejects.toThrow(
      'no value',
    );
    await expect(
      game.demand('lille', [{ on: 'least * output + stock', max: 9e9 }]),
    ).rejects.toThrow('“least”');
    await amend(game, (it) => void (it.title = 'Plants'));
    expect(viewOf(game, 'lille').round.demands.lille).toHaveLength(1);
    expectNothingLeaked(game);
  });
});

test('walk-aways that go with an objective take their table with them', async () => {
  const open = changed(FILE, (it, _, __, plant) => {
    it.measures.pop();
    it.parameters = {
      capacity: it.parameters.capacity,
      orders: it.parameters.orders,
      limit: it.parameters.limit,
    };
    it.parties[2] = {
      each: 'plant',
      reportsTo: 'division',
      minimize: '1e7 output',
      walkAway: plant.walkAway,
    };
  });
  const game = await newGame(open);
  await amend(game, (_, __, ___, plant) => void (plant.minimize = '2e7 output'));
  expect(stored(game).parties).toHaveLength(3);
  expect(Object.keys(stored(game).parameters)).toEqual(['capacity', 'orders']);
  expectNothingLeaked(game);
});

test('a suggested demand comes back in a later negotiation with the figures that only it uses', () => {
  const { sets, variables, constraints, parameters } = study.problem;
  const later = checkProblem({
    ...{ title: 'Next year', sets, variables, constraints, measures: [FILE.measures[0]] },
    parameters: { capacity: parameters.capacity, orders: parameters.orders },
    parties: FILE.parties.with(2, { each: 'plant', reportsTo: 'division', maximize: 'output' }),
  }).file;
  const next = checkProblem(withSuggestedDemands(study.problem, later, PLANT_IDS)).file;
  expect(next.parties[2].demands).toEqual(FILE.parties[2].demands);
  expect(next.parameters).toEqual({ ...later.parameters, least: parameters.least });
});

import { describe, expect, test } from 'vitest';
import { effectsOf } from '@/lib/negotiation/amendment/effects';
import { withRolesAsTheyWere } from '@/lib/negotiation/negotiate-again';
import { withoutObjectives } from '@/lib/negotiation/privacy/problem';
import { checkProblem } from '@/lib/problem/check';
import { withNames } from '@/lib/problem/rename';
import { writtenOut } from '@/lib/problem/written-out';
import { amend, changed, previewOf, viewOf } from '../../support/amending';
import { FACILITATOR, play, studyOf } from '../../support/play';
import { SEVERAL_GOALS } from '../../support/several-goals';

const renaming = (problem, names) => withNames(problem, new Map(Object.entries(names)));
const fileOf = (problem) => checkProblem(problem).file;

/** Linear goals solve quickly, and nothing here depends on their shape. */
const OPEN = changed(SEVERAL_GOALS, (_, office, plant) => {
  plant.goals[0].minimize = 'wages + 2 x - 7 y';
  office.demands = [{ on: 'output', min: 2 }];
});
const SECRET = changed(OPEN, (_, __, plant) => {
  plant.confidential = true;
  plant.goals[1].minimize = 'hours - x';
  Object.assign(plant.goals[0], { target: -13.25, worst: 21.75 });
});

const newGame = (problem, options) =>
  play(problem, { workshop: null, searchNoDeal: false, ...options });

test.each([
  [
    (_, office) => void office.goals.push({ id: 'stock', minimize: 'z', weight: 3, worst: 4 }),
    ['New goal Office: stock (minimise z, weight 3, worst 4)'],
  ],
  [(_, office) => void office.goals.pop(), ['Goal removed: Office: Service']],
  [(_, office) => void office.goals.reverse(), []],
  [
    (_, office) => void Object.assign(office.goals[0], { id: 'profit', name: 'Profit' }),
    ['Goal renamed: Office: Margin → Office: Profit'],
  ],
  [
    (_, office) => void (office.goals[0].id = 'profit'),
    ['Id of Office: Margin: office.margin → office.profit'],
  ],
  [
    (_, office) => void Object.assign(office.goals[1], { weight: 4, target: 55, worst: 5 }),
    [
      'Weight of Office: Service: 1 → 4',
      'Target of Office: Service: 60 → 55',
      'Worst of Office: Service: 0 → 5',
    ],
  ],
  [(_, __, plant) => void (plant.weight = 3), ['Weight of Plant: 1 → 3']],
  [({ measures }) => void (measures[0].formula = 'rate y + 2 z'), ['Hours worked: z → 2 z']],
  [
    ({ measures }) => void measures.push({ name: 'gap', formula: 'x - y' }),
    ['New measure gap: x - y'],
  ],
  [(problem) => renaming(problem, { wages: 'pay' }), ['Measure renamed: wages → pay']],
  [
    (problem) => renaming(problem, { hours: 'output', output: 'hours' }),
    ['Measure renamed: hours → output', 'Measure renamed: output → hours'],
  ],
  [
    (problem) => renaming(problem, { wages: 'pay', wage: 'tariff', z: 'temps' }),
    [
      'Parameter renamed: wage → tariff',
      'Measure renamed: wages → pay',
      'Decision renamed: z → temps',
    ],
  ],
  [
    ({ measures }, office) => void (measures.splice(1, 1), delete office.demands),
    ['Measure removed: Output', 'Suggested demand of Office removed: output at least 2'],
  ],
  [
    (_, office) =>
      void (office.demands = [
        { on: 'y + x', min: 3 },
        { on: 'z', min: 1, max: 2 },
      ]),
    [
      'Suggested demand of Office on y + x, at least: 2 → 3',
      'New suggested demand of Office: z at least 1 and at most 2',
    ],
  ],
])('change %# is told as what it is', (change, words) => {
  expect(effectsOf(fileOf(OPEN), fileOf(changed(OPEN, change))).changes).toEqual(words);
});

test('under private bounds, only its party hears of a suggested demand', () => {
  const after = changed(OPEN, (_, office) => void (office.demands[0].min = 3));
  expect(effectsOf(fileOf(OPEN), fileOf(after), { privateBounds: true })).toMatchObject({
    changes: [],
    privateChanges: { office: ['Suggested demand of Office on output, at least: 2 → 3'] },
  });
});

test.each([
  ['a goal', (text) => (_, office) => void (office.goals[0].maximize = `${text} x + y`)],
  [
    'a measure',
    (text) =>
      ({ measures }) =>
        void (measures[1].formula = `${text} x + y`),
  ],
])('a number in %s that could be a thousand times off is asked about', async (_, writing) => {
  const game = await newGame(changed(OPEN, writing('1500')));
  await expect(amend(game, writing('1.600'))).rejects.toThrow(/1600 or 1\.6/);
});

describe('positions', () => {
  async function gameWithPositions(problem = OPEN, options) {
    const game = await newGame(problem, options);
    await game.demand('office', [{ on: 'output', min: 3 }]);
    await game.demand('plant', [
      { on: 'hours', max: 9 },
      { on: 'x / (y + 1)', max: 4 },
    ]);
    await game.prioritise('plant', { 'plant.load': 5 });
    await game.setWalkAway('plant', 11, 'plant.load');
    await game.setWalkAway('office', 20, 'office.service');
    return game;
  }

  test('follow new names, and give the same plan', async () => {
    const game = await gameWithPositions();
    await game.act('plant', { type: 'propose', point: { x: 2, y: 3, z: 0 } });
    const before = game.snapshot.round.proposals;
    await amend(game, (problem, _, plant) => {
      Object.assign(plant.goals[1], { id: 'work', name: 'Work' });
      return renaming(problem, { hours: 'worked', x: 'lease' });
    });
    const { round, walkAways, latest } = viewOf(game, 'plant');
    expect([round.demands, round.priorities, walkAways, latest.dropped]).toEqual([
      {
        office: [{ on: 'output', min: 3 }],
        plant: [
          { on: 'worked', max: 9 },
          { on: 'lease / (y + 1)', max: 4 },
        ],
      },
      { 'plant.work': 5 },
      { 'plant.work': 11 },
      {},
    ]);
    expect(latest.renamedGoals).toEqual({ 'plant.load': 'plant.work' });
    const figures = (plans) => plans.map(({ id, partyMemberships }) => [id, partyMemberships]);
    expect(figures(round.proposals)).toEqual(figures(before));
  });

  test('never pass to another goal that takes an id over', async () => {
    const game = await gameWithPositions();
    await game.setWalkAway('plant', 7, 'plant.cost');
    await amend(game, (_, __, plant) => void plant.goals.shift());
    expect(viewOf(game, 'plant').latest.dropped.plant).toMatchObject({ walkAways: ['Unit cost'] });
    await amend(game, (_, __, plant) => void (plant.goals[0].id = 'cost'));
    await amend(game, (_, __, plant) => void plant.goals.push({ id: 'load', minimize: 'z' }));
    expect(viewOf(game, 'plant')).toMatchObject({ latest: { dropped: {} } });
    expect(viewOf(game, 'plant').walkAways).toEqual({ 'plant.cost': 11 });
    expect(game.snapshot.round.priorities).toEqual({ 'plant.cost': 5 });

    await game.setWalkAway('plant', 10, 'plant.cost');
    await game.setWalkAway('plant', 3, 'plant.load');
    await amend(game, (_, __, plant) => {
      delete plant.goals;
      plant.minimize = 'hours';
    });
    expect(viewOf(game, 'plant').walkAways).toEqual({ plant: 10 });
  });

  test('go with the meaning of a measure, as the preview says', async () => {
    const game = await gameWithPositions();
    const change = ({ measures }) => void (measures[0].formula = '60 (rate y + z)');
    expect(previewOf(game, change).losses).toEqual([
      'The demand of Plant: hours at most 9',
      'Any walk-away of Plant: Load',
    ]);
    await amend(game, change);
    expect(viewOf(game, 'plant').latest.dropped).toEqual({
      plant: {
        bounds: [],
        demands: [{ on: 'hours', max: 9 }],
        walkAway: true,
        walkAways: ['Load'],
        plan: false,
      },
    });
    expect(game.snapshot.round.demands.plant).toEqual([{ on: 'x / (y + 1)', max: 4 }]);
    expect(viewOf(game, 'office').walkAways).toEqual({ 'office.service': 20 });
  });

  test('keep a walk-away that is past the target but within reach', async () => {
    const game = await gameWithPositions();
    await game.setWalkAway('office', 70, 'office.service');
    await amend(game, ({ variables }) => void (variables[2].max = 3));
    expect(viewOf(game, 'office').walkAways).toEqual({ 'office.service': 70 });
    await amend(game, ({ variables }) => void (variables[2].max = 1));
    expect(viewOf(game, 'office').walkAways).toEqual({});
  });

  test('can’t block an amendment under which a demand’s divisor turns negative', async () => {
    const game = await gameWithPositions();
    await amend(game, ({ variables }) => void (variables[1].min = -2));
    expect(game.snapshot.round.demands.plant).toEqual([{ on: 'hours', max: 9 }]);
    expect(viewOf(game, 'plant').latest.dropped.plant.demands).toEqual([
      { on: 'x / (y + 1)', max: 4 },
    ]);
  });

  test('lose priorities that a new goal would dwarf', async () => {
    const game = await newGame(OPEN);
    await game.prioritise('plant', { 'plant.cost': 1e-9, 'plant.load': 2e-9 });
    const change = (_, __, plant) => void plant.goals.push({ id: 'temps', minimize: 'z' });
    expect(previewOf(game, change).losses).toEqual(['The priorities of Plant']);
    await amend(game, change);
    const { round, latest } = viewOf(game, 'plant');
    expect([round.priorities, latest.dropped.plant.priorities]).toEqual([{}, true]);
  });

  test('lose a private demand that would otherwise be shown', async () => {
    const game = await newGame(OPEN, { privateBounds: true });
    await game.demand('plant', [{ on: 'y + z', max: 7.375 }]);
    await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-0' });
    await amend(game, ({ variables }) => void (variables[2].owner = 'office'), 'office');
    expect(viewOf(game, 'plant').latest.dropped.plant.demands).toHaveLength(1);
    expect(JSON.stringify(game.record('office'))).not.toContain('7.375');
  });
});

describe('a confidential party', () => {
  const plantOf = (game) => viewOf(game, 'plant').problem.parties[1];
  const SECRETS = /\bwages?\b|13\.25|21\.75/;

  test('keeps its goals, levels and measures through an amendment by someone who can’t see them', async () => {
    const game = await newGame(SECRET);
    await game.setWalkAway('plant', 7, 'plant.cost');
    await amend(game, (problem, _, plant) => {
      plant.goals.reverse()[1].id = 'unit';
      plant.goals.push({ id: 'temps' });
      return renaming(problem, { hours: 'worked', y: 'pumps' });
    });
    expect(plantOf(game).goals).toMatchObject([
      { id: 'load', minimize: 'worked - x' },
      { id: 'unit', minimize: 'wages + 2 x - 7 pumps', target: -13.25, worst: 21.75 },
      { id: 'temps' },
    ]);
    expect(viewOf(game, 'plant').walkAways).toEqual({ 'plant.unit': 7 });
    expect(viewOf(game).latest.changes).toEqual([
      'Id of Plant: Unit cost: plant.cost → plant.unit',
      'New goal Plant: temps (confidential)',
      'Measure renamed: hours → worked',
      'Decision renamed: y → pumps',
    ]);
    expect(JSON.stringify([game.record(), game.record('office')])).not.toMatch(SECRETS);
  });

  test('keeps what it entered when the author sends the first file again', async () => {
    const game = await newGame(SECRET);
    await game.act('plant', { type: 'set-objective', goal: 'plant.load', minimize: 'wages - x' });
    const { problem } = viewOf(game, 'plant');
    await game.act(FACILITATOR, { type: 'amend', problem: SECRET });
    expect(viewOf(game, 'plant')).toMatchObject({ problem, latest: { changes: [] } });
    expect(viewOf(game, 'plant').latest.privateChanges).toBeUndefined();
  });

  test('is not found out by a guess at its names, or by removing a measure that it uses', async () => {
    const game = await newGame(SECRET);
    const best = () => viewOf(game, 'plant').analysis.parties[1].goals.map((goal) => goal.best);
    const before = best();
    await game.setWalkAway('plant', 11, 'plant.load');
    await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-0' });
    const guess = ({ measures, parameters }) => {
      measures[0] = { name: 'wages', formula: 'wage x' };
      parameters.wage = 99;
    };
    await amend(game, guess, 'office');
    expect(best()).toEqual(before);
    expect(viewOf(game, 'plant').walkAways).toEqual({ 'plant.load': 11 });
    const { problem, latest } = viewOf(game, 'office');
    expect(problem.measures.map(({ name }) => name)).toEqual(['wages', 'output']);
    expect(latest.changes).toEqual([
      'Wage: none → 99',
      'Rate: 2 → none',
      'New measure wages: wage x',
      'Measure removed: Hours worked',
    ]);
  });

  test.each([
    ['a formula', (_, __, plant) => void (plant.goals[1].minimize = 'z')],
    ['levels', (_, __, plant) => void (plant.goals[1].worst = 30)],
    [
      'a measure',
      ({ measures }) => void measures.push({ name: 'w', formula: 'z', owner: 'plant' }),
    ],
  ])('can’t be given %s by anyone else', async (_, change) => {
    await expect(amend(await newGame(SECRET), change)).rejects.toMatchObject({ code: 'forbidden' });
  });

  test('is alone told that its stated worst can no longer be bettered', async () => {
    const game = await newGame(SECRET);
    await amend(game, ({ variables }) => void Object.assign(variables[2], { min: 20, max: 30 }));
    expect(viewOf(game, 'plant').latest.privateChanges.plant).toEqual([
      'Target of Plant: Unit cost: −13.25 → none',
      'Worst of Plant: Unit cost: 21.75 → none',
    ]);
    expect(JSON.stringify(game.record())).not.toMatch(SECRETS);
  });

  test('gains nothing by shifting or scaling its objective', async () => {
    const game = await newGame(SECRET);
    const balancedUnder = async (minimize) => {
      await game.act('plant', { type: 'set-objective', goal: 'plant.cost', minimize });
      return game.snapshot.round.proposals.find(({ id }) => id === 'balanced').point;
    };
    await balancedUnder('2 x + wages - 7 y');
    expect(plantOf(game).goals[0].worst).toBe(21.75);
    // Its best would be 21.5, a hair from the stated worst.
    const shifted = await balancedUnder('wages + 2 x - 7 y + 36.5');
    expect(plantOf(game).goals[0]).toEqual({
      id: 'cost',
      name: 'Unit cost',
      minimize: 'wages + 2 x - 7 y + 36.5',
    });
    const scaled = await balancedUnder('1000 (wages + 2 x - 7 y)');
    for (const name of ['x', 'y', 'z']) expect(scaled[name]).toBeCloseTo(shifted[name], 5);
    expect(plantOf(game).goals[1]).toEqual(SECRET.parties[1].goals[1]);
  });

  test.each([
    [
      (_, __, plant) => void (plant.goals[0].worst = -12.5),
      'The confidential target or worst of Plant: Unit cost was changed',
    ],
    [
      ({ measures }) => void (measures[2].formula = 'wage y + 4 z'),
      'The confidential objective of Plant: Unit cost was changed',
    ],
    [
      ({ parameters }) => void (parameters.wage = 5),
      'The confidential objective of Plant: Unit cost was changed',
    ],
    [(_, __, plant) => void (plant.weight = 2), 'Weight of Plant: 1 → 2'],
  ])('can’t help itself unseen as facilitator: %#', async (change, line) => {
    const game = await newGame(SECRET);
    await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-1' });
    await amend(game, change, 'plant');
    expect(viewOf(game, 'office').latest.changes).toEqual([line]);
  });
});

test('negotiating again brings back each goal’s walk-away and the suggested demands that were hidden', async () => {
  const roles = changed(OPEN, (_, __, plant) => {
    plant.goals[0].walkAway = 9;
    plant.goals[1].walkAway = 11;
    plant.demands = [{ on: 'hours', max: 9 }];
  });
  const game = await newGame(roles, { privateBounds: true });
  await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-0' });
  const { problem, you } = viewOf(game, 'office');
  const next = changed(renaming(problem, { hours: 'worked' }), (_, __, plant) => {
    plant.goals[0].minimize = 'wages';
    plant.goals[1].id = 'work';
  });
  const study = await studyOf(checkProblem(next), { searchNoDeal: false });
  const plantIn = (returners, privateBounds) =>
    withRolesAsTheyWere(study, { ...game.snapshot, role: you }, returners, privateBounds)
      .parties[1];

  const { goals, demands } = plantIn([{ place: 'plant' }], true);
  expect(goals.map(({ walkAway }) => walkAway)).toEqual([undefined, 11]);
  expect(demands).toEqual([{ on: 'worked', max: 9 }]);
  expect(plantIn([{ place: 'plant' }], false).demands).toBeUndefined();
  expect(plantIn([], true)).toEqual(study.problem.parties[1]);
});

test('an earlier confidential objective is offered with its private measures written out', () => {
  const earlier = changed(SECRET, ({ measures }) => {
    measures.push({ name: 'bill', formula: 'wages + hours', owner: 'plant' });
  });
  const again = withoutObjectives(earlier, ['plant']);
  expect(writtenOut('2bill^2 - max(wages, x)', earlier, again)).toBe(
    '2((4.5 * y + 3 z) + hours)^2 - max((4.5 * y + 3 z), x)',
  );
});

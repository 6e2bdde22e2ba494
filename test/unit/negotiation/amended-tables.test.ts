import { describe, expect, test } from 'vitest';
import { withTodaysPlan } from '@/lib/negotiation/amendment/agreed-as-today';
import { effectsOf } from '@/lib/negotiation/amendment/effects';
import { checkProblem } from '@/lib/problem/check';
import { withMembersRenamed, withNames } from '@/lib/problem/rename';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { amend, changed, previewOf, viewOf } from '../../support/amending';
import { PLANTS } from '../../support/plants';
import { FACILITATOR, play, studyOf } from '../../support/play';

const fileOf = (problem) => checkProblem(problem).file;
const renaming = (problem, names) => withNames(problem, new Map(Object.entries(names)));
const renamingIn = (problem, set, ids) =>
  withMembersRenamed(problem, set, new Map(Object.entries(ids)));
const study = await studyOf(checkProblem(PLANTS), { searchNoDeal: false });
const newGame = (options) => play(study, { workshop: null, searchNoDeal: false, ...options });
const verify = async (game, who) => verifyRecord(readRecordFile(await game.export('json', who)));

function withGasket({ sets, parameters: { hours, margin, forecast } }) {
  sets.product.gasket = 'Gasket';
  hours.values.gasket = 0.5;
  margin.values.gasket = 10;
  forecast.values.gasket = [40, 40, 40];
}

/** January goes, and April comes. */
function aMonthOn({ sets, parameters: { forecast } }) {
  sets.month = ['feb', 'mar', 'apr'];
  forecast.values = { pump: [240, 280, 200], valve: [400, 480, 400] };
}

test.each([
  [(it) => void (it.parameters.capacity.values.lille = 520), ['Capacity, Lille: 600 → 520']],
  [(it) => void (it.parameters.capacity.values = [600, 400]), []],
  [(it) => void (it.parameters.can_make.values.turin.pump = 1), ['Can make, Turin, Pump: 0 → 1']],
  [
    (it) =>
      void (it.parameters.forecast.values = { pump: [210, 250, 290], valve: [410, 410, 480] }),
    [
      'Forecast, 5 cells changed. Pump, jan: 200 → 210; Pump, feb: 240 → 250; Pump, mar: 280 → 290; and 2 more',
    ],
  ],
  [withGasket, ['Product, member added: Gasket']],
  [aMonthOn, ['Month, member added: apr', 'Month, member removed: jan']],
  [
    (it) => void (it.sets.product.pump = 'Big pump'),
    ['Product, member relabelled: Pump → Big pump'],
  ],
  [(it) => void (it.sets.plant.lille = 'Roubaix'), ['Plant, member relabelled: Lille → Roubaix']],
  [(it) => renamingIn(it, 'product', { pump: 'p1' }), ['Product, member renamed: pump → p1']],
  [(it) => renamingIn(it, 'month', { feb: 'february' }), ['Month, member renamed: feb → february']],
  [
    (it) => void (it.sets.product = { valve: 'Valve', pump: 'Pump' }),
    ['Product, new order: Valve and Pump'],
  ],
  [
    (it) => renaming(it, { month: 'period', plant: 'site' }),
    ['Set renamed: plant → site', 'Set renamed: month → period'],
  ],
  [
    (it) => renaming(it, { make: 'output', wage: 'pay', usual: 'normal' }),
    [
      'Parameter renamed: wage → pay',
      'Parameter renamed: usual → normal',
      'Decision renamed: make → output',
    ],
  ],
  [(it) => void it.variables[0].over.reverse(), []],
  [
    (it) =>
      void (
        (it.parameters.capacity = { over: ['plant', 'month'], values: {}, default: 500 }),
        (it.parties[2].worst = 200)
      ),
    ['Capacity, sets: plant → plant and month', 'Worst of each plant: 0.5 * capacity → 200'],
  ],
  [(it) => void (it.parameters.wage = 10), ['Wage: a table by plant → 10']],
  [
    (it) => void (it.parameters.usual = 'can_make * forecast / 5'),
    ['Usual: can_make * forecast / 4 → can_make * forecast / 5'],
  ],
  [(it) => void (it.constraints[0].rule = 'capacity >= sum(make * hours, product)'), []],
  [
    (it) => void (it.constraints[0].rule = 'load <= 1.1 capacity'),
    ['Capacity: capacity → 1.1 capacity'],
  ],
  [(it) => void (it.constraints[0].where = 'wage - 9'), ['Capacity, where: none → wage - 9']],
  [(it) => void delete it.variables[0].where, ['Production, where: can_make → none']],
  [
    (_, __, ___, plant) => void Object.assign(plant, { weight: 2, maximize: 'load[jan]' }),
    ['Weight of each plant: 1 → 2', 'Objective of each plant: sum(load, month) → load[jan]'],
  ],
  [
    (_, __, ___, plant) => void (plant.reportsTo = { lille: 'operations', turin: 'office' }),
    ['Who is above Turin: Operations → Office'],
  ],
  [
    (_, __, ___, plant) => void (plant.demands = [{ on: 'load', min: 10 }]),
    ['New suggested demand of each plant: load at least 10'],
  ],
])('change %# is told once, as what it is', (change, lines) => {
  const effects = effectsOf(study.problem, fileOf(changed(PLANTS, change)));
  expect(effects.changes).toEqual(lines);
  expect(effects.privateChanges).toEqual({});
});

async function bargained(options) {
  const game = await newGame(options);
  await game.bid('lille', {
    'make[lille,pump,jan]': [10, null],
    'make[lille,pump,feb]': [20, null],
  });
  await game.demand('lille', [
    { on: 'sum(make[pump], month)', min: 50 },
    { on: 'load[jan]', max: 590 },
  ]);
  await game.prioritise('office', { 'office.service': 3 });
  await game.setWalkAway('turin', 300);
  const point = Object.fromEntries(
    study.checked.variables.map(({ name, current }) => [name, current / 2]),
  );
  await game.act('office', { type: 'propose', point });
  return game;
}
const planOf = (game) =>
  game.snapshot.round.proposals.find(({ id }) => id === 'plan-office')?.point;

describe('positions', () => {
  test('follow a renamed variable, set and member, and the record verifies', async () => {
    const game = await bargained();
    const change = (it) =>
      renaming(renamingIn(it, 'product', { pump: 'p1' }), { make: 'output', month: 'period' });
    expect(previewOf(game, change).losses).toEqual([]);
    await amend(game, change);
    expect(game.snapshot.round).toMatchObject({
      bounds: { 'output[lille,p1,jan]': [10, null], 'output[lille,p1,feb]': [20, null] },
      demands: { lille: [{ on: 'sum(output[p1], period)' }, { on: 'load[jan]' }] },
      priorities: { 'office.service': 3 },
    });
    expect(planOf(game)['output[lille,p1,jan]']).toBe(25);
    expect(game.history.at(-1).dropped).toEqual({});
    expect(viewOf(game, 'turin').walkAways).toEqual({ turin: 300 });
    expect(await verify(game, 'lille')).toMatchObject({ ok: true });
  });

  test('on what remains are kept as members come and go, and the preview names the rest', async () => {
    const game = await bargained({ privateBounds: true });
    expect(previewOf(game, aMonthOn).losses).toEqual([
      'Any bounds on Production for jan and Sales for jan',
      'The demand of Lille: load[jan] at most 590',
    ]);
    await amend(game, aMonthOn);
    const { bounds, demands } = game.snapshot.round;
    expect(bounds).toEqual({ 'make[lille,pump,feb]': [20, null] });
    expect(demands).toEqual({ lille: [{ on: 'sum(make[pump], month)', min: 50 }] });
    expect(game.history.at(-1).dropped).toMatchObject({
      lille: { bounds: ['Production, Lille, Pump, jan'], demands: [{ on: 'load[jan]' }] },
    });
    expect(planOf(game)).toMatchObject({
      'make[lille,pump,feb]': 30,
      'make[lille,pump,apr]': expect.any(Number),
    });
    expect(viewOf(game, 'turin').walkAways).toEqual({ turin: 300 });
    for (const who of ['lille', 'office'])
      expect(await verify(game, who)).toMatchObject({ ok: true });
  });
});

test.each([
  [
    (it) => {
      it.sets.plant.leeds = 'Leeds';
      it.parameters.capacity.default = it.parameters.wage.default = 10;
    },
    '“Leeds” is new. Each member of “plant” has a seat',
  ],
  [(it) => void (it.sets.plant = { turin: 'Turin', lille: 'Lille' }), 'in another order'],
])('the members that have seats must stay: case %#', async (change, message) => {
  const game = await newGame();
  expect(() => previewOf(game, change)).toThrow(message);
  await expect(amend(game, change)).rejects.toThrow(message);
});

test('a cell that could be a thousand times off is asked about', async () => {
  const game = await newGame();
  const change = (it) => void (it.parameters.capacity.values.lille = '1.200');
  await expect(amend(game, change)).rejects.toThrow('“1.200”');
});

test('members that are numbers are not taken for one', async () => {
  const numbered = renamingIn(renamingIn(PLANTS, 'product', { pump: '1' }), 'month', {
    jan: '200',
  });
  const game = await play(
    changed(
      numbered,
      (it) => void it.constraints.push({ name: 'First', rule: 'sales[1, 200] <= 1150' }),
    ),
    { workshop: null, searchNoDeal: false },
  );
  await amend(game, (it) => void (it.constraints[2].rule = 'sales[1,200] <= 150'));
  expect(game.history.at(-1).changes).toHaveLength(1);
});

describe('with private bounds, a deadlock', () => {
  async function clashOf(on, min) {
    const game = await newGame({ privateBounds: true });
    await game.bid('turin', { 'make[turin,valve,feb]': [null, 123] });
    await game.demand('office', [{ on, min }]);
    for (const who of ['office', FACILITATOR])
      expect(await verify(game, who)).toMatchObject({ ok: true });
    return viewOf(game, 'office').round.deadlock.demands;
  }

  test('names the cell of a demand whose cells are on different decisions', async () => {
    expect(await clashOf('load[turin]', 200)).toMatchObject([{ at: { month: 'feb' } }]);
  });

  test('names none where the cells could be the marks of a ruler', async () => {
    const on = 'load[turin, feb] - forecast / 2';
    expect(await clashOf(on, 0)).toEqual([{ party: 'office', on, side: 'low', value: 0 }]);
  });
});

test('an agreement becomes today’s plan as a table, however often that is done', () => {
  const agreed = Object.fromEntries(study.checked.variables.map(({ name }, j) => [name, j]));
  const once = withTodaysPlan(fileOf(changed(PLANTS, withGasket)), study.problem, agreed);
  const today = Object.fromEntries(
    checkProblem(once).variables.map(({ name, current }) => [name, current]),
  );
  expect(today).toMatchObject({ ...agreed, 'make[lille,gasket,jan]': 10 });
  expect(withTodaysPlan(once, once, today)).toEqual(once);
});

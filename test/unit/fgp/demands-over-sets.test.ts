import { describe, expect, test } from 'vitest';
import { demandValueText } from '@/lib/display/demand-values';
import { demandText, sideTexts } from '@/lib/display/demands';
import { displayModelOf } from '@/lib/display/display-model';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { checkProblem } from '@/lib/problem/check';
import { isOnOwnDecisions } from '@/lib/problem/demand-reach';
import { DemandReader } from '@/lib/problem/demands';
import { PLANTS, plantsWith } from '../../support/plants';
import { brokenDemands } from './support/demands';

const problem = checkProblem(PLANTS);
const analysis = await analyse(problem);
const reader = new DemandReader(problem.file);
const display = displayModelOf(problem.file, analysis);
const solve = (demands, bounds = {}) => solveRound(problem, analysis, bounds, { demands });
const plain = (text) => text.replace(/[\u2066-\u2069]/g, '').replace(/\s/g, ' ');

describe('a demand over sets', () => {
  test('is read at its party’s member, and has a cell for each combination that is left', () => {
    const cellsOf = (on, party) => reader.read({ on, max: 1e6 }, party).cells.map(({ at }) => at);
    expect(cellsOf('sum(load, month)', 'lille')).toEqual([undefined]);
    expect(cellsOf('sum(load, month)', 'office')).toEqual([{ plant: 'lille' }, { plant: 'turin' }]);
    expect(cellsOf('make', 'lille')).toHaveLength(6);
    expect(cellsOf('make[jan]', 'turin')).toEqual([{ product: 'valve' }]);
  });

  test.each([
    ['sum(load, month)', true],
    ['make[lille]', true],
    ['make / today(sum(make, plant))', true],
    ['load - previous(load, month, 0)', true],
    ['load[turin]', false],
    ['sum(load)', false],
    ['previous(load, plant, 0) + load', true],
    ['load + load[turin] - load[turin]', false],
    ['load + 0 * sum(sales)', false],
  ])('on %s is on Lille’s own decisions: %s', (on, isOwn) => {
    expect(isOnOwnDecisions(problem.file, 'lille', on)).toBe(isOwn);
  });

  test('names the cell at which it can never hold', () => {
    expect(() => reader.read({ on: 'make', min: 10 }, 'turin')).toThrow(
      'This can never hold, for Pump, jan: no decision is left there, so it is always 0.',
    );
  });

  test('that is written for each plant may be no matter for one of them', async () => {
    const suggesting = checkProblem(plantsWith({ demands: [{ on: 'make[pump]', max: 50 }] }));
    expect(
      new DemandReader(suggesting.file).read({ on: 'make[pump]', max: 50 }, 'turin').cells,
    ).toEqual([]);
    expect(() => reader.read({ on: 'capacity', max: 900 }, 'turin')).toThrow('No decision is left');
    const demands = {
      turin: [
        { on: 'make[pump]', max: 50 },
        { on: 'load', min: 450 },
      ],
    };
    const { deadlock } = await solve(demands);
    expect(deadlock.suggestedDemands.turin).toEqual([demands.turin[0], { on: 'load', min: 400 }]);
  });

  test('gives the round that its cells give, written out', async () => {
    const months = ['jan', 'feb', 'mar'].map((month) => ({
      on: `load[turin, ${month}]`,
      max: 150,
    }));
    const whole = await solve({ turin: [{ on: 'load', max: 150 }] });
    expect(whole.proposals).toEqual((await solve({ turin: months })).proposals);
    expect(whole.proposals).not.toEqual((await solve({})).proposals);
  });

  test('has a row for each cell in the LP file', async () => {
    const demands = { turin: [{ on: 'load', max: 150 }] };
    const text = await lpFile(problem, analysis, {}, 'model-1', { demands });
    expect(text.match(/demand_high_turin_\w+/g)).toEqual(
      ['jan', 'feb', 'mar'].map((month) => `demand_high_turin_${month}`),
    );
  });

  test('is loosened by one figure, and the others are told of the cell that holds most', async () => {
    const demands = { office: [{ on: 'load', max: 150 }] };
    const { heldDemands } = await holdingBack(problem, analysis, {}, 'office', { demands });
    expect(heldDemands).toMatchObject([
      { on: 'load', demands: [{ max: heldDemands[0].loosenTo }] },
    ]);
    const { others } = await holdingBack(problem, analysis, {}, 'lille', { demands });
    expect(others.demands).toMatchObject([{ on: 'load', at: { plant: 'lille' } }]);
  });

  test('is told with its sets, and at its tightest cell', () => {
    const demand = { on: 'load', min: 100 };
    expect(plain(demandText(demand, display, 'lille'))).toBe(
      'Hours worked at least 100 h for each month',
    );
    const today = Object.fromEntries(problem.variables.map(({ name, current }) => [name, current]));
    const textOf = (asked) =>
      plain(demandValueText(asked, reader.read(demand, 'lille'), display, today));
    expect(textOf(demand)).toBe('200 h (jan) at its tightest');
    expect(textOf({ on: 'load', max: 300 })).toBe('260 h (mar) at its tightest');
    expect(textOf({ on: 'load' })).toBe('from 200 h (jan) to 260 h (mar)');
  });
});

describe('a deadlock', () => {
  test('names the cell that clashes, and widens the demand once for all its cells', async () => {
    const demands = { office: [{ on: 'sales / forecast', min: 0.9 }] };
    const { deadlock } = await solve(demands, { 'sales[pump,feb]': [null, 120] });
    expect(deadlock.demands).toEqual([
      {
        party: 'office',
        on: 'sales / forecast',
        at: { product: 'pump', month: 'feb' },
        side: 'low',
        value: 0.9,
      },
    ]);
    expect(plain(sideTexts(deadlock.demands, display)[0].text)).toBe(
      'sales / forecast at least 0.9 for Pump, feb',
    );

    // Lowering one figure costs less than raising three bounds by as much.
    const tight = {
      'make[turin,valve,jan]': [0, 250],
      'make[turin,valve,feb]': [0, 250],
      'make[turin,valve,mar]': [0, 250],
    };
    const wayOut = (await solve({ turin: [{ on: 'load', min: 300 }] }, tight)).deadlock;
    expect(wayOut.suggestedDemands).toEqual({ turin: [{ on: 'load', min: 250 }] });
    expect(wayOut.suggestedBounds).toEqual({});
  });

  test.each([
    { on: 'make[valve] / load', min: 1.5 },
    { on: 'make[pump] / (load + 100)', min: 0.6 },
    { on: 'max(make[pump], make[valve])', min: 700 },
  ])('has a way out for %j that ends it', async (demand) => {
    const bounds = { 'make[lille,valve,feb]': [50, null] };
    const { deadlock } = await solve({ lille: [demand] }, bounds);
    const { suggestedDemands, suggestedBounds, point } = deadlock;
    expect(brokenDemands(problem, suggestedDemands, point)).toEqual([]);
    expect(
      (await solve(suggestedDemands, { ...bounds, ...suggestedBounds })).deadlock,
    ).toBeUndefined();
  });
});

test('one party’s demands are limited by their cells, and by the cells of each max', () => {
  const members = (count) => Array.from({ length: count }, (_, k) => `m${k}`);
  const large = new DemandReader({
    title: 'Large',
    sets: { site: members(3), product: members(60), month: members(12).map((id) => `t${id}`) },
    parties: [{ id: 'a', level: 'upper' }],
    variables: [{ name: 'x', over: ['site', 'product', 'month'], owner: 'a' }],
    constraints: [],
  });
  const byMonth = { on: 'sum(x, site)', min: 1 };
  expect(large.readAll([byMonth, byMonth], 'a')[1].cells).toHaveLength(720);
  expect(() => large.readAll([byMonth, byMonth, byMonth], 'a')).toThrow(
    /limit of 2.000 cells in all/,
  );
  expect(() => large.readAll([{ on: 'x', min: 1 }], 'a')).toThrow(
    'Sum over a set, or pick a member.',
  );
  expect(() => large.readAll([{ on: 'sum(max(0, x - 5))', min: 1 }], 'a')).toThrow('100 arguments');
});

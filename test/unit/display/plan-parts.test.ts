import { describe, expect, it } from 'vitest';
import { valueText } from '@/lib/display/figures';
import { measuresOf, measureText } from '@/lib/display/measures';
import { ALL } from '@/lib/display/parts/part';
import { changeText, figureOn } from '@/lib/display/parts/plan-parts';
import { readSentDemands } from '@/lib/negotiation/privacy/demands';
import { demandReaderOf } from '@/lib/problem/demands';
import { quantityOf, scopeOfFile } from '@/lib/problem/quantities';
import { example } from '../../support/negotiation';
import { figuresIn, shownParts } from '../../support/plan-parts';
import { secretPlants } from '../../support/secret-plants';
import { seeded } from '../../support/seeded';

/** Every kind of total and of limit. Its figures are illustrative. */
const WORKS = {
  title: 'Works',
  sets: { plant: ['a', 'b'], to: ['a', 'b'], year: ['2027', '2028', '2029'] },
  parameters: {
    capacity: { over: ['plant'], values: [10, 30] },
    speed: { over: ['plant'], values: [2, 4] },
    applies: { over: ['plant', 'year'], values: { a: [1, 0, 1], b: [1, 1, 0] } },
  },
  parties: [
    { id: 'office', level: 'upper', maximize: 'sum(make) + sum(ship)' },
    { each: 'plant', level: 'lower', minimize: 'cost' },
  ],
  variables: [
    { name: 'make', over: ['plant', 'year'], owner: 'plant', min: 1, max: 40, current: 5 },
    { name: 'ship', over: ['plant', 'to'], owner: 'plant', max: 9, current: 1 },
    { name: 'stock', over: ['plant', 'year'], owner: 'office', max: 200, current: 1 },
    { name: 'open', over: ['plant'], owner: 'office', type: 'binary', current: 1 },
    { name: 'price', over: ['plant'], owner: 'office', unit: '€', max: 3, current: 1 },
  ],
  measures: [
    { name: 'cost', unit: '€', formula: '7 + sum(1.23456 make, year)' },
    { name: 'unit_cost', unit: '€', formula: 'cost / sum(make, year)' },
    { name: 'busy', unit: '%', formula: '100 make / capacity' },
    { name: 'idle', unit: '%', formula: '100 - busy' },
    { name: 'part', unit: '%', formula: '100 cost / sum(cost)' },
    { name: 'growth', unit: '%', formula: '100 (make / today(make) - 1)' },
    { name: 'wait', unit: 'weeks', formula: 'speed - 0.1 make' },
    { name: 'hours', unit: 'h', formula: 'sum(make / speed, year)' },
    { name: 'unclear', unit: 'h', formula: 'make / speed' },
    { name: 'held', unit: '€', formula: '3 stock' },
    { name: 'excess', unit: 't', formula: 'max(0, make - capacity)' },
    { name: 'shared', unit: 't', formula: 'sum(make, year) + sum(ship)' },
  ],
  constraints: [
    { name: 'Capacity', rule: 'make <= capacity' },
    { name: 'Switch', rule: 'make <= 40 open' },
    { name: 'Floor', rule: '2 <= make', where: 'applies' },
    { name: 'Range', rule: '60 >= sum(make, year) >= 4' },
    { name: 'Even', rule: 'ship[to=a] - ship[to=b] <= 0' },
    { name: 'Balance', rule: 'stock = previous(stock, year, 0) + make - 1' },
  ],
};

const planOf = ({ variables }, valueOf) =>
  Object.fromEntries(variables.map((variable) => [variable.name, valueOf(variable)]));

describe('totals and limits', async () => {
  const { part, parts, view, display } = await shownParts(WORKS);
  const plan = planOf(display, ({ name }) => (name.startsWith('make[b') ? 6 : 1));
  const textAt = (name, ids, point = plan) => {
    const figure = part(name).figureAt(ids);
    return figure?.text(figure.valueAt(point)).replaceAll('\u00a0', ' ');
  };

  it('adds amounts, takes a ratio of totals, and gives nothing else a total', () => {
    const headings = parts.map(({ name, sets }) => [name, sets.map(({ total }) => total ?? '–')]);
    expect(Object.fromEntries(headings)).toMatchObject({
      make: ['Total', 'Total'],
      stock: ['Total', '–'],
      open: ['Total'],
      price: ['–'],
      cost: ['Total'],
      unit_cost: ['Overall'],
      busy: ['Overall', 'Overall'],
      wait: ['–', '–'],
      hours: ['Total'],
      unclear: ['–', '–'],
      held: ['Total', '–'],
      excess: ['Total', 'Total'],
      shared: ['–'],
    });
    expect(textAt('make', [ALL, ALL])).toBe('21');
    expect(textAt('open', ['a'])).toBe('Yes');
    expect(textAt('open', [ALL])).toBe('2');
    expect(textAt('unit_cost', [ALL])).toBe('1.901 €');
    expect(textAt('busy', [ALL, ALL])).toBe('17.5%');
    expect(textAt('idle', [ALL, '2028'])).toBe('82.5%');
    expect(textAt('part', [ALL])).toBe('100%');
    expect(textAt('growth', [ALL, ALL])).toBe('−30%');
    expect(textAt('stock', [ALL, ALL])).toBeUndefined();
  });

  it('reads each kind of limit as use, and leaves equations out', () => {
    expect(part('Balance')).toBeUndefined();
    expect(textAt('Capacity', ['b', '2027'])).toBe('20% of the limit');
    expect(textAt('Capacity', [ALL, ALL])).toBe('18% of the limit');
    expect(textAt('Switch', ['b', '2027'])).toBe('15% of the limit');
    const shut = { ...plan, 'open[b]': 0 };
    expect(part('Switch').figureAt(['b', '2027']).valueAt(shut)).toBeUndefined();
    expect(textAt('Floor', ['b', '2027'])).toBe('300% of the minimum');
    expect(textAt('Floor', ['b', '2029'])).toBeUndefined();
    expect(textAt('Floor', [ALL, '2028'])).toBe('300% of the minimum');
    expect(textAt('Range', ['b'])).toBe('30% of the limit');
    expect(textAt('Even', ['a'], { ...plan, 'ship[a,b]': 3 })).toBe('2 to spare');
    expect(textAt('Even', ['a'], { ...plan, 'ship[a,a]': 3 })).toBe('2 over');
    expect(textAt('Even', [ALL])).toBeUndefined();
  });

  it('tells a limit that is reached from one that is broken', () => {
    const stateAt = (name, ids, changes) =>
      part(name)
        .figureAt(ids)
        .stateAt({ ...plan, ...changes });
    const atCapacity = (made) => stateAt('Capacity', ['a', '2027'], { 'make[a,2027]': made });
    expect([9.99, 10 + 1e-8, 10.01].map(atCapacity)).toEqual([undefined, 'at its limit', 'broken']);
    expect(textAt('Capacity', ['a', '2027'], { ...plan, 'make[a,2027]': 10.01 })).toMatch(/^>100%/);
    expect(stateAt('Range', ['a'], { 'make[a,2027]': 2 })).toBe('at its minimum');
    expect(stateAt('Range', ['a'], {})).toBe('broken');
    expect(stateAt('Switch', ['a', '2027'], { 'open[a]': 0 })).toBe('broken');
    expect(stateAt('Even', ['a'], { 'ship[a,a]': 1e9 + 1e-3, 'ship[a,b]': 1e9 })).toBe(
      'at its limit',
    );
  });

  it('rounds a measure or a total that is a goal as that goal', () => {
    const point = { ...plan, 'make[a,2027]': 1.111111 };
    const goal = display.goals.find(({ id }) => id === 'a');
    const figure = part('cost').figureAt(['a']);
    const text = valueText({ ...goal, unit: figure.unit }, figure.valueAt(point));
    expect(figure.text(figure.valueAt(point))).toBe(text);
    const measure = measuresOf(view, display).find(({ name }) => name === 'cost[a]');
    expect(measure.goal).toBe(goal);
    expect(measureText(measure, point)).toBe(text);
  });

  it('signs a change, and sees none in rounding', () => {
    const made = part('make').figureAt(['a', '2027']);
    expect(changeText(made, 5, 3.5)).toBe('−1.5');
    expect(changeText(made, 5, 5 + 1e-9)).toBeUndefined();
    expect(changeText(part('open').figureAt(['a']), 0, 1)).toBe('No → Yes');
    expect(changeText(part('busy').figureAt([ALL, ALL]), 50, 52)).toBe('+2\u00a0points');
  });
});

it('shows a confidential plant its own measure, and nobody another’s or a total of them', async () => {
  const mine = await shownParts(secretPlants(), 'lille');
  const figures = figuresIn(mine.part('payroll'));
  expect(figures).toMatchObject([{ on: 'payroll[lille]', isPrivate: true }]);
  expect((await shownParts(secretPlants(), 'office')).part('payroll')).toBeUndefined();
});

it.each([
  ['every kind', WORKS],
  ['secrets', secretPlants()],
  ['sales and operations', example('sales-and-operations')],
  ['no sets', example('head-office-and-plant')],
  ['the paper', example('paper-1')],
])('gives each figure algebra that has its value, for every party: %s', async (_, problem) => {
  const { game, view, display, parts } = await shownParts(problem);
  const whole = game.snapshot.negotiation.study.problem;
  const random = seeded(parts.length);
  const scope = scopeOfFile(view.problem);
  const figures = parts.flatMap(figuresIn).filter(({ isPrivate }) => !isPrivate);
  const plans = [1, 2, 3].map(() =>
    planOf(display, ({ range: [low, high] }) => low + (0.1 + 0.9 * random.next()) * (high - low)),
  );
  let demands = 0;
  for (const figure of figures) {
    const { on } = figure;
    const point = random.pick(plans);
    const expectSame = (value) =>
      expect(Math.abs(value - figure.valueAt(point)), on).toBeLessThan(
        1e-9 * (1 + Math.abs(value)),
      );
    const quantity = quantityOf(on, scope);
    expectSame(quantity.valueAt(point));
    expect(figureOn(parts, on)?.on).toBe(on);
    if (!quantity.isLinear || quantity.decisions.length === 0) continue;
    const party = random.pick(display.parties).id;
    const demand = { on, max: figure.valueAt(point) + 1 };
    expect(readSentDemands(whole, { party, demands: [demand] })).toEqual([demand]);
    const values = demandReaderOf(whole).read(demand, party).valuesAt(point);
    expect(values).toHaveLength(1);
    expectSame(values[0]);
    demands++;
  }
  expect(demands).toBeGreaterThan(0.8 * figures.length);
});

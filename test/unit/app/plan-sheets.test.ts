import { describe, expect, it } from 'vitest';
import { pickKeys } from '@/lib/common/own-keys';
import { ALL } from '@/lib/display/parts/part';
import { example } from '../../support/negotiation';
import { planTab } from '../../support/plan-sheets';
import { PLANTS } from '../../support/plants';

const starting = (point, start) => pickKeys(point, (name) => name.startsWith(start));

describe('a plan over sets', async () => {
  const { point, grid } = await planTab(PLANTS, 'lille');

  it('opens at my own member, or at the total of a set that doesn’t fit', async () => {
    expect(grid('make').layout.placings).toEqual([{ member: 'lille' }, 'rows', 'columns']);
    const office = await planTab(PLANTS, 'office');
    expect(office.grid('make').layout.placings).toEqual([{ member: ALL }, 'rows', 'columns']);
  });

  it('pastes back what was copied, totals and headings included, however it is laid out', () => {
    const ways = ['rows', 'columns'];
    for (const plant of [...ways, { member: 'lille' }])
      for (const product of ways)
        for (const month of ways) {
          const { copy } = grid('make', { plant, product, month });
          const inView = starting(point, ways.includes(plant) ? 'make' : 'make[lille');
          // Its title leads it back to its own grid.
          const { paste } = grid('sales');
          expect(paste(copy()), copy()).toEqual(inView);
          expect(paste(copy(true)), copy(true)).toEqual(starting(point, 'make'));
        }
  });

  it('passes over the totals in figures with no headings', () => {
    expect(grid('sales').paste('5\t11\n6\t12\n11\t23', { row: 0, column: 2 })).toEqual({
      'sales[pump,mar]': 5,
      'sales[valve,mar]': 6,
    });
  });

  it('takes neither changes nor what follows from the decisions for a plan', () => {
    const { paste } = grid('sales');
    const changes = grid('sales', {}, true);
    expect(() => paste(changes.copy())).toThrow('These are changes');
    expect(() => changes.paste('5')).toThrow('This grid shows changes');
    expect(() => paste(grid('load').copy())).toThrow('“Hours worked (h)” follows from');
    expect(() => paste('5', { row: 2, column: 0 })).toThrow('None of these cells is a decision');
    const turin = grid('make', { plant: { member: 'turin' } });
    expect(() => turin.paste('5')).toThrow('There is no decision make[turin,pump,jan]');
  });
});

it.each(['second-line', 'paper-1', 'head-office-and-plant'])(
  'pastes the plain grid of %s back',
  async (name) => {
    const { point, grid } = await planTab(example(name));
    const { copy, paste } = grid('Plan');
    expect(paste(copy())).toEqual(point);
  },
);

it('copies Yes and No, keeps text as text, and tells a member called Total from the total', async () => {
  const { point, grid } = await planTab({
    title: 'Sites',
    sets: { site: { a: '=1+1', b: 'Total' }, year: ['2027', '2028'] },
    parties: [
      { id: 'office', level: 'upper', maximize: '2 sum(open[a]) - sum(open[b])' },
      { id: 'finance', level: 'lower', minimize: 'sum(open[2027])' },
    ],
    variables: [
      { name: 'open', label: '@Open', over: ['site', 'year'], owner: 'office', type: 'binary' },
    ],
    constraints: [],
  });
  const { copy, paste } = grid('open');
  expect(copy()).toMatch(
    /^'@Open\s+site\t2027\t2028\tGrand total\s+'=1\+1\t\w+\tYes\t\d\s+Total\tNo\tNo\t0\s+Grand total/,
  );
  expect(paste(copy())).toEqual(point);
});

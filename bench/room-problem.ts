import type { ProblemFile } from '@/lib/problem/types';
import { list, seeded } from '../test/support/seeded';

const SIZES = { plant: 7, product: 25, month: 10 };

/** 2,000 decisions over sets, with today's plan, measures and limits. The figures are illustrative. */
export function roomProblem(): ProblemFile {
  const random = seeded(1);
  const members = (set: keyof typeof SIZES): string[] => list(SIZES[set], (k) => `${set}_${k + 1}`);
  const figures = (length: number, low: number, high: number): number[] =>
    list(length, () => random.whole(low, high));
  const orders = members('product').map((product) => [product, figures(SIZES.month, 200, 600)]);
  return {
    title: 'Seven plants',
    sets: { plant: members('plant'), product: members('product'), month: members('month') },
    parameters: {
      orders: { over: ['product', 'month'], values: Object.fromEntries(orders) },
      hours: { over: ['product'], values: figures(SIZES.product, 1, 3) },
      wage: { over: ['plant'], values: figures(SIZES.plant, 30, 50) },
      capacity: { over: ['plant'], values: figures(SIZES.plant, 3500, 4500) },
    },
    parties: [
      { id: 'office', minimize: 'sum(cost) + 2 sum(stock)', unit: '€' },
      { each: 'plant', reportsTo: 'office', maximize: 'sum(load, month)', unit: 'h' },
    ],
    variables: [
      {
        name: 'make',
        over: ['plant', 'product', 'month'],
        owner: 'plant',
        max: 300,
        current: `orders / ${SIZES.plant}`,
      },
      { name: 'stock', over: ['product', 'month'], owner: 'office', max: 500, current: 0 },
    ],
    measures: [
      { name: 'load', unit: 'h', formula: 'sum(hours make, product)' },
      { name: 'cost', unit: '€', formula: 'sum(wage load, month)' },
    ],
    constraints: [
      { name: 'Capacity', rule: 'load <= capacity' },
      { name: 'Balance', rule: 'stock = previous(stock, month, 0) + sum(make, plant) - orders' },
    ],
  };
}

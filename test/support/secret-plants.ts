// Three confidential plants under a division and an office. The figures are illustrative. Each plant's secrets are in
// the millions, and nothing else is, so a search can tell them however they are printed.
import type { ProblemFile } from '@/lib/problem/types';

export const PLANT_IDS = ['lille', 'turin', 'leeds'];

/** `scale` changes every secret figure of Turin's and Leeds's, and none of Lille's. Leeds has the tables' defaults. */
export function secretPlants(scale = 1): ProblemFile {
  return {
    title: 'Confidential plants',
    sets: { plant: { lille: 'Lille', turin: 'Turin', leeds: 'Leeds' }, month: ['jan', 'feb'] },
    parameters: {
      capacity: { over: ['plant'], values: [9, 7, 5] },
      orders: { over: ['month'], values: [12, 15] },
      wage: {
        over: ['plant', 'month'],
        values: { lille: [1_111_013, 1_222_027], turin: [2_333_041 * scale, 2_444_053 / scale] },
        default: 3_555_067 * scale,
      },
      rate: '1.25 * wage',
      dearest: { over: ['plant'], values: [31_666_079, 52_777_081 * scale, 63_888_097 * scale] },
      limit: {
        over: ['plant'],
        values: { lille: 29_123_103, turin: 48_234_117 * scale },
        default: 59_345_129 * scale,
      },
      least: { over: ['plant'], values: [7_456_131, 8_567_143 * scale, 9_678_157 * scale] },
    },
    parties: [
      { id: 'office', maximize: '3 * sum(make) + sum(make[lille]) - 2 * sum(stock)' },
      { id: 'division', reportsTo: 'office', maximize: 'sum(stock) + sum(make[turin])' },
      {
        each: 'plant',
        reportsTo: 'division',
        confidential: true,
        brief: 'Keep your payroll down.',
        minimize: 'payroll',
        worst: 'dearest',
        walkAway: 'limit',
        demands: [{ on: 'least * make[jan]', max: 987_654_321_000 }],
      },
    ],
    variables: [
      { name: 'make', over: ['plant', 'month'], owner: 'plant', max: 'capacity', current: 3 },
      { name: 'stock', over: ['month'], owner: 'division', max: 4, current: 0 },
    ],
    measures: [
      { name: 'output', formula: 'sum(make, month)' },
      { name: 'payroll', owner: 'plant', formula: 'sum(rate * make, month)' },
    ],
    constraints: [{ name: 'Orders', rule: '6 <= sum(make, plant) - stock <= orders' }],
  };
}

/** The figures that each plant alone may see. */
export const PLANT_SECRETS: Record<string, number[]> = {
  lille: [1_111_013, 1_222_027, 31_666_079, 29_123_103, 7_456_131],
  turin: [2_333_041, 2_444_053, 52_777_081, 48_234_117, 8_567_143],
  leeds: [3_555_067, 63_888_097, 59_345_129, 9_678_157],
};

/** A centre shares a budget among so many confidential units, each with a value and a walk-away of its own. */
export function secretUnits(count: number): ProblemFile {
  const unit = Array.from({ length: count }, (_, k) => `unit_${k + 1}`);
  return {
    title: `A budget for ${count} units`,
    sets: { unit },
    parameters: {
      worth: { over: ['unit'], values: unit.map((_, k) => 1000 + 7 * k) },
      floor: '2 * worth',
    },
    parties: [
      { id: 'centre', name: 'Centre', minimize: 'sum(grant)' },
      {
        each: 'unit',
        reportsTo: 'centre',
        confidential: true,
        brief: 'Get what you can.',
        maximize: 'worth * grant',
        walkAway: 'floor',
      },
    ],
    variables: [{ name: 'grant', over: ['unit'], owner: 'unit', max: 10 }],
    constraints: [{ name: 'Budget', rule: `sum(grant) <= ${8 * count}` }],
  };
}

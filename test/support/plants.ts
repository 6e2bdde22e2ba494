// Two plants and a sales team under an office, over three months. The figures are illustrative.
// It has 15 decisions, since Turin makes no pumps, and its plan for today meets every rule.
import type { ProblemFile } from '@/lib/problem/types';

export const PLANTS: ProblemFile = {
  title: 'Plants by products by months',
  sets: {
    plant: { lille: 'Lille', turin: 'Turin' },
    product: { pump: 'Pump', valve: 'Valve' },
    month: ['jan', 'feb', 'mar'],
  },
  parameters: {
    hours: { over: ['product'], values: { pump: 2, valve: 1 } },
    margin: { over: ['product'], values: { pump: 90, valve: 30 } },
    forecast: {
      over: ['product', 'month'],
      values: { pump: [200, 240, 280], valve: [400, 400, 480] },
    },
    can_make: { over: ['plant', 'product'], values: { turin: { pump: 0 } }, default: 1 },
    capacity: { over: ['plant'], values: { lille: 600, turin: 400 } },
    wage: { over: ['plant'], values: { lille: 12, turin: 9 } },
    usual: 'can_make * forecast / 4',
  },
  parties: [
    {
      id: 'office',
      name: 'Office',
      goals: [
        { id: 'profit', name: 'Profit', maximize: 'sum(margin * sales) - sum(cost)', unit: '€' },
        { id: 'service', name: 'Service', maximize: 'service', target: 95, worst: 30, unit: '%' },
      ],
    },
    { id: 'operations', name: 'Operations', reportsTo: 'office', minimize: 'sum(cost)', unit: '€' },
    {
      each: 'plant',
      reportsTo: 'operations',
      maximize: 'sum(load, month)',
      unit: 'h',
      worst: '0.5 * capacity',
    },
  ],
  variables: [
    {
      name: 'make',
      over: ['plant', 'product', 'month'],
      owner: 'plant',
      where: 'can_make',
      label: 'Production',
      unit: 'units',
      current: 'usual',
    },
    {
      name: 'sales',
      over: ['product', 'month'],
      owner: 'office',
      label: 'Sales',
      unit: 'units',
      max: 'forecast',
      current: 'sum(usual, plant)',
    },
  ],
  measures: [
    { name: 'load', formula: 'sum(hours * make, product)', label: 'Hours worked', unit: 'h' },
    { name: 'cost', formula: 'sum(wage * load, month)', label: 'Wages', unit: '€' },
    {
      name: 'service',
      formula: '100 * sum(sales) / sum(forecast)',
      label: 'Orders met',
      unit: '%',
    },
  ],
  constraints: [
    { name: 'Capacity', rule: 'load <= capacity' },
    { name: 'Supply', rule: 'sales <= sum(make, plant)' },
  ],
};

/** With more fields on the entry that stands for each plant. */
export function plantsWith(plant: object): ProblemFile {
  return { ...PLANTS, parties: PLANTS.parties.with(2, { ...PLANTS.parties[2], ...plant }) };
}

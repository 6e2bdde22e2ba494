// An illustrative problem with goals, stated levels, weights, measures, a ratio and a max, and a negotiation of it.
import { FACILITATOR, play } from './play';

export function twoPlants({ confidential = false, capacity = 700 } = {}) {
  return {
    title: 'Two plants',
    description: 'Illustrative figures.',
    parameters: { capacity, premium: 17.31 },
    parties: [
      {
        id: 'office',
        name: 'Head office',
        level: 'upper',
        weight: 2,
        goals: [
          { id: 'margin', name: 'Margin', maximize: '90 sales - 55 hours', unit: '€', weight: 3 },
          {
            id: 'service',
            name: 'Service',
            maximize: 'sales / 15',
            unit: '%',
            target: 95,
            worst: 60,
          },
        ],
      },
      {
        id: 'lille',
        name: 'Lille',
        level: 'lower',
        confidential,
        goals: [
          { id: 'cost', name: 'Cost', minimize: 'strain + 4 lille_hours', unit: '€' },
          { id: 'upkeep', name: 'Upkeep', maximize: 'repairs', unit: 'h' },
        ],
      },
      {
        id: 'turin',
        name: 'Turin',
        level: 'lower',
        minimize: '(9000 + 30 turin_hours) / turin_hours',
        unit: '€/h',
      },
    ],
    variables: [
      { name: 'sales', label: 'Sales', owner: 'office', min: 600, max: 1500, current: 1000 },
      {
        name: 'lille_hours',
        label: 'Hours at Lille',
        owner: 'lille',
        unit: 'h',
        min: 200,
        max: 900,
        current: 760,
      },
      { name: 'repairs', label: 'Repairs', owner: 'lille', unit: 'h', max: 120, current: 20 },
      {
        name: 'turin_hours',
        label: 'Hours at Turin',
        owner: 'turin',
        unit: 'h',
        min: 200,
        max: 900,
        current: 420,
      },
    ],
    measures: [
      {
        name: 'hours',
        formula: 'lille_hours + turin_hours + repairs',
        label: 'Hours worked',
        unit: 'h',
      },
      {
        name: 'strain',
        formula: 'premium max(0, lille_hours + repairs - capacity)',
        unit: '€',
        owner: 'lille',
      },
    ],
    constraints: [
      { name: 'Output', rule: 'sales <= 1.2 lille_hours + 0.8 turin_hours' },
      { name: 'Staff', rule: 'hours <= 1500' },
    ],
  };
}

/** Lille's own demand, which is private where bounds are. */
export const OWN_DEMAND = { on: 'lille_hours + 2 repairs', max: 913.7 };

/** Round 5 is a deadlock, 6 sets a demand aside, 7 is an amendment, and 8 is a sealed agreement. */
export async function twoPlantsGame({ confidential = false, privateBounds = false } = {}) {
  const game = await play(twoPlants({ confidential }), { privateBounds, workshop: null });
  game.sit({ id: 'auditor', name: 'Auditor' }, 'observer');
  await game.bid('turin', { turin_hours: [431.9, null] });
  await game.demand('lille', [OWN_DEMAND, { on: 'turin_hours / hours', min: 0.55 }]);
  await game.prioritise('office', { 'office.service': 4 });
  await game.act('turin', { type: 'propose', point: { turin_hours: 800 } });
  await game.demand('office', [
    { on: 'hours', max: 600 },
    { on: 'sales - lille_hours', min: 100 },
  ]);
  const reason = '=Nobody can work so little.';
  await game.act(FACILITATOR, { type: 'set-aside', party: 'office', demand: 0, reason });
  const { problem } = game.record().view;
  const constraints = [problem.constraints[0], { name: 'Staff', rule: 'hours <= 1550' }];
  await game.act(FACILITATOR, { type: 'amend', problem: { ...problem, constraints } });
  await game.setWalkAway('office', 70, 'office.service');
  for (const party of ['office', 'lille', 'turin']) await game.seal(party);
  return game;
}

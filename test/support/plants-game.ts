// A negotiation of PLANTS in which the plants' goals, a measure and a table are confidential.
import { FACILITATOR, play } from './play';
import { PLANTS } from './plants';

/** Each plant's figure in the table that only its own goal uses. */
const STRAIN = { lille: 1.731, turin: 2.917 };

const SECRETIVE = {
  ...PLANTS,
  parameters: { ...PLANTS.parameters, strain: { over: ['plant'], values: STRAIN } },
  measures: [
    ...PLANTS.measures,
    { name: 'effort', formula: 'strain * sum(load, month)', owner: 'plant' },
  ],
  parties: PLANTS.parties.with(2, {
    each: 'plant',
    reportsTo: 'operations',
    confidential: true,
    maximize: 'effort',
  }),
};

/** Round 3 is a deadlock, and round 5 follows an amendment of a cell. It ends in agreement. */
export async function plantsGame({ confidential = false } = {}) {
  const problem = confidential ? SECRETIVE : PLANTS;
  const game = await play(problem, { privateBounds: confidential, workshop: null });
  await game.bid('lille', { 'make[lille,pump,jan]': [50, 150] });
  await game.demand('turin', [{ on: 'load', min: 120 }]);
  await game.demand('office', [{ on: 'sum(make, plant, product)', max: 100 }]);
  await game.demand('office', [{ on: 'sales / forecast', min: 0.2 }]);
  const capacity = { over: ['plant'], values: { lille: 520, turin: 400 } };
  const { problem: shown } = game.record().view;
  await game.act(FACILITATOR, {
    type: 'amend',
    problem: { ...shown, parameters: { ...shown.parameters, capacity } },
  });
  for (const { id } of game.problem.parties) await game.accept(id, 'balanced');
  return game;
}

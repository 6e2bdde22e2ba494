import { suggestedIn } from '../../fgp/proposals/suggested';
import type { Study } from '../model';
import { satisfactionsOf } from '../satisfaction';
import type { People, Solver } from '../solver';
import type { View } from '../types';
import type { Situation } from './stance';

/** The sums that a counterpart does for itself. They use the bounds that it can see, and nobody else's walk-away. */
export function calculationsFor(
  solver: Pick<Solver, 'preview' | 'counterOffer'>,
  study: Study,
  { you, round }: View,
  people: People,
): Pick<Situation, 'evenShare' | 'planFor'> {
  const party = you.seat!;
  return {
    async evenShare(walkAways) {
      const result = await solver.preview(study, { bounds: {}, walkAways }, people);
      return satisfactionsOf(study, suggestedIn(result)!)[party];
    },
    planFor: (satisfaction) =>
      solver.counterOffer(study, { party, satisfaction, bounds: round.bounds }, people),
  };
}

import { pickKeys } from '../../common/own-keys';
import { suggestedIn } from '../../fgp/proposals/suggested';
import type { Study } from '../model';
import { satisfactionsOf } from '../satisfaction';
import type { People, Solver } from '../solver';
import type { View } from '../types';
import { goalsOf, type Situation } from './stance';

/** The sums that a counterpart does for itself. They use the bounds that it can see, and nobody else's walk-away. */
export function calculationsFor(
  solver: Pick<Solver, 'preview' | 'counterOffer'>,
  study: Study,
  view: View,
  people: People,
): Pick<Situation, 'evenShare' | 'planFor'> {
  const mine = new Set(goalsOf(view, view.you.seat!).map(({ id }) => id));
  return {
    async evenShare(walkAways) {
      const result = await solver.preview(study, { bounds: {}, walkAways }, people);
      return pickKeys(satisfactionsOf(study, suggestedIn(result)!), (goal) => mine.has(goal));
    },
    planFor: (satisfactions) =>
      solver.counterOffer(study, { satisfactions, bounds: view.round.bounds }, people),
  };
}

import { nullIfRefused } from '../../common/errors';
import { pickKeys } from '../../common/own-keys';
import { suggestedIn } from '../../fgp/proposals/suggested';
import type { Study } from '../model';
import { satisfactionsOf } from '../satisfaction';
import type { People, Solver } from '../solver';
import type { View } from '../types';
import { goalsOf, type Situation } from './stance';

/** The sums that a counterpart does for itself. They use the positions that it can see, and nobody else's walk-away. */
export function calculationsFor(
  solver: Pick<Solver, 'preview' | 'counterOffer' | 'ownBest'>,
  study: Study,
  view: View,
  people: People,
): Omit<Situation, 'view' | 'timeline'> {
  const party = view.you.seat!;
  const mine = new Set(goalsOf(view, party).map(({ id }) => id));
  return {
    async evenShare(walkAways) {
      const result = await solver.preview(study, { bounds: {}, walkAways }, people);
      return pickKeys(satisfactionsOf(study, suggestedIn(result)!), (goal) => mine.has(goal));
    },
    ownBest: (from) => solver.ownBest(study, from, people),
    async planFor(satisfactions, wishes) {
      const { bounds, demands, priorities } = view.round;
      const request = { satisfactions, bounds, demands, priorities };
      const wishing = { ...request, wishes: { [party]: wishes } };
      // Nobody has sent a role's demands, so a round may yet refuse one.
      const wished =
        wishes.length > 0 &&
        (await solver.counterOffer(study, wishing, people).catch(nullIfRefused));
      return wished || solver.counterOffer(study, request, people);
    },
  };
}

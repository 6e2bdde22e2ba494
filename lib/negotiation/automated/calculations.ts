import { LRUCache } from 'lru-cache';
import { nullIfRefused } from '../../common/errors';
import { pickKeys } from '../../common/own-keys';
import { suggestedIn } from '../../fgp/proposals/suggested';
import type { ByGoal } from '../../fgp/types';
import type { Study } from '../model';
import { satisfactionsOf } from '../satisfaction';
import type { People, Solver } from '../solver';
import type { View } from '../types';
import { goalsOf, type Situation } from './stance';

export interface Sums extends Pick<Solver, 'counterOffer' | 'ownBest'> {
  /** Every goal's satisfaction in Balanced, with no bounds and these walk-aways. */
  evenShares(study: Study, walkAways: ByGoal, people: People): Promise<ByGoal>;
}

export function sumsOf(solver: Pick<Solver, 'preview' | 'counterOffer' | 'ownBest'>): Sums {
  return {
    counterOffer: (...request) => solver.counterOffer(...request),
    ownBest: (...request) => solver.ownBest(...request),
    async evenShares(study, walkAways, people) {
      const result = await solver.preview(study, { bounds: {}, walkAways }, people);
      return satisfactionsOf(study, suggestedIn(result)!);
    },
  };
}

/** Every look at a table needs even shares and own bests, and they never change. */
export function remembering(sums: Sums): Sums {
  const known = new LRUCache<string, ByGoal>({ max: 2000 });
  const remembered =
    (name: 'evenShares' | 'ownBest') =>
    async (study: Study, input: ByGoal, people: People): Promise<ByGoal> => {
      const key = JSON.stringify([name, study.id, input]);
      const found = known.get(key) ?? (await sums[name](study, input, people));
      known.set(key, found);
      return found;
    };
  return { ...sums, evenShares: remembered('evenShares'), ownBest: remembered('ownBest') };
}

/** The sums that a counterpart does for itself. They use the positions that it can see, and nobody else's walk-away. */
export function calculationsFor(
  sums: Sums,
  study: Study,
  view: View,
  people: People,
): Omit<Situation, 'view' | 'timeline'> {
  const party = view.you.seat!;
  const mine = new Set(goalsOf(view, party).map(({ id }) => id));
  return {
    evenShare: async (walkAways) =>
      pickKeys(await sums.evenShares(study, walkAways, people), (goal) => mine.has(goal)),
    ownBest: (from) => sums.ownBest(study, from, people),
    async planFor(satisfactions, wishes) {
      const { bounds, demands, priorities } = view.round;
      const request = { satisfactions, bounds, demands, priorities };
      const wishing = { ...request, wishes: { [party]: wishes } };
      // Nobody has sent a role's demands, so a round may yet refuse one.
      const wished =
        wishes.length > 0 && (await sums.counterOffer(study, wishing, people).catch(nullIfRefused));
      return wished || sums.counterOffer(study, request, people);
    },
  };
}

// Where acceptances are kept, a round may hold a plan of the round before in place of the one that the solver gave:
//   |kept_j − solved_j| ≤ SAME_PLAN × (high_j − low_j)   for every decision j.
// So a kept plan may break a new bound or demand, or fall short of the optimum, by what that much can change.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import type { Analysis } from '../fgp/types';
import type { ShownRound } from '../negotiation/types';
import type { Point } from '../problem/types';
import { ensure, figure } from './findings';
import type { Scored } from './scored';
import { ARITHMETIC, NO_LOSS, SAME_PLAN } from './tolerances';

type Ranges = Analysis['ranges'];

/** How far each decision of a kept plan may be from the solver's. */
export function leewayOf(ranges: Ranges, name: string): number {
  const [low, high] = own(ranges, name) ?? [0, 0];
  return SAME_PLAN * (high - low);
}

/** The first decision in which they are too far apart to count as one plan. */
export function decisionApart(a: Point, b: Point, ranges: Ranges): string | undefined {
  return Object.entries(a).find(([name, value]) => {
    const allowed = leewayOf(ranges, name) + ARITHMETIC.ofTerms * Math.abs(value);
    return !(Math.abs(value - own(b, name)!) <= allowed);
  })?.[0];
}

export const isPlanOf = (round: ShownRound | undefined, point: Point): boolean =>
  round !== undefined && round.proposals.some((each) => isDeepStrictEqual(each.point, point));

/**
 * Of several equally good plans a solver may give any. So a plan is held to this check's own solve only once that has
 * given it, in the round before, and only where the two are not worth the same to everyone.
 */
export class KeptPlans {
  private confirmed: Point[] = [];

  constructor(private readonly ranges: Ranges) {}

  /** Each round in turn. `fresh` is empty if the copy lacks something that went into the round. */
  check(stated: Scored[], fresh: Scored[]): void {
    const earlier = this.confirmed;
    this.confirmed = [];
    for (const { id, name, point, proved, satisfactions } of stated) {
      const solved = fresh.find((rival) => rival.id === id && rival.proved);
      if (!solved || !proved) continue;
      const apart = decisionApart(point, solved.point, this.ranges);
      if (apart === undefined) {
        this.confirmed.push(point);
        continue;
      }
      const isTie = satisfactions.every(
        (mu, i) => Math.abs(mu - solved.satisfactions[i]) <= NO_LOSS,
      );
      ensure(
        isTie || !earlier.some((each) => isDeepStrictEqual(each, point)),
        `${name} was kept from the round before, but is no longer the same plan: it has ${figure(own(point, apart)!)} for ${quote(apart)}, and this round gives ${figure(own(solved.point, apart)!)}.`,
      );
    }
  }
}

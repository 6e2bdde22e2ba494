// A bound that holds a plan back is that plan's value, so everyone can read it, however private it is.
import { intervalIn } from '@/lib/display/intervals';
import { own } from '@/lib/common/own-keys';
import type { DisplayVariable } from '@/lib/display/display-model';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { AT_BOUND_UNSCALED } from '@/lib/fgp/tolerances';
import type { Preview, ShownRound, TrialProposal } from '@/lib/negotiation/types';
import type { Bounds, Interval } from '@/lib/problem/types';
import { roundedInward } from '@/lib/problem/whole-numbers';

interface ShownBound {
  variable: DisplayVariable;
  /** Just the ends that show. */
  interval: Interval;
}

/**
 * The changed bounds that a computed plan would stop at. A what-if lacks the others' bounds and confidential
 * goals, which may be what pushes against mine, so the plans on the table count too.
 */
export function boundsThatShow(
  mine: DisplayVariable[],
  changes: Bounds,
  present: ShownRound,
  whatIf: Partial<Preview>,
): ShownBound[] {
  const plansOf = (round?: ShownRound<TrialProposal>): TrialProposal[] =>
    round?.proposals.filter((plan) => !isOwnPlan(plan)) ?? [];
  const onTable = plansOf(present);
  const foreseen = plansOf(whatIf.round);

  return mine.flatMap((variable) => {
    const { name, type, range } = variable;
    const typed = own(changes, name);
    if (!typed) return [];
    const sent = intervalIn(present.bounds, name);
    const margin = type ? 0 : AT_BOUND_UNSCALED.near * (range[1] - range[0]);

    const shownEnd = (end: 0 | 1): number | null => {
      const limitIn = (interval: Interval): number | null =>
        (type ? roundedInward(interval) : interval)[end];
      const outwards = end === 0 ? -1 : 1;
      const reaches = (plans: TrialProposal[], limit: number | null): boolean =>
        limit !== null &&
        plans.some(({ point }) => outwards * (own(point, name)! - limit) >= -margin);
      const limit = limitIn(typed);
      // No plan goes past the end of the range in any case.
      if (limit === null || typed[end] === sent[end] || outwards * (limit - range[end]) >= 0)
        return null;
      const mayStillHold = whatIf.leftOut !== undefined && reaches(onTable, limitIn(sent));
      return reaches([...onTable, ...foreseen], limit) || mayStillHold ? typed[end] : null;
    };
    const interval: Interval = [shownEnd(0), shownEnd(1)];
    return interval.some((limit) => limit !== null) ? { variable, interval } : [];
  });
}

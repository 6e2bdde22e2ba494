// A bound or a demand that holds a plan back is that plan's value, so everyone can read it, however private it is.
import { intervalOf } from '@/lib/display/demands';
import { intervalIn } from '@/lib/display/intervals';
import { own } from '@/lib/common/own-keys';
import type { DisplayVariable } from '@/lib/display/display-model';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { AT_BOUND_UNSCALED } from '@/lib/fgp/tolerances';
import type { Preview, ShownRound, TrialProposal } from '@/lib/negotiation/types';
import type { Bounds, Demand, Interval, Point } from '@/lib/problem/types';
import { roundedInward } from '@/lib/problem/whole-numbers';

interface ShownBound {
  variable: DisplayVariable;
  /** Just the ends that show. */
  interval: Interval;
}

/** A decision, or what a demand is on. */
interface Narrowed {
  /** A demand over sets has one for each cell. */
  valuesAt(point: Point): number[];
  range: [low: number, high: number];
  isWhole: boolean;
  /** A plan this near to a limit stops at it. */
  margin: number;
  typed: Interval;
  sent: Interval;
}

const computedPlans = (round?: ShownRound<TrialProposal>): TrialProposal[] =>
  round?.proposals.filter((plan) => !isOwnPlan(plan)) ?? [];

/**
 * The changed ends that a computed plan would stop at. A what-if lacks the others' bounds and confidential
 * goals, which may be what pushes against mine, so the plans on the table count too.
 */
function endsThatShow(
  { valuesAt, range, isWhole, margin, typed, sent }: Narrowed,
  present: ShownRound,
  whatIf: Partial<Preview>,
): Interval | undefined {
  const onTable = computedPlans(present);
  const foreseen = computedPlans(whatIf.round);
  const shownEnd = (end: 0 | 1): number | null => {
    const limitIn = (interval: Interval): number | null =>
      (isWhole ? roundedInward(interval) : interval)[end];
    const outwards = end === 0 ? -1 : 1;
    const reaches = (plans: TrialProposal[], limit: number | null): boolean =>
      limit !== null &&
      plans.some(({ point }) =>
        valuesAt(point).some((value) => outwards * (value - limit) >= -margin),
      );
    const limit = limitIn(typed);
    // No plan goes past the end of the range in any case.
    if (limit === null || typed[end] === sent[end] || outwards * (limit - range[end]) >= 0)
      return null;
    const mayStillHold = whatIf.leftOut !== undefined && reaches(onTable, limitIn(sent));
    return reaches([...onTable, ...foreseen], limit) || mayStillHold ? typed[end] : null;
  };
  const interval: Interval = [shownEnd(0), shownEnd(1)];
  return interval.some((limit) => limit !== null) ? interval : undefined;
}

export function boundsThatShow(
  mine: DisplayVariable[],
  changes: Bounds,
  present: ShownRound,
  whatIf: Partial<Preview>,
): ShownBound[] {
  return mine.flatMap((variable) => {
    const { name, type, range } = variable;
    const typed = own(changes, name);
    if (!typed) return [];
    const decision = {
      valuesAt: (point: Point) => [own(point, name)!],
      range,
      isWhole: type !== undefined,
      margin: type ? 0 : AT_BOUND_UNSCALED.near * (range[1] - range[0]),
      typed,
      sent: intervalIn(present.bounds, name),
    };
    const interval = endsThatShow(decision, present, whatIf);
    return interval ? { variable, interval } : [];
  });
}

/** Just the ends of the demand that show, if any does. `sent` is the one that it replaces. */
export function demandThatShows(
  demand: Demand,
  sent: Demand | undefined,
  valuesAt: Narrowed['valuesAt'],
  present: ShownRound,
  whatIf: Partial<Preview>,
): Demand | undefined {
  const { on, min = 0, max = 0 } = demand;
  const quantity: Narrowed = {
    valuesAt,
    range: [-Infinity, Infinity],
    isWhole: false,
    margin: AT_BOUND_UNSCALED.near * Math.max(Math.abs(min), Math.abs(max)),
    typed: intervalOf(demand),
    sent: intervalOf(sent ?? { on }),
  };
  const ends = endsThatShow(quantity, present, whatIf);
  return ends && { on, min: ends[0] ?? undefined, max: ends[1] ?? undefined };
}

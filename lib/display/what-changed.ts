// What is different about the plan on show, in two lines: what that does to the reader, and what moved in the plan.
import { isOwnPlan } from '../fgp/proposals/names';
import { suggestedIn } from '../fgp/proposals/suggested';
import type { ShownProposal, ShownRound, View } from '../negotiation/types';
import type { Point } from '../problem/types';
import type { DisplayModel } from './display-model';
import { effectOnMe, leastSatisfied, satisfactionIn, type Scored } from './effects';
import { todayIn } from './outcomes';
import { changesText, planChanges } from './plan-changes';

export interface Difference {
  /** What the plan is compared with, as in "Since round 4". */
  lead: string;
  /** The rest of that sentence. */
  effect: string;
  /** What moved in the plan, if anything did. */
  changes?: string;
}

type Planned = Scored & { plan: { point: Point } };
type Reader = Pick<View, 'problem' | 'you' | 'stackelberg'>;

function effectOf({ you }: Reader, { parties }: DisplayModel, from: Scored, to: Scored): string {
  const me = parties.find(({ id }) => id === you.seat);
  if (me) {
    const effect = effectOnMe(me, from, to);
    return effect && `your ${effect}`;
  }
  const [before, after] = [from, to].map((each) =>
    satisfactionIn(leastSatisfied(parties, each), each),
  );
  return before === after ? '' : `the lowest satisfaction ${before} → ${after}`;
}

function between(
  view: Reader,
  display: DisplayModel,
  from: Planned,
  to: Planned,
): Omit<Difference, 'lead'> {
  const options = { seat: view.you.seat };
  const changes = changesText(planChanges(view, display, from.plan.point, to.plan.point, options));
  const isParty = display.parties.some(({ id }) => id === view.you.seat);
  const otherwise = !changes
    ? 'no change in this plan'
    : isParty
      ? 'the same for you'
      : 'the lowest satisfaction is the same';
  return { effect: effectOf(view, display, from, to) || otherwise, changes };
}

/**
 * A party's own plan is set against the suggested one. Any other is set against itself in `before`, an earlier round, or
 * in round 0 against today's plan. `view` and `display` are of the version of `round`.
 */
export function whatChanged(
  view: Reader,
  display: DisplayModel,
  { round, plan }: { round: ShownRound; plan: ShownProposal | undefined },
  before: ShownRound | undefined,
): Difference | undefined {
  const { priorities } = round;
  const suggested = suggestedIn(round);
  if (plan && suggested && isOwnPlan(plan)) {
    const difference = between(
      view,
      display,
      { plan: suggested, priorities },
      { plan, priorities },
    );
    return { lead: 'Against the suggested plan', ...difference };
  }
  if (!before) {
    const today = todayIn(view);
    if (round.number > 0 || !today || !plan) return undefined;
    const options = { seat: view.you.seat };
    const changes = changesText(planChanges(view, display, today, plan.point, options));
    return { lead: 'Against today', effect: changes || 'no change' };
  }

  const lead = `Since round ${before.number}`;
  if (before.version !== round.version)
    return {
      lead,
      effect: 'the problem was amended, which cleared every acceptance. The figures don’t compare',
    };
  const earlier = before.proposals.find(({ id }) => id === plan?.id) ?? suggestedIn(before);
  if (!suggested)
    return { lead, effect: before.deadlock ? 'still a deadlock' : 'a deadlock has arisen' };
  if (!earlier || !plan) return { lead, effect: 'the deadlock is over' };
  const from = { plan: earlier, priorities: before.priorities };
  return { lead, ...between(view, display, from, { plan, priorities }) };
}

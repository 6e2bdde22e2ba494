// Which outcomes page one has room for.
import { greatestBy } from '@/lib/common/arithmetic';
import { SATISFACTION_NOISE } from '@/lib/common/format';
import { groupBy } from '@/lib/common/group-by';
import type { DisplayGoal, DisplayModel, DisplayParty } from '@/lib/display/display-model';
import { satisfactionOf } from '@/lib/display/outcomes';
import { partySatisfactionOf, priorityOf } from '@/lib/display/party-satisfaction';
import { branchOf } from '@/lib/display/tree';
import type { ByGoal } from '@/lib/fgp/types';
import type { KnownOutcomes } from '@/lib/negotiation/types';

const MOST_ROWS = 10;
/** The upper party's goals leave this many rows to the branches, if there are so many. */
const BRANCH_ROWS = 6;

interface Branch {
  /** It reports to the upper party. */
  head: DisplayParty;
  parties: DisplayParty[];
  /** The goal that sets the satisfaction of the least satisfied of them. */
  worstServed: DisplayGoal;
}

export interface OutcomeRows {
  goals: DisplayGoal[];
  /** The worst served first. There are none where every goal has a row. */
  branches: Branch[];
  moreUpperGoals: number;
  moreBranches: number;
}

/** Of those who are equally served, as Balanced leaves many, it is the first. */
function leastOf<Item>(items: Item[], level: (item: Item) => number): Item {
  const least = Math.min(...items.map(level));
  return items.find((item) => level(item) <= least + SATISFACTION_NOISE)!;
}

export function worstServedOf(
  parties: DisplayParty[],
  plan: KnownOutcomes,
  priorities?: ByGoal,
): DisplayGoal {
  const { goals } = leastOf(parties, (party) => partySatisfactionOf(party, plan, priorities));
  return greatestBy(
    goals,
    (goal) => priorityOf(goal, priorities) * (1 - satisfactionOf(goal, plan)),
  )!;
}

export function outcomeRows(
  { parties }: DisplayModel,
  plan: KnownOutcomes,
  priorities?: ByGoal,
): OutcomeRows {
  const upper = parties.find((party) => party.upper)!;
  const others = parties.filter((party) => party !== upper);
  const all = [upper, ...others].flatMap(({ goals }) => goals);
  if (all.length <= MOST_ROWS)
    return { goals: all, branches: [], moreUpperGoals: 0, moreBranches: 0 };

  const level = ({ worstServed }: Branch): number =>
    partySatisfactionOf(worstServed.party, plan, priorities);
  const branches = [...groupBy(others, (party) => branchOf(party, parties)).values()]
    .map((members) => ({
      head: members.find(({ reportsTo }) => reportsTo === upper)!,
      parties: members,
      worstServed: worstServedOf(members, plan, priorities),
    }))
    .sort((a, b) => (Math.abs(level(a) - level(b)) > SATISFACTION_NOISE ? level(a) - level(b) : 0));
  // The branches' heading takes a row.
  const room = MOST_ROWS - 1;
  const goals = upper.goals.slice(0, room - Math.min(BRANCH_ROWS, branches.length));
  const shown = branches.slice(0, room - goals.length);
  return {
    goals,
    branches: shown,
    moreUpperGoals: upper.goals.length - goals.length,
    moreBranches: branches.length - shown.length,
  };
}

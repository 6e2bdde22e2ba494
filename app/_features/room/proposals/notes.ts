// What a reader should know before trusting a round's plans. None of it gives advice, which only a solve can support.
import { formatQuantity } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import { askedIn } from '@/lib/display/demands';
import { type DisplayGoal, hasSeveralGoals } from '@/lib/display/display-model';
import { isBelowZero } from '@/lib/display/outcomes';
import { unmetWalkAways, unprovedBestNote } from '@/lib/fgp/caveats';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ShownRound } from '@/lib/negotiation/types';

const MOST_NAMED = 2;

function hasAsks({ bounds, demands = {} }: ShownRound): boolean {
  return (
    Object.values(bounds).some((ends) => ends.some((end) => end !== null)) ||
    Object.values(demands).some(({ length }) => length > 0)
  );
}

/** What is amiss with a round as a whole. With `hidesAsks`, it may have asks that the reader isn't shown. */
export function roundNote(
  round: ShownRound,
  goals: DisplayGoal[],
  hidesAsks: boolean,
): string | undefined {
  const suggested = suggestedIn(round);
  if (!suggested) return undefined;
  if (round.meetsWalkAways === false) return unmetWalkAways(suggested.proved);
  if (round.meetsToday === false) {
    const mayBeAsked = hidesAsks && round.number > 0;
    const within = hasAsks(round)
      ? ` within the ${askedIn(round)}`
      : mayBeAsked
        ? ' within any private bounds'
        : '';
    return suggested.proved
      ? `No plan${within} gives everyone as much as today.`
      : `The search found no plan${within} that gives everyone as much as today.`;
  }
  const isBeyond = round.status === 'beyond-tolerance';
  const losers = goals.filter((goal) => isBelowZero(goal, suggested));
  if (losers.length === 0)
    return isBeyond ? 'Beyond tolerance: the models’ estimates put someone below 0%.' : undefined;
  const isStated = losers.some(
    (goal) =>
      hasSeveralGoals(goal.party) || (goal.kind === 'open' && goal.stated.worst !== undefined),
  );
  const who = list(
    losers.map(({ name }) => name),
    'and',
    MOST_NAMED,
  );
  const how = isStated ? 'below 0%' : 'worse off than if another party had its way';
  return `${isBeyond ? 'Beyond tolerance: the' : 'The'} suggested plan leaves ${who} ${how}.`;
}

/** What holds for every round of the problem, the weightiest first. */
export function problemNotes(goals: DisplayGoal[]): string[] {
  return [
    ...goals
      .filter(({ entered }) => !entered)
      .map(
        ({ name }) =>
          `${name} has yet to enter its confidential goal, so every plan counts as 100% for it.`,
      ),
    ...goals
      .filter(({ proved }) => !proved)
      .map((goal) =>
        unprovedBestNote(goal.name, goal.kind === 'open' ? goal : {}, (gap) =>
          formatQuantity(gap, goal.unit, 3),
        ),
      ),
    ...goals
      .filter((goal) => goal.entered && goal.kind === 'open' && goal.noConflict)
      .map(
        ({ name }) =>
          `Nobody is in conflict with ${name}: it gets its best outcome at every party’s ideal.`,
      ),
  ];
}

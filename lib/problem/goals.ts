// The goals of a problem file, listed without parsing any algebra, so pages can use it freely.
import type { PartyEntry, ProblemFile, WrittenGoal } from './types';

/** In the order of `Problem.goals`, of `goalAnalyses` and of the payoff matrix. */
export function goalsIn({ parties }: Pick<ProblemFile, 'parties'>): WrittenGoal[] {
  return parties.map(soleGoalOf);
}

function soleGoalOf(party: PartyEntry, index: number): WrittenGoal {
  const { id, name = id, maximize, minimize, unit, walkAway, confidential } = party;
  const sense = minimize !== undefined && !maximize ? 'minimize' : 'maximize';
  return {
    id,
    party: id,
    name,
    sense,
    ...(unit && { unit }),
    formula: party[sense] ?? '',
    ...(walkAway !== undefined && { walkAway }),
    confidential: confidential === true,
    path: ['parties', index],
  };
}

// An analysis mirrors the file: a party with one objective is its own goal, and one with `goals` holds them.
import { goalsIn } from '../problem/goals';
import type { ProblemFile } from '../problem/types';
import type { PartyAnalysis } from './types';
import { expanded } from '../problem/expanded';

/**
 * The analysis of each goal, in the order of `Problem.goals` and of the payoff matrix. It serves for what a viewer is
 * shown of an analysis, too.
 */
export function goalAnalyses<Analysed extends { id: string }>(analysis: {
  parties: PartyAnalysis<Analysed>[];
}): Analysed[] {
  // Every score asks for this list, and `flatMap` is many times slower.
  const goals: Analysed[] = [];
  for (const party of analysis.parties) goals.push(...('goals' in party ? party.goals : [party]));
  return goals;
}

/** The way back, from a list in the order of the goals. */
export function underParties<Analysed>(
  file: ProblemFile,
  analyses: Analysed[],
): PartyAnalysis<Analysed>[] {
  const goals = goalsIn(file);
  return expanded(file).parties.map((party) => {
    const own = analyses.filter((_, i) => goals[i].party === party.id);
    return party.goals ? { id: party.id, goals: own } : own[0];
  });
}

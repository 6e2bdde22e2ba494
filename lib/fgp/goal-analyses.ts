/**
 * The analysis of each goal, in the order of `Problem.goals` and of the payoff matrix. `parties` is the stored and sent
 * form, so read it through this. It serves for what a viewer is shown of an analysis, too.
 */
export function goalAnalyses<Analysed>(analysis: { parties: Analysed[] }): Analysed[] {
  return analysis.parties;
}

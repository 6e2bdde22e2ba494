import { clamp } from '../common/arithmetic';
import { mapValues, own } from '../common/own-keys';
import { goalAnalyses } from '../fgp/goal-analyses';
import { membership } from '../fgp/score';
import type { ByGoal, ByParty } from '../fgp/types';
import { partySatisfactions, weightsOf } from '../fgp/weights';
import { goalsIn } from '../problem/goals';
import type { ProblemFile } from '../problem/types';
import type { BriefAnalysis, KnownOutcomes } from './types';

/**
 * Each goal's μ for these outcomes, unclipped: below 0 where `memberships` stops at 0. A goal with no outcome is left
 * out. It reads no algebra.
 */
export function satisfactionsOf(
  { problem, analysis }: { problem: ProblemFile; analysis: BriefAnalysis },
  { values, satisfactions = {} }: KnownOutcomes,
): ByGoal {
  const analyses = goalAnalyses(analysis);
  const each = goalsIn(problem).flatMap((goal, i) => {
    const analysed = analyses[i];
    const value = own(values, goal.id);
    const satisfaction =
      'hidden' in analysed || value === undefined
        ? own(satisfactions, goal.id)
        : membership(goal, analysed, value);
    return satisfaction === undefined ? [] : [[goal.id, satisfaction]];
  });
  return Object.fromEntries(each);
}

/** Each party's satisfaction, unclipped. */
export function partySatisfactionsOf(
  study: { problem: ProblemFile; analysis: BriefAnalysis },
  plan: KnownOutcomes,
  priorities?: ByGoal,
): ByParty {
  return partySatisfactions(weightsOf(study.problem, priorities), satisfactionsOf(study, plan));
}

/** The only figures of a plan that follow the priorities. */
export function partyMembershipsOf(
  study: { problem: ProblemFile; analysis: BriefAnalysis },
  plan: KnownOutcomes,
  priorities: ByGoal,
): ByParty {
  const unclipped = partySatisfactionsOf(study, plan, priorities);
  return mapValues(unclipped, (satisfaction) => clamp(satisfaction, 0, 1));
}

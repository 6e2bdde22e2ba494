import { own } from '../common/own-keys';
import { goalAnalyses } from '../fgp/goal-analyses';
import { membership } from '../fgp/score';
import type { ByGoal, Outcomes } from '../fgp/types';
import { goalsIn } from '../problem/goals';
import type { Study } from './model';

/**
 * Each goal's μ for these outcomes, unclipped: below 0 where `memberships` stops at 0. A goal with no outcome is left
 * out. It reads no algebra.
 */
export function satisfactionsOf(
  { problem, analysis }: Pick<Study, 'problem' | 'analysis'>,
  { values, satisfactions = {} }: Outcomes,
): ByGoal {
  const analyses = goalAnalyses(analysis);
  const each = goalsIn(problem).flatMap((goal, i) => {
    const value = own(values, goal.id);
    const worked = value === undefined ? undefined : membership(goal, analyses[i], value);
    const satisfaction = own(satisfactions, goal.id) ?? worked;
    return satisfaction === undefined ? [] : [[goal.id, satisfaction]];
  });
  return Object.fromEntries(each);
}

// Every goal's ideal and slopes come to megabytes on a large plan, and a view is sent on every visit.
import { goalAnalyses, underParties } from '../../fgp/goal-analyses';
import { goalsIn } from '../../problem/goals';
import type { ProblemVersion, View } from '../types';

/** Up to this many goals times decisions, a view has the whole analysis. */
const MOST_IN_FULL = 1000;

/** It keeps the one ideal that the seat's tolerances are measured from: that of its first goal of the largest weight. */
export function briefAnalysis(
  { problem, analysis }: ProblemVersion,
  seat: string | null,
): View['analysis'] {
  const goals = goalsIn(problem);
  if (goals.length * Object.keys(analysis.ranges).length <= MOST_IN_FULL) return analysis;
  const [first] = goals.filter(({ party }) => party === seat).sort((a, b) => b.weight - a.weight);
  const brief = goalAnalyses(analysis).map((goal) => {
    if ('hidden' in goal) return goal;
    const { point, slopes, ...figures } = goal;
    return goal.id === first?.id ? { ...figures, point } : figures;
  });
  return { ...analysis, parties: underParties(problem, brief) };
}

import { goalsIn } from '../problem/goals';
import type { ProblemFile } from '../problem/types';

const MOST_GOALS_CHARTED = 8;

/** The short report of many goals has no charts, and so doesn't wait for their frontier. */
export function hasCharts(problem: ProblemFile, full: boolean): boolean {
  return full || goalsIn(problem).length <= MOST_GOALS_CHARTED;
}

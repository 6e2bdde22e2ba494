import { scalingOf } from '../optimize/scaling';
import { loadSolvers } from '../optimize/solvers';
import type { Problem } from '../problem/types';
import { findBests } from './best';
import { payoffOf } from './payoff';
import { rangesOf } from './ranges';
import { costOf, regionOf } from './region';
import { toVector } from './score';
import type { Analysis, SearchOptions } from './types';

/** Steps 1 to 4. Refuses a problem with no feasible decision, or one in which a party has no best. */
export async function analyse(problem: Problem, options: SearchOptions = {}): Promise<Analysis> {
  const { onProgress = () => {}, timeLimitMs = Infinity } = options;
  await loadSolvers();
  const deadline = performance.now() + timeLimitMs;
  const scaling = scalingOf(regionOf(problem), problem.parties.map(costOf));
  const analysis = payoffOf(problem, findBests(problem, scaling, deadline, onProgress));

  onProgress({ message: 'Measuring how far each variable can move', fraction: 0.95 });
  const ideals = analysis.parties.map(({ point }) => toVector(problem, point));
  const ranges = rangesOf(problem, scaling, ideals, deadline);
  onProgress({ message: 'Analysed', fraction: 1 });
  return { ...analysis, ranges };
}

import { loadSolvers } from '../optimize/solvers';
import type { Problem } from '../problem/types';
import { findBests } from './best';
import { costsOf } from './costs';
import { payoffOf } from './payoff';
import { rangesOf } from './ranges';
import { spanOf } from './span';
import type { Analysis, SearchOptions } from './types';

const RANGES_FROM = 0.95;

/** Steps 1 to 4. Refuses a problem with no feasible decision, or one in which a party has no best. */
export async function analyse(problem: Problem, options: SearchOptions = {}): Promise<Analysis> {
  const { onProgress = () => {}, timeLimitMs = Infinity } = options;
  await loadSolvers();
  const deadline = performance.now() + timeLimitMs;
  const costs = costsOf(problem);
  const bests = findBests(problem, costs, deadline, onProgress);

  onProgress({ message: 'Measuring how far each variable can move', fraction: RANGES_FROM });
  const ideals = bests.map(({ x }) => x);
  const ranges = rangesOf(costs, ideals, deadline);
  const payoff = payoffOf(problem, bests, (party, ideal) => spanOf(costs, ranges, party, ideal));
  onProgress({ message: 'Analysed', fraction: 1 });
  const named = problem.variables.map(({ name }, j) => [name, [ranges.lower[j], ranges.upper[j]]]);
  return { ...payoff, ranges: Object.fromEntries(named) };
}

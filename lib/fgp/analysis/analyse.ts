// The analysis, made once for a problem: the first half of the algorithm in section 7 of Pramanik and Dey (2011).
// Parley numbers its steps as docs/method.md does, which is not quite as the paper does.
//
//   Parley's step 1   each goal's best B and its ideal    the paper's step 1 and step 4   best.ts
//   Parley's step 2   the payoff matrix, and the worst W  the paper's step 2              payoff.ts
//   Parley's step 3   satisfaction μ                      the paper's step 3              ../score.ts, span.ts
//   Parley's step 4   its linear estimate ξ               the paper's step 5              payoff.ts, ../score.ts
//
// ../round/round.ts has the rest.
import { isParleyError } from '../../common/errors';
import { loadSolvers } from '../../optimize';
import type { Problem } from '../../problem/types';
import { type Best, findBests, withBetterPlans } from './best';
import type { Costs } from '../costs';
import { checkedCostsOf } from './divisors';
import { goalAnalyses } from '../goal-analyses';
import { payoffOf } from './payoff';
import { rangesOf } from './ranges';
import { solveRound } from '../round/round';
import { toVector } from '../points';
import { spanOf } from './span';
import type { Analysis, AnalysisOptions, Positions } from '../types';

const RANGES_FROM = 0.95;
/** A round can't be interrupted, so a time limit keeps this much for it, and one starts only with this much left. */
const ROUND_MS = { kept: 30_000, needed: 10_000 };
/** A better best changes the first round, which is then tried again, at most this often. */
const FIRST_ROUND_TRIES = 4;

/** Refuses a problem with no feasible decision, or one in which a goal has no best. */
export async function analyse(problem: Problem, options: AnalysisOptions = {}): Promise<Analysis> {
  const { onProgress = () => {}, timeLimitMs = Infinity, firstRound = { bounds: {} } } = options;
  await loadSolvers();
  const deadline = performance.now() + timeLimitMs;
  const kept = timeLimitMs > 2 * ROUND_MS.kept ? ROUND_MS.kept : 0;
  const costs = checkedCostsOf(problem);
  let bests = findBests(problem, costs, deadline - kept, onProgress);

  onProgress({ message: 'Measuring how far each variable can move', fraction: RANGES_FROM });
  let analysis = analysisOf(problem, costs, bests, deadline);
  // A search that was cut short can be beaten by the searches of a round.
  for (let tries = 0; tries < FIRST_ROUND_TRIES; tries++) {
    const isProved = goalAnalyses(analysis).every(({ proved }) => proved);
    if (isProved || deadline - performance.now() < ROUND_MS.needed) break;
    const before = bests;
    bests = withBetterPlans(problem, bests, await firstProposals(problem, analysis, firstRound));
    if (bests.every((best, i) => best === before[i])) break;
    analysis = analysisOf(problem, costs, bests, deadline);
  }
  onProgress({ message: 'Analysed', fraction: 1 });
  return analysis;
}

function analysisOf(problem: Problem, costs: Costs, bests: Best[], deadline: number): Analysis {
  const ideals = bests.map(({ x }) => x);
  const ranges = rangesOf(costs, ideals, deadline);
  const payoff = payoffOf(problem, bests, (goal, ideal) => spanOf(costs, ranges, goal, ideal));
  const named = problem.variables.map(({ name }, j) => [name, [ranges.lower[j], ranges.upper[j]]]);
  return { ...payoff, ranges: Object.fromEntries(named) };
}

async function firstProposals(
  problem: Problem,
  analysis: Analysis,
  { bounds, walkAways }: Positions,
): Promise<number[][]> {
  try {
    const { proposals } = await solveRound(problem, analysis, bounds, { walkAways });
    return proposals.map(({ point }) => toVector(problem, point));
  } catch (error) {
    // Whoever asks for that round gets its refusal.
    if (isParleyError(error)) return [];
    throw error;
  }
}

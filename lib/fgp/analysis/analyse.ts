import { isParleyError } from '../../common/errors';
import { loadSolvers } from '../../optimize';
import type { Problem } from '../../problem/types';
import { type Best, findBests, withBetterPlans } from './best';
import { type Costs, costsOf } from '../costs';
import { payoffOf } from './payoff';
import { rangesOf } from './ranges';
import { openRounds } from '../round/round';
import { toVector } from '../points';
import { spanOf } from './span';
import type { Analysis, AnalysisOptions, Positions } from '../types';

const RANGES_FROM = 0.95;
/** A round can't be interrupted, so a time limit keeps this much for it, and one starts only with this much left. */
const ROUND_MS = { kept: 30_000, needed: 10_000 };
/** A better best changes the first round, which is then tried again, at most this often. */
const FIRST_ROUND_TRIES = 4;

/** Steps 1 to 4. Refuses a problem with no feasible decision, or one in which a party has no best. */
export async function analyse(problem: Problem, options: AnalysisOptions = {}): Promise<Analysis> {
  const { onProgress = () => {}, timeLimitMs = Infinity, firstRound = { bounds: {} } } = options;
  await loadSolvers();
  const deadline = performance.now() + timeLimitMs;
  const kept = timeLimitMs > 2 * ROUND_MS.kept ? ROUND_MS.kept : 0;
  const costs = costsOf(problem);
  let bests = findBests(problem, costs, deadline - kept, onProgress);

  onProgress({ message: 'Measuring how far each variable can move', fraction: RANGES_FROM });
  let analysis = analysisOf(problem, costs, bests, deadline);
  // A search that was cut short can be beaten by the searches of a round.
  for (let tries = 0; tries < FIRST_ROUND_TRIES; tries++) {
    const isInDoubt = analysis.parties.some(({ proved }) => !proved);
    if (!isInDoubt || deadline - performance.now() < ROUND_MS.needed) break;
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
  const payoff = payoffOf(problem, bests, (party, ideal) => spanOf(costs, ranges, party, ideal));
  const named = problem.variables.map(({ name }, j) => [name, [ranges.lower[j], ranges.upper[j]]]);
  return { ...payoff, ranges: Object.fromEntries(named) };
}

async function firstProposals(
  problem: Problem,
  analysis: Analysis,
  { bounds, walkAways }: Positions,
): Promise<number[][]> {
  const rounds = await openRounds(problem, analysis);
  try {
    const { proposals } = rounds.solve(bounds, { walkAways });
    return proposals.map(({ point }) => toVector(problem, point));
  } catch (error) {
    // Whoever asks for that round gets its refusal.
    if (isParleyError(error)) return [];
    throw error;
  } finally {
    rounds.dispose();
  }
}

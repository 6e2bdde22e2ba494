// One search in whole numbers, of well-scaled rows that hold to the usual tolerance. It tries these in turn:
//   1. for a small problem, the spatial branch and bound, which is done before HiGHS has set itself up;
//   2. where a MILP can stand for the objective (master-problem.ts), branch and cut, and then outer approximation;
//   3. for any other, the spatial branch and bound with all the work that is left.
import { sum } from '../../common/arithmetic';
import { linearFunction } from '../../common/quadratic';
import { type Budget, DEFAULT_WORK, isSpent, withShare } from '../budget';
import { branchAndBound, roughBound } from '../global/search';
import { admits, functionsOf } from '../objective';
import { presolve } from '../prepare/presolve';
import { Incumbent, isProved, minimumOf, type Proof } from '../tree/incumbent';
import type { Minimum, Objective, Region, Search } from '../types';
import { BranchAndCut } from './branch-and-cut';
import { MasterProblem } from './master-problem';
import { approximateFromOutside } from './outer-approximation';

/** With no point, the search has shown that there is none below the cutoff, or has reached its limit. */
export type WholeResult = Minimum | 'infeasible' | 'unfinished';

/** Up to this many variables and products, our own search has a first try with this much work. */
const QUICK = { size: 60, work: 15_000 };

/** The most work that branch and cut gets before HiGHS takes over, and its share of the budget. */
const OWN_TREE = { exact: 300_000, curved: 3_000_000, share: 0.6 };

/** The objective must be bounded below. */
export function searchWithinTolerance(
  region: Region,
  objective: Objective,
  search: Search,
): WholeResult {
  const reduced = presolve(region, objective);
  const budget = search.budget ?? { work: DEFAULT_WORK };
  const start = search.start && reduced.reduce(search.start);
  const best = new Incumbent(reduced.region, reduced.objective, budget, { ...search, start });
  const proof = searchReduced(reduced.region, reduced.objective, best, budget, search);
  const found = minimumOf(best, proof);
  if (!found) return isProved(best, proof) ? 'infeasible' : 'unfinished';

  const restored = reduced.restore(found);
  if (admits(region, objective, restored.x)) return restored;
  // Presolve takes rows that can't hold for rows that only just do.
  return search.start ? { ...restored, x: search.start, proved: false } : 'infeasible';
}

function searchReduced(
  region: Region,
  objective: Objective,
  best: Incumbent,
  budget: Budget,
  search: Search,
): Proof {
  if (region.lower.length === 0) {
    best.offer([]);
    return { bound: best.value };
  }
  let proof: Proof = { bound: roughBound(objective, region) };
  if (isProved(best, proof) || (best.x && isSpent(budget))) return proof;

  const size =
    region.lower.length + sum(functionsOf(objective).map(({ products }) => products.length));
  if (size <= QUICK.size) {
    proof = withShare(budget, Math.min(QUICK.work, budget.work), (share) =>
      branchAndBound(region, objective, best, share),
    );
    if (isProved(best, proof)) return proof;
  }

  const master = new MasterProblem(region, objective);
  if (master.suits) {
    const { bound, ties } = searchMaster(region, objective, master, best, budget, search);
    return { bound: Math.max(bound, proof.bound), ties };
  }
  if (!best.x) findAnyPoint(region, best, budget);
  const { bound, ties } = branchAndBound(region, objective, best, budget, search.onProgress);
  return { bound: Math.max(bound, proof.bound), ties };
}

function searchMaster(
  region: Region,
  objective: Objective,
  master: MasterProblem,
  best: Incumbent,
  budget: Budget,
  { onProgress, highsFirst, tie }: Search,
): Proof {
  const tree = new BranchAndCut(region, objective, master, best, budget, tie !== undefined);
  try {
    const allowed = master.isExact ? OWN_TREE.exact : OWN_TREE.curved;
    const first = highsFirst
      ? { bound: -Infinity }
      : tree.search(Math.min(allowed, budget.work * OWN_TREE.share));
    if (isProved(best, first)) return first;
    const solveSlice = (z: number[]): void => tree.solveSlice(z);
    const bound = approximateFromOutside(
      { master, best, budget, solveSlice, onProgress },
      first.bound,
    );
    // HiGHS takes 0.00000001 for a whole number, and a large coefficient can make that a gain that no true point has.
    const isStuck = !isProved(best, { bound }) && !isSpent(budget);
    return { bound: isStuck ? Math.max(bound, tree.search(budget.work).bound) : bound };
  } finally {
    tree.dispose();
  }
}

/** A search that goes by bounds can take long to meet its first point. */
function findAnyPoint(region: Region, best: Incumbent, budget: Budget): void {
  const found = searchWithinTolerance(region, { terms: [linearFunction([])] }, { budget });
  if (typeof found !== 'string') best.offer(found.x);
}

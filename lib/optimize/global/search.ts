// Minimises a nonconvex objective of types.ts by spatial branch and bound (Horst and Tuy, 1996). Over each box,
//   the minimum of an LP relaxation  ≤  the true minimum  ≤  the value of any local minimum.
// The box with the lowest bound is split until no box can hold anything better than the best point.
// A whole number is split between two of its values.
import { clamp, sum } from '../../common/arithmetic';
import { curvedVariables } from '../../common/quadratic';
import { type Budget, DEFAULT_WORK, isSpent } from '../budget';
import { extentOf } from '../linear/extent';
import { functionsOf } from '../objective';
import { impliedBox } from '../region/implied-box';
import { rangeOver } from '../region/intervals';
import { fractionalVariables } from '../region/lattice';
import { aroundTies, Incumbent, minimumOf, type Proof } from '../tree/incumbent';
import { lowestBound, type Part, Queue } from '../tree/queue';
import type { Box, Minimum, Objective, Region, Search } from '../types';
import { endVariables, isNarrow, shrink, split } from './branching';
import { lift, type Lifting } from './lifting';
import { type Node, Relaxation, type Relaxed } from './relaxation';
import { rotate, type Rotated } from './rotate';
import { firstCuts } from './separation';

const WORK_PER_NODE = 5;
/** A problem too large to relax gets this many local searches. */
const SCATTERED_STARTS = 8;
/** Besides at each power of two, a local search is run and progress is reported after this many nodes. */
const EVERY = { localSearch: 64, progress: 32 };

/**
 * How many rounds of cuts in a row may fail to pay. After STUCK nodes it may be the best point that is
 * out, and not the bound. Further cuts then bring the relaxed point closer for the next local search.
 */
const PATIENCE = { root: 3, usual: 1, stuck: 12 };
const STUCK = 8;

export function globalMinimum(
  region: Region,
  objective: Objective,
  search: Search,
): Minimum | null {
  const budget = search.budget ?? { work: DEFAULT_WORK };
  const best = new Incumbent(region, objective, budget, search);
  return minimumOf(best, branchAndBound(region, objective, best, budget, search.onProgress));
}

/** Improves `best`. The bound is infinite if the region is empty. */
export function branchAndBound(
  region: Region,
  objective: Objective,
  best: Incumbent,
  budget: Budget,
  onProgress?: Search['onProgress'],
): Proof {
  const rough = roughBound(objective, impliedBox(region));
  if (rough >= best.enough) return { bound: rough };
  if (firstRelaxationWork(region, objective) >= budget.work) {
    searchLocally(region, best, budget);
    return { bound: rough };
  }
  const { bound, ties } = new Tree(region, objective, best, budget).search(onProgress);
  return { bound: Math.max(bound, rough), ties };
}

export function roughBound({ terms, curves, floor = -Infinity }: Objective, box: Box): number {
  const least = terms.map((term) => Math.max(floor, rangeOver(box, term)[0]));
  if (!curves) return Math.max(...least);
  return least.includes(-Infinity)
    ? -Infinity
    : sum(least.map((value, i) => curves[i].value(value)));
}

function firstRelaxationWork({ rows }: Region, objective: Objective): number {
  const size = sum(functionsOf(objective).map(({ products }) => products.length)) + rows.length;
  return size ** 2 / 10;
}

function searchLocally(region: Region, best: Incumbent, budget: Budget): void {
  const { lower, upper } = impliedBox(region);
  best.descendFrom(best.x ?? lower.map(() => 0));
  for (let attempt = 1; attempt <= SCATTERED_STARTS && !isSpent(budget); attempt++) {
    // As good as random, and the same every time.
    const share = (j: number): number => Math.sin(attempt * (j + 1) ** 2) ** 2;
    best.descendFrom(
      lower.map((low, j) => (upper[j] - low < Infinity ? low + share(j) * (upper[j] - low) : 0)),
    );
  }
}

/** The tightest box that is affordable: relaxations are only as good as their box. */
function firstBox(region: Region, objective: Objective, budget: Budget): Box {
  const implied = impliedBox(region);
  const curved = curvedVariables(functionsOf(objective).flatMap(({ products }) => products));
  const workPerVariable = 300 + sum(region.rows.map(({ terms }) => terms.length));
  const isWorthAll = curved.length > 4 && curved.length * workPerVariable < budget.work / 200;
  const measured = isWorthAll
    ? curved
    : curved.filter((j) => implied.upper[j] - implied.lower[j] === Infinity);
  if (measured.length === 0) return implied;
  budget.work -= measured.length * workPerVariable;
  return impliedBox({ ...region, ...extentOf(region, measured, budget.deadline) });
}

class Tree {
  private readonly rotated: Rotated;
  private readonly lifting: Lifting;
  private readonly ends: Set<number>;
  private readonly relaxation: Relaxation;
  private readonly open = new Queue<Node>();
  /** Boxes that won't be split, but may hold a point as good as the best. */
  private readonly closed: Part[] = [];
  private visited = 0;

  constructor(
    private readonly region: Region,
    objective: Objective,
    private readonly best: Incumbent,
    private readonly budget: Budget,
  ) {
    this.rotated = rotate(region, objective, budget.work);
    this.lifting = lift(this.rotated.region, this.rotated.objective);
    this.ends = endVariables(this.lifting);
    const root = firstBox(this.rotated.region, this.rotated.objective, budget);
    this.relaxation = new Relaxation(this.lifting, this.rotated.convexDirections, root, budget);
    this.open.push({ box: root, bound: -Infinity, cuts: firstCuts(this.lifting, root) });
  }

  /** Improves `best`, and returns the bound that was proved and a box around whatever might tie with it. */
  search(onProgress: Search['onProgress']): Proof {
    const { open, best, budget } = this;
    const allowedWork = budget.work;
    let firstGap = 0;
    try {
      while (open.lowest < best.enough && (this.visited === 0 || !isSpent(budget))) {
        this.visited++;
        this.visit(open.pop());
        const gap = best.value - open.lowest;
        if (!(firstGap > 0 && firstGap < Infinity)) firstGap = gap;
        if (this.visited % EVERY.progress !== 0) continue;
        onProgress?.(clamp(Math.max(1 - gap / firstGap || 0, 1 - budget.work / allowedWork), 0, 1));
      }
    } finally {
      this.relaxation.dispose();
    }
    const left = [...this.closed, ...open.items];
    return { bound: lowestBound(left, best.value), ties: aroundTies(best, this.region, left) };
  }

  private visit(node: Node): void {
    const { best } = this;
    // An LP that is refused at once costs nothing, and such nodes alone could go on for ever.
    this.budget.work -= WORK_PER_NODE + node.box.lower.length;
    const isPowerOfTwo = (this.visited & (this.visited - 1)) === 0;
    const bestPoint = best.x && this.rotated.extend(best.x);
    const relaxed = this.relaxation.solve(
      node,
      best.enough,
      this.patience(isPowerOfTwo),
      bestPoint,
    );
    if (relaxed === 'infeasible') return;
    if (relaxed === 'failed') return this.splitBlindly(node);

    const bound = Math.max(node.bound, relaxed.bound);
    const isNew = best.offer(relaxed.z);
    const isDue =
      fractionalVariables(this.region, relaxed.z).length === 0 &&
      (isNew || isPowerOfTwo || this.visited % EVERY.localSearch === 0);
    if (isDue && bound < best.enough) best.descendFrom(relaxed.z);
    if (bound > best.tied) return;

    const box = shrink(this.lifting, node.box, relaxed, best.tied);
    const parts = bound < best.enough ? this.partsOf(node.box, box, relaxed, bound, isDue) : [];
    if (parts.length === 0) this.closed.push({ box, bound });
    for (const part of parts)
      this.open.push({ box: part, bound, cuts: relaxed.cuts, basis: relaxed.basis });
  }

  private patience(beforeLocalSearch: boolean): number {
    if (this.visited === 1) return PATIENCE.root;
    return beforeLocalSearch && this.visited >= STUCK ? PATIENCE.stuck : PATIENCE.usual;
  }

  private partsOf(
    relaxedOver: Box,
    box: Box,
    relaxed: Relaxed,
    bound: number,
    searchedLocally: boolean,
  ): Box[] {
    const parts = split(this.lifting, this.ends, box, relaxed);
    if (parts.length > 0) return parts;
    // Narrowing has cut the relaxed point off, or fixed a variable, so there is a better bound to be had.
    const isCutOff = (j: number): boolean =>
      relaxed.z[j] < box.lower[j] || relaxed.z[j] > box.upper[j];
    const isNewlyFixed = (j: number): boolean => isNarrow(box, j) && !isNarrow(relaxedOver, j);
    if (fractionalVariables(this.region, relaxed.z).some(isCutOff)) return [box];
    if (this.lifting.curved.some(isNewlyFixed)) return [box];
    // No product is far out, so the relaxed point is all but a true one. More cuts may still raise the bound.
    if (!searchedLocally) this.best.descendFrom(relaxed.z);
    return relaxed.improvable && bound < this.best.enough ? [box] : [];
  }

  private splitBlindly(node: Node): void {
    if (this.visited === 1) searchLocally(this.region, this.best, this.budget);
    const parts = split(this.lifting, this.ends, node.box);
    if (parts.length === 0) this.closed.push(node);
    for (const box of parts)
      this.open.push({ box, bound: node.bound, cuts: firstCuts(this.lifting, box) });
  }
}

// Leximin with whole numbers or nonconvex terms. Which term stays at a level is then a choice, so none is held. Instead
// the sum of the k largest is minimised for k = 2, 3, … in turn, which needs no choice (Ogryczak and Śliwiński, 2006):
//   the sum of the k largest = the least, over t, of  k t + Σ max(0, fᵢ − t)
// Each earlier level tₗ is kept by letting Σ max(0, fᵢ − tₗ) be no more than it is at the best point so far.
import { sum } from '../../common/arithmetic';
import {
  linearFunction,
  type LinearTerm,
  type Quadratic,
  valueOf,
  weightedSum,
} from '../../common/quadratic';
import { asRatio, hasDivisor, ratioAt, rescaled, standInAt } from '../../common/ratio';
import { type Budget, isSpent, withShare } from '../budget';
import { around } from '../duality';
import { lifted } from '../fractional/lifted';
import { minimiseRatios } from '../fractional/minimise';
import { pointInOtherSlice } from '../integer/other-slice';
import { minimise } from '../minimise';
import { hasSteps, isOneSlice } from '../region/lattice';
import { copyOfBox, normalRow } from '../region/region';
import { LEXIMIN, MINIMAX, TIED } from '../tolerances';
import type { LeximinObjective, Minimum, Region } from '../types';

/** Gives the best point that is near `x`, such as that of its slice. */
type Place = (x: number[], budget: Budget) => number[];

/** Shares of the work that is left: for one level, for the look at other slices, and kept back for efficiency. */
const SHARE = { level: 1 / 2, otherSlices: 1 / 3, efficiency: 1 / 4 };
/** A search with less work than this would hardly get started. */
const LEAST_WORK = 2000;

/** `first` is the minimax. The answer is no worse at any level than the levels before it allow. */
export function byOrderedSums(
  region: Region,
  objective: LeximinObjective,
  first: Minimum,
  budget: Budget,
  place: Place = (x) => x,
): number[] {
  return new Levels(around(region, first), objective, budget, place, first.x).search(first.proved);
}

function largestFirst(values: readonly number[]): number[] {
  return values.toSorted((a, b) => b - a);
}

class Levels {
  private x: number[];
  private readonly slack: number;
  private readonly gap: number;

  constructor(
    private readonly region: Region,
    private readonly objective: LeximinObjective,
    private readonly budget: Budget,
    private readonly place: Place,
    start: number[],
  ) {
    this.x = place(start, budget);
    this.slack = hasSteps(region) ? TIED : 0;
    this.gap = hasSteps(region) ? LEXIMIN.wholeGain : MINIMAX.nonconvexGain;
  }

  search(isFirstProved: boolean): number[] {
    if (isFirstProved && this.isOnlySlice()) return this.x;
    const kept = SHARE.efficiency * Math.max(0, this.budget.work);
    const proved = withShare(this.budget, this.budget.work - kept, (share) => this.descend(share));
    if (!proved) this.makeEfficient({ ...this.budget, work: Math.max(kept, this.budget.work) });
    return this.x;
  }

  private valuesAt(x: number[]): number[] {
    return this.objective.terms.map((term) => ratioAt(term, x));
  }

  /** Usually no other whole numbers reach the first level, and one search shows that for all the levels. */
  private isOnlySlice(): boolean {
    const { region, x, budget } = this;
    if (!hasSteps(region)) return false;
    if (isOneSlice(region)) return true;
    const level = Math.max(...this.valuesAt(x)) + this.slack;
    const { terms, caps = [] } = this.objective;
    const rows = [...terms.map((term) => rescaled(term, level)), ...caps]
      .map(({ numerator }) => numerator)
      .filter(({ linear, products }) => linear.length > 0 && products.length === 0)
      .map(({ linear, constant }) => normalRow(linear, -Infinity, -constant));
    const asGood = { ...region, rows: [...region.rows, ...rows] };
    const other = withShare(budget, SHARE.otherSlices * budget.work, (share) =>
      pointInOtherSlice(asGood, x, share),
    );
    return other === 'none';
  }

  /** Says whether every level was searched to its end. */
  private descend(budget: Budget): boolean {
    const count = this.objective.terms.length;
    let proved = true;
    for (let settled = 1; settled < count;) {
      if (isSpent(budget) || budget.work < LEAST_WORK) return false;
      // Terms that are level with the last one settled can only fall, so one search tries them all.
      const sorted = largestFirst(this.valuesAt(this.x));
      const levelWith = sorted.filter((value) => value >= sorted[settled - 1] - TIED).length;
      const summed = Math.max(settled + 1, levelWith);
      const work = summed === count ? budget.work : SHARE.level * budget.work;
      const gap = this.gap * this.sizeAtRank(summed - 1);
      const found = withShare(budget, work, (share) => this.leastSum(settled, summed, gap, share));
      const gains = this.takeIfBetter(found.x, settled, summed, gap, budget);
      if (gains && summed > settled + 1) continue;
      proved &&= found.proved;
      settled = summed;
    }
    return proved;
  }

  private sizeAtRank(rank: number): number {
    const values = this.valuesAt(this.x);
    const order = [...values.keys()].sort((a, b) => values[b] - values[a]);
    return Math.min(1, ...order.slice(rank).map((i) => this.objective.sizes[i]));
  }

  /** The least sum of the `summed` largest terms, among the points that keep the `settled` largest. */
  private leastSum(settled: number, summed: number, gap: number, budget: Budget): Minimum {
    const { objective, slack } = this;
    const sorted = largestFirst(this.valuesAt(this.x));
    const [floor, top] = [Math.min(objective.floor, sorted.at(-1)!), sorted[0] + slack];
    const ceilings = sorted.map(() => top);
    const plain = lifted(this.region, { ...objective, floor }, ceilings, this.x);
    const program = new Program(plain.region, plain.caps, plain.start);
    const columns = plain.terms.map((term) => program.addAtLeast(term, floor, top));

    const excessesOver = (level: Quadratic): Quadratic[] =>
      columns.map((column) =>
        program.addAtLeast(weightedSum([column, level], [1, -1]), 0, top - floor),
      );
    sorted.slice(0, settled).forEach((level, rank) => {
      if (rank === 0 || level >= sorted[rank - 1] - TIED) return;
      const total = weightedSum(excessesOver(linearFunction([], level)));
      program.addAtMost(total.linear, valueOf(total, program.start) + slack);
    });
    const threshold = summed < sorted.length && program.addColumn(floor, sorted[summed - 1], top);
    const total = threshold
      ? weightedSum([threshold, weightedSum(excessesOver(threshold))], [summed, 1])
      : weightedSum(columns);

    const { region, caps, start } = program;
    const convex = objective.convex && !objective.terms.some(hasDivisor);
    return plain.lowered(
      minimise(region, { terms: [total], caps, convex }, { start, budget, gap }),
    );
  }

  /** The point is judged by the terms themselves, since a search keeps the earlier levels only to a tolerance. */
  private takeIfBetter(
    found: number[],
    settled: number,
    summed: number,
    gap: number,
    budget: Budget,
  ): boolean {
    const before = largestFirst(this.valuesAt(this.x));
    const gainsAt = (x: number[]): number[] =>
      largestFirst(this.valuesAt(x)).map((value, rank) => before[rank] - value);
    if (sum(gainsAt(found).slice(0, summed)) <= gap) return false;
    const placed = this.place(found, budget);
    const deciding = gainsAt(placed).find(
      (gain, rank) => gain > gap / summed || gain < -(rank < settled ? LEXIMIN.held : gap),
    );
    if (deciding === undefined || deciding < 0) return false;
    this.x = placed;
    return true;
  }

  /** Where levels were cut short, some term may still be able to fall with none rising. */
  private makeEfficient(budget: Budget): void {
    const { terms, caps = [], sizes, floor, convex } = this.objective;
    const weights = sizes.map((size) => 1 / size);
    const totalAt = (x: number[]): number =>
      sum(this.valuesAt(x).map((each, i) => each * weights[i]));
    for (let gains = true; gains && !isSpent(budget);) {
      const { x } = this;
      const standIns = terms.map((term) => standInAt(term, x));
      const noHigher = this.valuesAt(x).map((value, i) => rescaled(terms[i], value + this.slack));
      const isPlain = !terms.some(hasDivisor);
      const found = minimiseRatios(
        this.region,
        {
          terms: [asRatio(weightedSum(standIns, weights))],
          caps: [...caps, ...noHigher],
          floor: isPlain ? floor * sum(weights) : undefined,
          convex,
        },
        { start: x, budget, gap: this.gap },
      );
      gains = totalAt(found.x) < totalAt(x) - this.gap;
      if (gains) this.x = this.place(found.x, budget);
      // Only a ratio's stand-in changes from one point to the next.
      gains &&= !isPlain;
    }
  }
}

/** A region that gains columns and rows, with a point that stays in it. */
class Program {
  readonly region: Region;
  readonly caps: Quadratic[];
  readonly start: number[];

  constructor(region: Region, caps: Quadratic[], start: number[]) {
    this.region = { ...region, ...copyOfBox(region), rows: [...region.rows] };
    this.caps = [...caps];
    this.start = [...start];
  }

  addColumn(lower: number, value: number, upper: number): Quadratic {
    this.region.lower.push(lower);
    this.region.upper.push(Math.max(upper, value));
    return linearFunction([{ variable: this.start.push(value) - 1, coefficient: 1 }]);
  }

  addAtMost(terms: LinearTerm[], most: number): void {
    this.region.rows.push(normalRow(terms, -Infinity, most));
  }

  /** A column that is no lower than `q`. */
  addAtLeast(q: Quadratic, lower: number, upper: number): Quadratic {
    const column = this.addColumn(lower, Math.max(lower, valueOf(q, this.start)), upper);
    const excess = weightedSum([q, column], [1, -1]);
    if (excess.products.length > 0) this.caps.push(excess);
    else this.addAtMost(excess.linear, -excess.constant);
    return column;
  }
}

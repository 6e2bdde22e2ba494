import { levelPart } from '../../../optimize/curvature';
import { isSpent } from '../../../optimize/goal';
import { minimaxThenSum } from '../../../optimize/minimax';
import { minimise } from '../../../optimize/minimise';
import { plus, times, valueOf, weightedSum } from '../../../optimize/quadratic';
import type { Budget, Minimum, Region, Search } from '../../../optimize/types';
import type { ScaledProblem } from '../../scaled-problem';

/** A scaled decision, and each party's 1 - μ there. */
export interface Sample {
  y: number[];
  losses: number[];
}

/** Losses closer than this look alike on a chart, and a nonconvex search need not tell them apart. */
const ALIKE = 1e-5;
/** One nonconvex search may take this share of the work. */
const SHARE = 1 / 16;

/** Finds efficient points of one region, from one allowance of work. */
export class EfficientPoints {
  proved = true;
  private readonly budget: Budget;

  constructor(
    readonly scaledProblem: ScaledProblem,
    private readonly region: Region,
    private readonly work: number,
  ) {
    this.budget = { work };
  }

  get spent(): boolean {
    return isSpent(this.budget);
  }

  at(y: number[]): Sample {
    return { y, losses: this.scaledProblem.losses.map((loss) => valueOf(loss, y)) };
  }

  /** The best for one party and, of those, the best for the others. */
  bestFor(party: number, start: number[]): Sample {
    const { losses, convex } = this.scaledProblem;
    const own = losses[party];
    const { y } = this.run(start, (search) =>
      minimise(this.region, { terms: [own], floor: 0 }, search),
    );
    const others = { terms: [weightedSum(losses.toSpliced(party, 1))], floor: 0, convex };
    return this.run(y, (search) =>
      convex
        ? minimise(levelPart(this.region, own, y), others, search)
        : minimise(
            this.region,
            { ...others, caps: [plus(own, -valueOf(own, y) - ALIKE / 100)] },
            search,
          ),
    );
  }

  /** The least weighted sum of the losses. Only on a convex problem does this reach every efficient point. */
  weighted(weights: number[], start: number[]): Sample {
    const { losses, convex } = this.scaledProblem;
    const goal = { terms: [weightedSum(losses, weights)], floor: 0, convex };
    return this.run(start, (search) => minimise(this.region, goal, search));
  }

  /** The epsilon-constraints `losses <= from + ε × direction`, with the least ε that can be met. */
  along(from: number[], direction: number[], start: number[]): Sample {
    const { losses, convex } = this.scaledProblem;
    const longest = Math.max(...direction);
    const terms = losses.map((loss, i) => times(plus(loss, -from[i]), longest / direction[i]));
    const floor = Math.min(...from.map((loss, i) => (-loss * longest) / direction[i]));
    return this.run(start, (search) =>
      minimaxThenSum(this.region, { terms, floor, convex }, search),
    );
  }

  private run(start: number[], solve: (search: Search & { start: number[] }) => Minimum): Sample {
    const allowed = SHARE * this.work;
    const budget = { work: allowed };
    const { x, proved } = solve({ start, budget, gap: 10 * ALIKE });
    this.budget.work -= allowed - budget.work;
    this.proved &&= proved;
    return this.at(x);
  }
}

/** Adds `sample` unless another is as good for everyone, and drops those that it beats. */
export function withSample(samples: Sample[], sample: Sample): Sample[] {
  const covers = (a: Sample, b: Sample, margin: number): boolean =>
    a.losses.every((loss, i) => loss <= b.losses[i] + margin);
  if (samples.some((other) => covers(other, sample, ALIKE))) return samples;
  return [...samples.filter((other) => !covers(sample, other, 0)), sample];
}

// Efficient points by scalarisation, in the losses fᵢ = 1 − μᵢ:
//   weighted sum         minimise Σ wᵢ fᵢ(x)
//   Pascoletti–Serafini  minimise ε subject to fᵢ(x) ≤ aᵢ + ε rᵢ, for a reference point a and a direction r > 0
// The second (Pascoletti and Serafini, 1984) also reaches the hollows of a nonconvex frontier.
import {
  type Budget,
  isSpent,
  levelPart,
  minimaxThenSum,
  minimise,
  type Minimum,
  type Region,
  type Search,
} from '../../../optimize';
import { sum } from '../../../common/arithmetic';
import { plus, times, valueOf, weightedSum } from '../../../common/quadratic';
import type { ScaledProblem } from '../../round/scaled-problem';
import { SAME_SATISFACTION } from '../../tolerances';

/** A scaled decision, and each goal's 1 - μ there. */
export interface Sample {
  y: number[];
  losses: number[];
}

/** A nonconvex search stops this near to its bound. */
const SEARCH_GAP = 10 * SAME_SATISFACTION;
/** What a goal may lose of its best while ties are broken for the others. */
const TIE_SLACK = SAME_SATISFACTION / 100;
/** One nonconvex search may take this share of the work. */
const WORK_SHARE = 1 / 16;

/** Finds efficient points of one region, from one allowance of work. */
export class EfficientPoints {
  proved = true;
  private readonly budget: Budget;

  constructor(
    readonly scaledProblem: ScaledProblem,
    readonly region: Region,
    private readonly work: number,
  ) {
    this.budget = { work };
  }

  get spent(): boolean {
    return isSpent(this.budget);
  }

  /** Whether the frontier has no hollows or gaps. */
  get isConvex(): boolean {
    return this.scaledProblem.convex && !this.scaledProblem.whole;
  }

  at(y: number[]): Sample {
    return { y, losses: this.scaledProblem.losses.map((loss) => valueOf(loss, y)) };
  }

  /** The best for one goal and, of those, the best for the others. */
  bestFor(goal: number, start: number[]): Sample {
    const { losses, leastLosses, convex } = this.scaledProblem;
    const own = losses[goal];
    const { y } = this.run(start, (search) =>
      minimise(this.region, { terms: [own], floor: leastLosses[goal] }, search),
    );
    const others = {
      terms: [weightedSum(losses.toSpliced(goal, 1))],
      floor: sum(leastLosses),
      convex,
    };
    return this.run(y, (search) =>
      this.isConvex
        ? minimise(levelPart(this.region, own, y), others, search)
        : minimise(
            this.region,
            { ...others, caps: [plus(own, -valueOf(own, y) - TIE_SLACK)] },
            search,
          ),
    );
  }

  /** The least weighted sum of the losses. Only on a convex problem does this reach every efficient point. */
  weighted(weights: number[], start: number[]): Sample {
    const { losses, leastLosses, convex } = this.scaledProblem;
    const floor = sum(weights.map((weight, i) => weight * leastLosses[i]));
    const goal = { terms: [weightedSum(losses, weights)], floor, convex };
    return this.run(start, (search) => minimise(this.region, goal, search));
  }

  /** Pascoletti–Serafini: the least ε for which `losses <= from + ε × direction` can be met. */
  along(from: number[], direction: number[], start: number[]): Sample {
    const { losses, leastLosses, convex } = this.scaledProblem;
    const longest = Math.max(...direction);
    const terms = losses.map((loss, i) => times(plus(loss, -from[i]), longest / direction[i]));
    const floor = Math.min(
      ...from.map((loss, i) => ((leastLosses[i] - loss) * longest) / direction[i]),
    );
    return this.run(start, (search) =>
      minimaxThenSum(this.region, { terms, floor, convex }, search),
    );
  }

  private run(start: number[], solve: (search: Search & { start: number[] }) => Minimum): Sample {
    const allowed = WORK_SHARE * this.work;
    const budget = { work: allowed };
    const { x, proved } = solve({ start, budget, gap: SEARCH_GAP });
    this.budget.work -= allowed - budget.work;
    this.proved &&= proved;
    return this.at(x);
  }
}

/** Adds `sample` unless another is as good for everyone, and drops those that it beats. */
export function withSample(samples: Sample[], sample: Sample): Sample[] {
  const dominates = (a: Sample, b: Sample, margin: number): boolean =>
    a.losses.every((loss, i) => loss <= b.losses[i] + margin);
  if (samples.some((other) => dominates(other, sample, SAME_SATISFACTION))) return samples;
  return [...samples.filter((other) => !dominates(sample, other, 0)), sample];
}

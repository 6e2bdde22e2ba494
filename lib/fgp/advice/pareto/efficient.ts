// Efficient points by scalarisation, in the losses fᵢ = 1 − μᵢ:
//   weighted sum         minimise Σ wᵢ fᵢ(x)
//   Pascoletti–Serafini  minimise ε subject to fᵢ(x) ≤ aᵢ + ε rᵢ, for a reference point a and a direction r > 0
// The second (Pascoletti and Serafini, 1984) also reaches the hollows of a nonconvex frontier.
import {
  type Budget,
  feasiblePoint,
  hasConvexLevels,
  hasSteps,
  isSpent,
  minimaxThenSum,
  minimiseRatios,
  minimiseRatioSum,
  type Minimum,
  noWorsePart,
  type Region,
  type Search,
  wholePoint,
} from '../../../optimize';
import { hasDivisor, type Ratio, ratioAt, rescaled } from '../../../common/ratio';
import { modelBudget } from '../../budgets';
import type { ScaledProblem } from '../../round/scaled-problem';
import { SAME_SATISFACTION } from '../../tolerances';

/** A scaled decision, and each goal's 1 - μ there. */
export interface Sample {
  y: number[];
  losses: number[];
}

/** The unbroken pieces of a frontier, and whether every search for it ran to its end. */
export interface Traced {
  segments: Sample[][];
  proved: boolean;
}

/** The goals that are traded. `convex` covers the `caps` too, each of which every point keeps at or below 0. */
type Traded = Pick<ScaledProblem, 'losses' | 'leastLosses' | 'convex' | 'whole'> & {
  caps?: Ratio[];
};

/** Any point of the region, or why there is none to start from. */
export function startIn(region: Region): number[] | 'none' | 'unfinished' {
  const start = hasSteps(region) ? wholePoint(region, modelBudget()) : feasiblePoint(region);
  return Array.isArray(start) || start === 'unfinished' ? start : 'none';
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
    private readonly traded: Traded,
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
    const { convex, whole, losses } = this.traded;
    return convex && !whole && !losses.some(hasDivisor);
  }

  at(y: number[]): Sample {
    return { y, losses: this.traded.losses.map((loss) => ratioAt(loss, y)) };
  }

  /** The best for one goal and, of those, the best for the others. */
  bestFor(goal: number, start: number[]): Sample {
    const { losses, leastLosses, convex, whole, caps } = this.traded;
    const own = losses[goal];
    const isConvex = [own, ...(caps ?? [])].every(hasConvexLevels);
    const best = { terms: [own], caps, floor: leastLosses[goal], convex: isConvex };
    const { y } = this.run(start, (search) => minimiseRatios(this.region, best, search));
    const floor = Math.min(...leastLosses);
    const others = { terms: losses.toSpliced(goal, 1), caps, floor, convex };
    return this.run(y, (search) =>
      convex && !whole
        ? minimiseRatioSum(noWorsePart(this.region, own, y), others, search)
        : minimiseRatioSum(
            this.region,
            { ...others, caps: [...(caps ?? []), rescaled(own, ratioAt(own, y) + TIE_SLACK)] },
            search,
          ),
    );
  }

  /** The least weighted sum of the losses. Only on a convex problem does this reach every efficient point. */
  weighted(weights: number[], start: number[]): Sample {
    const { losses, leastLosses, convex, caps } = this.traded;
    const terms = losses.map((loss, i) => rescaled(loss, 0, weights[i]));
    const floor = Math.min(...weights.map((weight, i) => weight * leastLosses[i]));
    return this.run(start, (search) =>
      minimiseRatioSum(this.region, { terms, caps, floor, convex }, search),
    );
  }

  /** Pascoletti–Serafini: the least ε for which `losses <= from + ε × direction` can be met. */
  along(from: number[], direction: number[], start: number[]): Sample {
    const { losses, leastLosses, convex, caps } = this.traded;
    const longest = Math.max(...direction);
    const terms = losses.map((loss, i) => rescaled(loss, from[i], longest / direction[i]));
    const floor = Math.min(
      ...from.map((loss, i) => ((leastLosses[i] - loss) * longest) / direction[i]),
    );
    return this.run(start, (search) =>
      minimaxThenSum(this.region, { terms, caps, floor, convex }, search),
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

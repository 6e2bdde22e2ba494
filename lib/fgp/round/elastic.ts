// An elastic program (Chinneck, 2008, chapter 6), in which some rows g(x) ≤ 0 may each widen by e at a price p:
//   minimise Σ p e  subject to  x in S,  g(x) ≤ e,  e ≥ 0
// The rows of a demand over sets share one e.
import { zeros } from '../../common/arithmetic';
import {
  largestCoefficient,
  linearFunction,
  type Quadratic,
  termsOf,
  times,
  valueOf,
} from '../../common/quadratic';
import {
  hasSteps,
  type LinearProgram,
  minimise,
  numericalFailure,
  type Region,
  solveLp,
} from '../../optimize';
import { modelBudget } from '../budgets';
import { WAY_OUT_GAP } from '../tolerances';

/** Large enough that prices which differ by a millionth stand apart by more than the LP's tolerance. */
const HIGHEST_PRICE = 1000;

export interface Elastic {
  /** Each g that widens by this e. They are linear. */
  excesses: Quadratic[];
  price: number;
}

/** The same, with its largest coefficient 1. */
export function normalElastic({ excesses, price }: Elastic): Elastic {
  const size = Math.max(...excesses.map(({ linear }) => largestCoefficient(linear))) || 1;
  return { excesses: excesses.map((excess) => times(excess, 1 / size)), price: price * size };
}

export function wideningsAt(elastics: Elastic[], y: number[]): number[] {
  return elastics.map(({ excesses }) => Math.max(0, ...excesses.map((g) => valueOf(g, y))));
}

/** Its columns are the region's, and then a widening for each of `elastics`. */
export function elasticProgram(region: Region, elastics: Elastic[]): LinearProgram {
  const count = region.lower.length;
  const rows = elastics.flatMap(({ excesses }, k) =>
    excesses.map((excess) => ({
      terms: [...excess.linear, { variable: count + k, coefficient: -1 }],
      lower: -Infinity,
      upper: -excess.constant,
    })),
  );
  return {
    cost: [...zeros(count), ...elastics.map(({ price }) => price)],
    lower: [...region.lower, ...elastics.map(() => 0)],
    upper: [...region.upper, ...elastics.map(() => Infinity)],
    rows: [...region.rows, ...rows],
    steps: region.steps,
  };
}

/** The point of the region whose widenings cost least. `known` is any point of it. */
export function cheapestPoint(region: Region, elastics: Elastic[], known: number[]): number[] {
  const dearest = Math.max(...elastics.map(({ price }) => price));
  const program = elasticProgram(
    region,
    elastics.map(({ excesses, price }) => ({ excesses, price: (HIGHEST_PRICE * price) / dearest })),
  );
  if (hasSteps(region)) {
    const start = [...known, ...wideningsAt(elastics, known)];
    const search = { start, budget: modelBudget(), gap: WAY_OUT_GAP };
    const found = minimise(program, { terms: [linearFunction(termsOf(program.cost))] }, search);
    return found.x.slice(0, known.length);
  }
  const result = solveLp(program);
  if (result.status !== 'optimal') throw numericalFailure();
  return result.x.slice(0, known.length);
}

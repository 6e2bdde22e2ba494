// What both bilevel searches are told, and what they keep of the outcomes that they find.
import { magnitudeOf, type Quadratic } from '../../common/quadratic';
import type { Minimum, Region } from '../types';

export type BilevelResult =
  | ({ status: 'optimal' } & Pick<Minimum, 'x' | 'value' | 'proved'>)
  | { status: 'infeasible' | 'unbounded' | 'unfinished' };

export interface Strategy {
  deadline: number;
  /** For a piece on which `solveQp` found a variable with no limit. Without it, such a piece is unbounded. */
  solveUnlimited?: (piece: Region) => BilevelResult;
  /** Moves a point to where it probably meets the conditions, to find good answers early. */
  repair?: (x: number[]) => number[];
  /** An independent check of each answer. */
  confirm?: (x: number[]) => boolean;
  onProgress?: (fraction: number) => void;
}

/** The best outcome so far, and how much of the search it is proved against. */
export class BestOutcome {
  /** A part with a bound this high holds nothing worth finding. It is −∞ once the leader is known to have no minimum. */
  cutoff = Infinity;
  private best: { x: number[]; value: number } | undefined;
  /** The least bound of the parts that were left without a proof. */
  private unproved = Infinity;

  constructor(
    private readonly objective: Quadratic,
    private readonly gap: { absolute: number; relative: number },
  ) {}

  take(x: number[], value: number): void {
    this.best = { x, value };
    this.cutoff = value - this.gap.absolute - this.gap.relative * magnitudeOf(this.objective, x);
  }

  leaveUnproved(bound: number): void {
    this.unproved = Math.min(this.unproved, bound);
  }

  /** `open` is the least bound of the parts that were never searched. */
  result(open: number): BilevelResult {
    if (this.cutoff === -Infinity) return { status: 'unbounded' };
    const proved = Math.min(this.unproved, open) >= this.cutoff;
    return this.best
      ? { status: 'optimal', ...this.best, proved }
      : { status: proved ? 'infeasible' : 'unfinished' };
  }
}

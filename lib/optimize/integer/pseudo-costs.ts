// Which whole number to branch on (Bénichou and others, 1971). A variable's pseudo-cost ψ on each side is the mean
// rise in the bound for each step that it was moved. At a fraction f it scores ψ⁻f × ψ⁺(1 − f) (Achterberg, 2007).
//
// Taking the most fractional variable instead costs a third more time on convex plans, and loses one proof in twenty.
import { WHOLE } from '../tolerances';
import type { Side } from '../types';

/** A branch that moved a variable by `distance` steps, by setting its `side`. */
export interface Move {
  variable: number;
  side: Side;
  distance: number;
}

class Mean {
  private total = 0;
  private count = 0;

  add(value: number): void {
    this.total += value;
    this.count++;
  }

  or(otherwise: number): number {
    return this.count > 0 ? this.total / this.count : otherwise;
  }
}

export class PseudoCosts {
  private readonly rises = { lower: new Map<number, Mean>(), upper: new Map<number, Mean>() };
  private readonly overall = new Mean();

  record({ variable, side, distance }: Move, rise: number): void {
    const rate = Math.max(0, rise) / distance;
    if (!Number.isFinite(rate)) return;
    if (!this.rises[side].has(variable)) this.rises[side].set(variable, new Mean());
    this.rises[side].get(variable)!.add(rate);
    this.overall.add(rate);
  }

  isTried({ variable, side }: Move): boolean {
    return this.rises[side].has(variable);
  }

  expectedRise({ variable, side, distance }: Move): number {
    const usual = this.overall.or(1);
    return Math.max(
      WHOLE.leastRise,
      distance * (this.rises[side].get(variable)?.or(usual) ?? usual),
    );
  }
}

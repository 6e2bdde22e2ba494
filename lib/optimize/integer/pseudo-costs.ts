// Which whole number to branch on: the one whose branches have so far raised the bound most for each step
// that they moved it, on both sides (Bénichou and others, 1971; the product rule of Achterberg, 2007).
import type { Side } from '../types';

/** A branch that moved a variable by `distance` steps, by setting its `side`. */
export interface Move {
  variable: number;
  side: Side;
  distance: number;
}

/** A side that promises less still counts this much, so that the other side decides. */
const LEAST_RISE = 1e-9;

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
    return Math.max(LEAST_RISE, distance * (this.rises[side].get(variable)?.or(usual) ?? usual));
  }
}

import { localMinimum, polishedMinimum } from '../convex/descend';
import { admits, goalValue } from '../goal';
import { magnitudeOf } from '../quadratic';
import { intoBox } from '../region';
import type { Budget, Goal, Region } from '../types';

/** The best feasible point so far. */
export class Incumbent {
  x: number[] | undefined;
  value = Infinity;
  /** Whether a local search has had its chance at `x`. */
  private settled = false;

  constructor(
    private readonly region: Region,
    private readonly goal: Goal,
    private readonly budget: Budget,
    private readonly gap: number | undefined,
    start: number[] | undefined,
  ) {
    if (start)
      [this.x, this.value, this.settled] = [start, goalValue(goal, start), gap !== undefined];
  }

  /** A part of the region with a bound this high holds nothing worth finding. */
  get enough(): number {
    const { x } = this;
    if (!x) return Infinity;
    return (
      this.value -
      (this.gap ?? 1e-9 + 2e-7 * Math.max(...this.goal.terms.map((term) => magnitudeOf(term, x))))
    );
  }

  /** Says whether the point, of which only the first columns count, is clearly the best yet. */
  offer(point: ArrayLike<number>): boolean {
    const x = intoBox(this.region, point);
    const value = goalValue(this.goal, x);
    if (!(value < this.value - 1e-12 * (1 + Math.abs(value))) || !admits(this.region, this.goal, x))
      return false;
    const clearly = value < this.enough;
    [this.x, this.value, this.settled] = [x, value, false];
    return clearly;
  }

  descendFrom(point: ArrayLike<number>): void {
    this.adopt(localMinimum(this.region, this.goal, intoBox(this.region, point), this.budget));
  }

  /** Relaxations place a minimum only to within the gap. This puts it exactly. */
  settle(): void {
    const { region, goal } = this;
    if (this.x && !this.settled && goal.terms.length === 1 && !goal.curves)
      this.adopt(polishedMinimum(region, goal, this.x, false));
    if (this.x && !this.settled) this.descendFrom(this.x);
  }

  private adopt(found: { x: number[]; value: number } | null): void {
    if (!found) return;
    const noise = 1e-9 * (1 + Math.abs(found.value));
    if (found.value < this.value + (this.settled ? -noise : noise))
      [this.x, this.value, this.settled] = [found.x, found.value, true];
  }
}

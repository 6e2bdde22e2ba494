import { localMinimum, polishedMinimum } from '../convex/descend';
import { admits, goalValue, noiseIn } from '../goal';
import { magnitudeOf } from '../quadratic';
import { intoBox } from '../region';
import type { Budget, Goal, Minimum, Region, Search } from '../types';
import { hasSteps, onSteps, sliceAt } from '../lattice';
import { minimumOnSlice } from '../integer/slice';

/** Unless the caller gives a gap, the search proves its answer within these: a floor, and a share of the terms' size. */
const GAP = { absolute: 1e-9, relative: 2e-7 };
/** A point must be lower by this share to replace the best. */
const LOWER = 1e-12;

/** The best feasible point so far. */
export class Incumbent {
  x: number[] | undefined;
  value = Infinity;
  /** Whether a local search has had its chance at `x`. */
  private settled = false;
  private readonly gap: number | undefined;
  private readonly cutoff: number;

  constructor(
    private readonly region: Region,
    private readonly goal: Goal,
    private readonly budget: Budget,
    { start, gap, cutoff = Infinity }: Search,
  ) {
    this.gap = gap;
    this.cutoff = cutoff;
    // A caller that names a gap is content with a start that nothing beats by so much.
    if (start) this.take(start, goalValue(goal, start), gap !== undefined);
  }

  /** A part of the region with a bound this high holds nothing worth finding. */
  get enough(): number {
    const { x } = this;
    if (!x) return this.cutoff;
    if (this.gap !== undefined) return Math.min(this.cutoff, this.value - this.gap);
    const size = Math.max(...this.goal.terms.map((term) => magnitudeOf(term, x)));
    return Math.min(this.cutoff, this.value - GAP.absolute - GAP.relative * size);
  }

  /** Says whether the point, of which only the first columns count, is clearly the best yet. */
  offer(point: ArrayLike<number>): boolean {
    const { region, goal } = this;
    const x = onSteps(region, intoBox(region, point));
    const value = goalValue(goal, x);
    const isLower = value < this.value - LOWER * (1 + Math.abs(value));
    if (!isLower || !admits(region, goal, x)) return false;
    if (hasSteps(region) && !admits(sliceAt(region, x), goal, x)) return false;
    const clearly = value < this.enough;
    this.take(x, value, false);
    return clearly;
  }

  /** With whole numbers, it stays in the nearest slice. Gives the point that it reached. */
  descendFrom(point: ArrayLike<number>): number[] | undefined {
    const { region, goal, budget } = this;
    const descend = hasSteps(region) ? minimumOnSlice : localMinimum;
    const found = descend(region, goal, intoBox(region, point), budget);
    this.adopt(found);
    return found?.x;
  }

  /** Relaxations place a minimum only to within the gap. This puts it exactly. */
  settle(): void {
    const { region, goal } = this;
    const isLoneTerm = goal.terms.length === 1 && !goal.curves && !hasSteps(region);
    if (this.x && !this.settled && isLoneTerm)
      this.adopt(polishedMinimum(region, goal, this.x, false));
    if (this.x && !this.settled) this.descendFrom(this.x);
  }

  /** A local minimum replaces a rough point that it equals, but not another local minimum. */
  private adopt(found: Minimum | null): void {
    if (!found) return;
    const margin = this.settled ? -noiseIn(found.value) : noiseIn(found.value);
    if (found.value < this.value + margin) this.take(found.x, found.value, true);
  }

  private take(x: number[], value: number, settled: boolean): void {
    this.x = x;
    this.value = value;
    this.settled = settled;
  }
}

// The incumbent of a branch and bound: the best feasible point so far, of value U. A part with the bound L is
// pruned once L ≥ U − gap. Where the objective moves only in steps, the gap is nearly a whole step.
import { magnitudeOf } from '../../common/quadratic';
import type { Budget } from '../budget';
import { localMinimum, polishedMinimum } from '../convex/solve';
import { minimumOnSlice } from '../integer/slice';
import { admits, isLoneTerm, noiseIn, objectiveValue } from '../objective';
import { hasSteps, onSteps, stepOf } from '../region/lattice';
import { intoBox } from '../region/region';
import { sliceAt } from '../region/slices';
import { LAST_DIGITS, PAST_STEP, SEARCH_GAP, TIED } from '../tolerances';
import type { Box, Minimum, Objective, Region, Search, Side } from '../types';
import type { Part } from './queue';

export type Proof = Pick<Minimum, 'bound' | 'ties'>;

export class Incumbent {
  x: number[] | undefined;
  value = Infinity;
  /** Whether a local search has had its chance at `x`. */
  private isPolished = false;
  /** How much lower than the best a point must be to matter. */
  private margin: number | undefined;
  private readonly gap: number | undefined;
  private readonly cutoff: number;
  private readonly tie: number;
  /** Above 0 if the objective moves only in multiples of it. */
  private readonly step: number;

  constructor(
    private readonly region: Region,
    private readonly objective: Objective,
    private readonly budget: Budget,
    { start, gap, cutoff = Infinity, tie = TIED }: Search,
  ) {
    this.step =
      isLoneTerm(objective) && hasSteps(region) ? stepOf(objective.terms[0], region.steps) : 0;
    this.tie = tie;
    this.gap = gap;
    this.cutoff = cutoff;
    // A caller that names a gap is content with a start that nothing beats by so much.
    if (start) this.take(start, objectiveValue(objective, start), gap !== undefined);
  }

  /** A part of the region with a bound this high holds nothing worth finding. */
  get enough(): number {
    const { x } = this;
    if (!x) return this.cutoff;
    const size = (): number =>
      Math.max(...this.objective.terms.map((term) => magnitudeOf(term, x)));
    this.margin ??= Math.max(
      this.gap ?? SEARCH_GAP.absolute + SEARCH_GAP.relative * size(),
      this.step * (1 - PAST_STEP),
    );
    return Math.min(this.cutoff, this.value - this.margin);
  }

  /** A part with a higher bound holds nothing as good as the best. */
  get tied(): number {
    return Math.min(this.cutoff, this.value + this.tie);
  }

  /** No higher than the best, and raised to a value that the objective can take. */
  tightened(bound: number): number {
    const { value, step } = this;
    if (!step) return Math.min(bound, value);
    return value - step * Math.max(0, Math.floor((value - bound) / step + PAST_STEP / 2));
  }

  /** Says whether the point, of which only the first columns count, is clearly the best yet. */
  offer(point: ArrayLike<number>): boolean {
    const { region, objective } = this;
    const x = onSteps(region, intoBox(region, point));
    const value = objectiveValue(objective, x);
    const isLower = value < this.value - LAST_DIGITS * (1 + Math.abs(value));
    if (!isLower || !admits(region, objective, x)) return false;
    if (hasSteps(region) && !admits(sliceAt(region, x), objective, x)) return false;
    const clearly = value < this.enough;
    this.take(x, value, false);
    return clearly;
  }

  /** Takes another search's answer, which is already placed exactly. */
  offerMinimum({ x, value }: Minimum): void {
    if (value <= this.value + noiseIn(value)) this.take(x, value, true);
  }

  /** With whole numbers, it stays in the nearest slice. Gives the point that it reached. */
  descendFrom(point: ArrayLike<number>): number[] | undefined {
    const { region, objective, budget } = this;
    const descend = hasSteps(region) ? minimumOnSlice : localMinimum;
    const found = descend(region, objective, intoBox(region, point), budget);
    this.adopt(found);
    return found?.x;
  }

  /** Relaxations place a minimum only to within the gap. This puts it exactly. */
  polish(): void {
    const { region, objective } = this;
    if (this.x && !this.isPolished && isLoneTerm(objective) && !hasSteps(region))
      this.adopt(polishedMinimum(region, objective, this.x, false));
    if (this.x && !this.isPolished) this.descendFrom(this.x);
  }

  /** A local minimum replaces a rough point that it equals, but not another local minimum. */
  private adopt(found: Minimum | null): void {
    if (!found) return;
    const margin = this.isPolished ? -noiseIn(found.value) : noiseIn(found.value);
    if (found.value < this.value + margin) this.take(found.x, found.value, true);
  }

  private take(x: number[], value: number, isPolished: boolean): void {
    this.x = x;
    this.value = value;
    this.margin = undefined;
    this.isPolished = isPolished;
  }
}

/** The smallest box around the best point and the parts that may hold one as good. */
export function aroundTies(best: Incumbent, whole: Box, parts: Part[]): Box {
  const boxes = parts.filter(({ bound }) => bound <= best.tied).map(({ box }) => box);
  const edges = (side: Side, outer: (a: number, b: number) => number): number[] =>
    whole[side].map((limit, j) =>
      boxes.reduce((edge, box) => outer(edge, box[side][j]), best.x?.[j] ?? limit),
    );
  return { lower: edges('lower', Math.min), upper: edges('upper', Math.max) };
}

export function isProved(best: Incumbent, { bound }: Proof): boolean {
  return bound >= best.enough - TIED;
}

export function minimumOf(best: Incumbent, proof: Proof): Minimum | null {
  best.polish();
  if (!best.x) return null;
  const bound = best.tightened(proof.bound);
  return { x: best.x, value: best.value, bound, proved: isProved(best, proof), ties: proof.ties };
}

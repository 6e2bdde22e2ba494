// Outer approximation (Duran and Grossmann, 1986). A MILP that lies below the goal picks the whole
// numbers. Their slice is solved exactly, and tangents there keep the MILP from underrating it again.
// It ends when the MILP can find nothing below the best point.
import { convexMinimum } from '../convex/descend';
import { halves } from '../global/branching';
import type { Incumbent } from '../global/incumbent';
import { HighsNodeLp } from '../global/node-lp';
import { isSpent } from '../goal';
import { fractionOf, inSameSlice, onSteps, relaxed, wholeVariables } from '../lattice';
import { dot, termsOf } from '../quadratic';
import { clamp } from '../region';
import type { Box, Budget, Goal, Region, Row, Search } from '../types';
import { solveMilp } from './milp';
import type { OuterModel } from './outer-model';

/** The first tangents are taken at the relaxed optimum, and this far to each side of it. */
const FIRST_SHIFTS: number[] = JSON.parse(process.env.SH ?? '[0.1,0.4,1.6]');
/** Early MILPs are only guesses, so each may stop within this share of the gap that is left. */
const ROUGH_SHARE = Number(process.env.RS ?? 0.1);
/** Of the points that a MILP found on its way, this many are looked at. */
const POINTS_TRIED = 3;
/** Rounds of tangents for one box, which end once one raises the bound by less than this share of the gap. */
const KELLEY = { rounds: 30, worthwhile: 1e-3 };
/** The least gap that HiGHS is asked to close. */
const LEAST_GAP = 1e-9;

export class OuterApproximation {
  private readonly tried: number[][] = [];

  constructor(
    private readonly region: Region,
    private readonly goal: Goal,
    private readonly model: OuterModel,
    private readonly best: Incumbent,
    private readonly budget: Budget,
    private readonly onProgress?: Search['onProgress'],
  ) {}

  /** Improves the best point, and gives the bound that was proved. */
  search(): number {
    const bound = this.model.isExact ? -Infinity : this.addFirstTangents();
    return this.searchIn(this.model.lp, bound);
  }

  private addFirstTangents(): number {
    const { region, goal, model, best, budget } = this;
    const isSolvable = goal.convex && !goal.caps?.length;
    const optimum = isSolvable ? convexMinimum(relaxed(region), goal, budget) : null;
    const centre = optimum?.x ?? best.x ?? region.lower.map((low, j) => clamp(0, low, region.upper[j]));
    for (const shift of [0, ...FIRST_SHIFTS.flatMap((size) => [size, -size])])
      model.lp.rows.push(...model.tangentsAt(centre, shift));
    if (best.x && best.x !== centre) model.lp.rows.push(...model.tangentsAt(best.x));
    return optimum?.proved ? optimum.value : this.raiseBound(model.lp).bound;
  }

  private searchIn(box: Box, known: number): number {
    const { model, best, budget } = this;
    const allowed = budget.work;
    let bound = known;
    while (bound < best.enough && !isSpent(budget)) {
      const left = best.enough - bound;
      const gap = model.isExact || left === Infinity ? LEAST_GAP : Math.max(LEAST_GAP, ROUGH_SHARE * left);
      const answer = solveMilp(
        { ...model.lp, lower: box.lower, upper: box.upper },
        { budget, gap, cutoff: best.enough - model.offset },
      );
      bound = Math.max(bound, answer.bound + model.offset);
      const before = { rows: model.lp.rows.length, value: best.value };
      const points = answer.points.slice(model.isExact ? -1 : -POINTS_TRIED - 1);
      for (const z of points.toReversed()) this.learnFrom(z);
      if (process.env.TRACE) console.log('  oa', bound, best.value, points.length);
      this.onProgress?.(clamp(1 - budget.work / allowed, 0, 1) || 0);
      if (!answer.finished || points.length === 0 || bound >= best.enough) break;
      const hasLearnt = model.lp.rows.length > before.rows || best.value < before.value;
      if (!hasLearnt) return this.splitAtLeak(box, points.at(-1)!, bound);
    }
    return bound;
  }

  private learnFrom(z: number[]): void {
    const { region, model, best } = this;
    const isNew = !this.tried.some((other) => inSameSlice(region, other, z));
    if (isNew) this.tried.push(z);
    const hasCaps = Boolean(this.goal.caps?.length);
    if (isNew && (model.isExact || !hasCaps)) {
      const exact = best.descendFrom(z);
      if (exact) model.lp.rows.push(...model.tangentsAt(exact));
      else best.offer(z);
      if (exact || model.isExact) return;
    }
    if (model.isExact) return;

    // Under caps most slices hold nothing, which tangents show more cheaply than a search does.
    const values = onSteps(region, z);
    const held = (sides: number[]): number[] =>
      sides.map((side, j) => (region.steps[j] ? values[j] : side));
    const slice = { lower: held(model.lp.lower), upper: held(model.lp.upper) };
    const { bound, point } = this.raiseBound(slice, 0);
    if (!isNew || !point || bound >= best.enough) return;
    const exact = best.descendFrom(point);
    if (exact) model.lp.rows.push(...model.tangentsAt(exact));
  }

  /** Kelley's cutting planes, on the LP in a box. The model keeps the tangents that hold the bound up. */
  private raiseBound(
    { lower, upper }: Box,
    worthwhile = KELLEY.worthwhile,
  ): { bound: number; point?: number[] } {
    const { model, best, budget } = this;
    const solver = new HighsNodeLp(budget);
    const cost = termsOf(model.lp.cost);
    let added: Row[] = [];
    let reached: { bound: number; point?: number[] } = { bound: -Infinity };
    try {
      solver.load({ ...relaxed(model.lp), lower, upper });
      for (let round = 1; ; round++) {
        const answer = solver.solve();
        if (answer === 'infeasible') reached = { bound: Infinity };
        if (typeof answer === 'string') break;
        const bound = dot(cost, answer.z) + model.offset;
        const hasStalled = bound - reached.bound < worthwhile * Math.min(1, best.enough - bound);
        reached = { bound, point: Array.from(answer.z) };
        const isOver = bound >= best.enough || round === KELLEY.rounds || isSpent(budget);
        const more = isOver || (worthwhile > 0 && hasStalled) ? [] : model.tangentsBrokenBy(answer.z);
        if (more.length === 0) {
          added = added.filter((_, k) => answer.rowDuals[model.lp.rows.length + k] !== 0);
          break;
        }
        solver.add(more);
        added.push(...more);
      }
    } finally {
      solver.dispose();
    }
    model.lp.rows.push(...added);
    return reached;
  }

  /**
   * HiGHS takes 0.00000001 for a whole number, and a large coefficient can turn that into a real gain
   * which no true point has. Splitting there shuts it out.
   */
  private splitAtLeak(box: Box, z: number[], bound: number): number {
    const { steps } = this.region;
    const leak = (j: number): number =>
      z[j] > box.lower[j] && z[j] < box.upper[j] ? fractionOf(z[j], steps[j]) : 0;
    const [worst] = wholeVariables(this.region).sort((a, b) => leak(b) - leak(a));
    if (worst === undefined || leak(worst) === 0) return bound;
    const parts = halves(box, worst, z[worst], steps[worst]);
    return Math.min(...parts.map((part) => this.searchIn(part, bound)));
  }
}

// An iterate of the interior-point method, and Newton's step from it. Each finite side of an
// inequality has a slack s > 0 and a multiplier λ > 0, and the central path is where
//   ∇f − Jᵀy − v = 0,    σ (value − limit) − s = 0,    s λ = μ,
// with σ = 1 on a lower side and −1 on an upper. A quantity's dual is Σ σλ over its sides. Putting Δs
// and Δλ in terms of Δvalue leaves the system of kkt.ts, with Θ = Σ λ/s for a variable and D = 1/Θ
// for a constraint.
import { INTERIOR_POINT } from '../tolerances';
import type { Kkt } from './kkt';
import { reals } from './ldl';
import { type ActiveSet, FREE, isFixed, type PrimalDual, VAST } from './polish';

export class CentralPath implements PrimalDual {
  readonly z: number[];
  readonly duals: number[];

  /** For each side: the variable or constraint that it limits, σ, and the limit. */
  private readonly index: number[] = [];
  private readonly sign: number[] = [];
  private readonly limit: number[] = [];
  /** The quantities whose sides are equal, which need no slack. */
  private readonly equations: number[] = [];
  private readonly slack: number[];
  private readonly multiplier: number[];
  private readonly slackStep: number[];
  private readonly multiplierStep: number[];
  /** What each s λ should come to. */
  private readonly target: number[];

  /** Θ for each variable and constraint. */
  private readonly stiffness: number[];
  private readonly diagonalScaling: number[];
  /** How each dual would change if its quantity stood still. */
  private readonly pull: number[];
  private readonly secondOrder: number[];
  private readonly rightSide: number[];
  private readonly step: number[];

  constructor(private readonly kkt: Kkt) {
    const { lower, upper, start } = kkt.program;
    for (let k = 0; k < lower.length; k++) {
      if (isFixed(kkt.program, k)) {
        this.equations.push(k);
      } else {
        this.addSide(k, 1, lower[k]);
        this.addSide(k, -1, upper[k]);
      }
    }
    this.z = [...start];
    this.duals = reals(lower.length);
    this.slack = reals(this.index.length);
    this.multiplier = reals(this.index.length);
    this.slackStep = reals(this.index.length);
    this.multiplierStep = reals(this.index.length);
    this.target = reals(this.index.length);
    this.stiffness = reals(lower.length);
    this.diagonalScaling = reals(lower.length);
    this.pull = reals(lower.length);
    this.secondOrder = reals(lower.length);
    this.rightSide = reals(lower.length);
    this.step = reals(lower.length);
  }

  private addSide(index: number, sign: number, limit: number): void {
    if (!Number.isFinite(limit)) return;
    this.index.push(index);
    this.sign.push(sign);
    this.limit.push(limit);
  }

  /** How far inside a side the point last evaluated is. */
  private distance(side: number): number {
    return this.sign[side] * (this.kkt.values[this.index[side]] - this.limit[side]);
  }

  /** Starts with every s λ at `mu`, and the terms under their levels sharing one unit of weight. */
  startCold(mu: number): void {
    const { kkt, index, slack, multiplier } = this;
    const { heldTerms } = kkt.program;
    kkt.evaluate(this.z, this.duals);
    for (let side = 0; side < index.length; side++) {
      const holdsTerm = index[side] >= kkt.n && index[side] < kkt.n + heldTerms;
      slack[side] = Math.max(Math.abs(this.distance(side)), Math.sqrt(mu));
      multiplier[side] = holdsTerm ? 1 / heldTerms : mu / slack[side];
    }
    this.gatherDuals();
  }

  /** Starts from an earlier answer's constraint duals, moved off each side until s λ is `mu`. */
  startWarm(duals: readonly number[], mu: number): void {
    const { kkt, index, sign, slack, multiplier } = this;
    kkt.evaluate(this.z, duals);
    for (const k of this.equations) this.duals[k] = duals[k];
    for (let side = 0; side < index.length; side++) {
      const k = index[side];
      const distance = this.distance(side);
      const earlier = Math.max(0, sign[side] * (k < kkt.n ? kkt.gradient[k] : duals[k]));
      if (earlier > Math.abs(distance)) {
        multiplier[side] = Math.max(earlier, Math.sqrt(mu));
        slack[side] = Math.max(Math.abs(distance), mu / multiplier[side]);
      } else {
        slack[side] = Math.max(Math.abs(distance), Math.sqrt(mu));
        multiplier[side] = Math.max(earlier, mu / slack[side]);
      }
    }
    this.gatherDuals();
  }

  private gatherDuals(): void {
    const { index, sign, multiplier, duals } = this;
    for (let side = 0; side < index.length; side++) duals[index[side]] = 0;
    for (let side = 0; side < index.length; side++)
      duals[index[side]] += sign[side] * multiplier[side];
  }

  /** Evaluates the program here, and gives the largest relative error in the first two conditions. */
  infeasibility(): number {
    const { kkt, index, slack, duals } = this;
    const { gradient, values, sizes, n, program } = kkt;
    kkt.evaluate(this.z, duals);
    let worst = 0;
    for (const k of this.equations) {
      if (k < n) duals[k] = gradient[k];
      worst = Math.max(worst, Math.abs(values[k] - program.lower[k]) / sizes[k]);
    }
    for (let j = 0; j < n; j++)
      worst = Math.max(worst, Math.abs(gradient[j] - duals[j]) / sizes[j]);
    for (let side = 0; side < index.length; side++) {
      const k = index[side];
      const size = (k < n ? 1 + Math.abs(values[k]) : sizes[k]) + Math.abs(this.limit[side]);
      worst = Math.max(worst, Math.abs(this.distance(side) - slack[side]) / size);
    }
    return worst;
  }

  /** μ: the mean of s λ after going `length` along the last step. */
  complementarity(length = 0): number {
    const { slack, multiplier, slackStep, multiplierStep } = this;
    let total = 0;
    for (let side = 0; side < slack.length; side++) {
      total +=
        (slack[side] + length * slackStep[side]) *
        (multiplier[side] + length * multiplierStep[side]);
    }
    return total / Math.max(1, slack.length);
  }

  /** Says whether a step from these factors heads for a minimum. */
  factor(shift: number): boolean {
    const { kkt, index, slack, multiplier, stiffness, diagonalScaling } = this;
    stiffness.fill(0);
    for (let side = 0; side < index.length; side++)
      stiffness[index[side]] += multiplier[side] / slack[side];
    for (let k = 0; k < stiffness.length; k++) {
      diagonalScaling[k] = k < kkt.n ? stiffness[k] : Math.min(VAST, 1 / stiffness[k]);
    }
    for (const k of this.equations) diagonalScaling[k] = k < kkt.n ? VAST : 0;
    return kkt.factor(diagonalScaling, shift);
  }

  /** The affine step, which aims at μ = 0. Gives the longest length that keeps s and λ positive. */
  predict(): number {
    this.target.fill(0);
    this.secondOrder.fill(0);
    return this.solveForStep(false);
  }

  /** The step that aims at `mu`, less `trust` times the errors that the affine step would leave. */
  correct(mu: number, trust: number, refined: boolean): number {
    const { target, slackStep, multiplierStep } = this;
    for (let side = 0; side < target.length; side++)
      target[side] = mu - trust * slackStep[side] * multiplierStep[side];
    this.kkt.secondOrderTerms(this.step, trust, this.secondOrder);
    return this.solveForStep(refined);
  }

  private solveForStep(refined: boolean): number {
    const { kkt, index, sign, slack, multiplier, target, pull, rightSide, duals } = this;
    const { n, gradient, values, program } = kkt;
    pull.fill(0);
    for (let side = 0; side < index.length; side++) {
      const k = index[side];
      const distance = this.distance(side) + sign[side] * this.secondOrder[k];
      pull[k] += (sign[side] * (target[side] - multiplier[side] * distance)) / slack[side];
    }
    for (let j = 0; j < n; j++) rightSide[j] = duals[j] - gradient[j] + pull[j];
    for (let k = n; k < rightSide.length; k++) rightSide[k] = pull[k] * this.diagonalScaling[k];
    for (const k of this.equations)
      rightSide[k] = (program.lower[k] - values[k]) * (k < n ? VAST : 1);
    kkt.solve(rightSide, this.step, refined);
    return this.recoverSideSteps();
  }

  /** Works out Δs and Δλ from the solution, and gives the longest length that keeps s and λ positive. */
  private recoverSideSteps(): number {
    const { index, sign, slack, multiplier, slackStep, multiplierStep, target, step } = this;
    const { n } = this.kkt;
    let longest = Infinity;
    for (let side = 0; side < index.length; side++) {
      const k = index[side];
      // A constraint's change is read from its dual's, which stays exact however firmly it is held.
      const change =
        k < n ? step[k] : (this.pull[k] + step[k]) / this.stiffness[k] + this.secondOrder[k];
      slackStep[side] = this.distance(side) + sign[side] * change - slack[side];
      multiplierStep[side] =
        (target[side] - multiplier[side] * slackStep[side]) / slack[side] - multiplier[side];
      if (slackStep[side] < 0) longest = Math.min(longest, -slack[side] / slackStep[side]);
      if (multiplierStep[side] < 0)
        longest = Math.min(longest, -multiplier[side] / multiplierStep[side]);
    }
    return longest;
  }

  advance(length: number): void {
    const { z, step, slack, multiplier, slackStep, multiplierStep } = this;
    for (let j = 0; j < z.length; j++) z[j] += length * step[j];
    for (const k of this.equations) {
      if (k >= z.length) this.duals[k] -= length * step[k];
    }
    for (let side = 0; side < slack.length; side++) {
      slack[side] += length * slackStep[side];
      multiplier[side] += length * multiplierStep[side];
    }
    this.gatherDuals();
  }

  /** Where it is not yet plain, a side is taken to bind if its slack falls faster than its multiplier. */
  activeSet(): ActiveSet {
    const { index, slack, multiplier, slackStep, multiplierStep } = this;
    const active = this.duals.map(() => FREE);
    for (const k of this.equations) active[k] = 1;
    for (let side = 0; side < index.length; side++) {
      const ratio = slack[side] / multiplier[side];
      const closing = slackStep[side] / slack[side] < multiplierStep[side] / multiplier[side];
      const binds =
        ratio < INTERIOR_POINT.plainlyActive ||
        (ratio < 1 / INTERIOR_POINT.plainlyActive && closing);
      const isFirmerSide =
        active[index[side]] === FREE || this.sign[side] * this.duals[index[side]] > 0;
      if (binds && isFirmerSide) active[index[side]] = this.sign[side];
    }
    return active;
  }
}

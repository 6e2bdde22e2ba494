import { isParleyError } from '../../common/errors';
import { halves } from '../global/branching';
import { fractionalVariables, hasSteps, relaxed } from '../region/lattice';
import { type LpSolver, openLp } from '../linear/lp';
import { isLate } from '../objective';
import { solveQp } from '../qp';
import type { Box, Minimum, Region } from '../types';
import { gradientOf, magnitudeOf, type Quadratic, valueOf } from '../../common/quadratic';
import { zeros } from '../../common/arithmetic';
import type { Conditions, Pair } from './optimality';
import { decide, isTight, NEGLIGIBLE, openPairs, propagate, multiplierOf, slackOf } from './pairs';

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

interface Node {
  box: Box;
  bound: number;
  /** The minimum with the open pairs ignored or, where that is unbounded, any point. */
  x: number[];
  /** Its part of the whole tree. */
  share: number;
}

/** A nonconvex relaxation needs only a bound, so it gets this much work and no more. */
const RELAXATION_WORK = 50_000;
const REPAIR_EVERY = 50;
/** A part must promise to beat the best by more than these: a floor, and a share of the objective's terms. */
const GAP = { absolute: 1e-10, relative: 1e-8 };

/**
 * Minimises over complementarity conditions, depth first. Ignoring the open pairs bounds a node; deciding all of them
 * leaves a piece, on which every point meets the conditions exactly. No bound on a multiplier is ever assumed.
 * The upper level's whole numbers are branched on first.
 */
export function branchOnPairs(
  conditions: Conditions,
  objective: Quadratic,
  strategy: Strategy,
): BilevelResult {
  const lp = openLp({ ...relaxed(conditions), cost: zeros(conditions.lower.length) }, 'highs');
  try {
    return new Tree(conditions, objective, strategy, lp).search();
  } finally {
    lp.dispose();
  }
}

class Tree {
  private best: { x: number[]; value: number } | undefined;
  private cutoff = Infinity;
  /** The least bound of the parts that were left without a proof. */
  private unprovedBound = Infinity;

  constructor(
    private readonly conditions: Conditions,
    private readonly objective: Quadratic,
    private readonly strategy: Strategy,
    private readonly lp: LpSolver,
  ) {}

  search(): BilevelResult {
    const { conditions, strategy } = this;
    const stack = this.relax(conditions, -Infinity, 1);
    for (let count = 0; stack.length > 0; count++) {
      if (this.cutoff === -Infinity || (count > 0 && isLate(strategy.deadline))) break;
      const node = stack.pop()!;
      if (node.bound >= this.cutoff) continue;
      try {
        if (strategy.repair && count % REPAIR_EVERY === 0) {
          this.climb(strategy.repair(node.x));
          strategy.onProgress?.(1 - stack.reduce((left, { share }) => left + share, node.share));
        }
        // The lower bound goes on top. Two infinite bounds have no difference, and keep their order.
        stack.push(...this.expand(node).sort((a, b) => b.bound - a.bound || 0));
      } catch (error) {
        // An LP that can't be solved reliably costs the proof, but not the rest of the search.
        if (!isParleyError(error)) throw error;
        this.unprovedBound = Math.min(this.unprovedBound, node.bound);
      }
    }
    if (this.cutoff === -Infinity) return { status: 'unbounded' };
    const proved = Math.min(this.unprovedBound, ...stack.map(({ bound }) => bound)) >= this.cutoff;
    return this.best
      ? { status: 'optimal', ...this.best, proved }
      : { status: proved ? 'infeasible' : 'unfinished' };
  }

  private expand({ box, bound, x: lowest, share }: Node): Node[] {
    const open = openPairs(this.conditions, box);
    if (open.length === 0) {
      if (!this.solvePiece(box).proved) this.unprovedBound = Math.min(this.unprovedBound, bound);
      return [];
    }
    const [fractional] = bound > -Infinity ? fractionalVariables(this.conditions, lowest) : [];
    if (fractional !== undefined) {
      const parts = halves(box, fractional, lowest[fractional], this.conditions.steps[fractional]);
      return parts.flatMap((part) => this.relax(part, bound, share / 2));
    }
    const x = this.withLeastBreach(box, open, lowest);
    const breach = (pair: Pair): number => slackOf(pair, x) * multiplierOf(pair, x);
    const worst = open.reduce((most, pair) => (breach(pair) > breach(most) ? pair : most));
    if (breach(worst) < NEGLIGIBLE)
      this.solvePiece(decide(box, open, (pair) => slackOf(pair, x) < multiplierOf(pair, x)));
    if (bound >= this.cutoff) return [];
    return [false, true].flatMap((tight) =>
      this.relax(
        decide(box, [worst], () => tight),
        bound,
        share / 2,
      ),
    );
  }

  /** The node for a box, or none if it is empty. */
  private relax(undecided: Box, parentBound: number, share: number): Node[] {
    const { conditions, objective, lp } = this;
    const { lower, upper } = propagate(conditions, undecided);
    const box = { lower, upper };
    const linear = objective.products.length === 0;
    const sloped = linear
      ? lp.solve({ ...box, cost: gradientOf(objective, zeros(lower.length)) })
      : undefined;
    if (sloped?.status === 'optimal')
      return [{ box, share, x: sloped.x, bound: valueOf(objective, sloped.x) }];
    const feasible = sloped?.status === 'infeasible' ? sloped : lp.solve(box);
    if (feasible.status !== 'optimal') return [];

    const budget = { work: RELAXATION_WORK, deadline: this.strategy.deadline };
    const found = linear
      ? null
      : solveQp({ ...relaxed(conditions), ...box }, objective, { start: feasible.x, budget });
    if (found?.status !== 'optimal') return [{ box, share, x: feasible.x, bound: parentBound }];
    const bound = Math.max(parentBound, found.proved ? found.value : found.bound);
    return [{ box, share, x: found.x, bound }];
  }

  /** Multipliers cost nothing, so a relaxation's are arbitrary. These show which pairs are truly broken. */
  private withLeastBreach(box: Box, open: Pair[], x: number[]): number[] {
    const cost = zeros(x.length);
    for (const pair of open) for (const column of pair.multipliers) cost[column] = slackOf(pair, x);
    const pinned = (sides: number[]): number[] =>
      sides.map((side, j) => (j < this.conditions.variables ? x[j] : side));
    const result = this.lp.solve({ cost, lower: pinned(box.lower), upper: pinned(box.upper) });
    return result.status === 'optimal' ? result.x : x;
  }

  /** Keeps the piece's minimum if it is the best so far, and then gives its `x`. */
  private solvePiece(box: Box): { proved: boolean; x?: number[] } {
    const { solveUnlimited, confirm, deadline } = this.strategy;
    const feasible = this.lp.solve(box);
    if (feasible.status !== 'optimal') return { proved: true };
    const { rows, steps } = this.conditions;
    const piece = { lower: box.lower, upper: box.upper, rows, steps };
    const solved = solveQp(piece, this.objective, {
      start: hasSteps(piece) ? undefined : feasible.x,
      budget: { work: Infinity, deadline },
    });
    const found = solved.status === 'unbounded' && solveUnlimited ? solveUnlimited(piece) : solved;
    if (found.status === 'unbounded') this.cutoff = -Infinity;
    if (found.status !== 'optimal') return { proved: found.status !== 'unfinished' };
    const { x, value, proved } = found;
    if (value >= this.cutoff) return { proved };
    if (confirm && !confirm(x)) return { proved: false };
    this.best = { x, value };
    this.cutoff = value - GAP.absolute - GAP.relative * magnitudeOf(this.objective, x);
    return { proved, x };
  }

  /** Solves the piece that `start` lies on, then crosses to the next piece for as long as that helps. */
  private climb(start: number[]): void {
    const { conditions } = this;
    let box = decide(conditions, conditions.pairs, (pair) => slackOf(pair, start) < NEGLIGIBLE);
    while (true) {
      const from = box;
      const { x } = this.solvePiece(from);
      if (!x || isLate(this.strategy.deadline)) return;
      const tight = (pair: Pair): boolean =>
        isTight(pair, from) ? multiplierOf(pair, x) > NEGLIGIBLE : slackOf(pair, x) < NEGLIGIBLE;
      box = decide(conditions, conditions.pairs, tight);
    }
  }
}

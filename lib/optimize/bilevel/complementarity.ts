// Minimises the leader's F(x) over the conditions of optimality.ts, by branching on complementarity (Bard and
// Moore, 1990). Each pair λₖ × slackₖ = 0 has the two cases λₖ = 0 and slackₖ = 0. Ignoring the open pairs bounds a node.
// Deciding all of them leaves a piece, on which every point meets the conditions exactly. So no bound on a
// multiplier is ever assumed.
import { greatestBy, zeros } from '../../common/arithmetic';
import { isParleyError } from '../../common/errors';
import { gradientOf, type Quadratic, valueOf } from '../../common/quadratic';
import { isLate } from '../budget';
import { type LpSolver, openLp } from '../linear/lp';
import { solveQp } from '../qp';
import { fractionalVariables, hasSteps, relaxed } from '../region/lattice';
import { BILEVEL, BILEVEL_GAP } from '../tolerances';
import { lowestBound, type Part } from '../tree/queue';
import { halves } from '../tree/split';
import type { Box } from '../types';
import type { Conditions, Pair } from './optimality';
import { BestOutcome, type BilevelResult, type Strategy } from './outcome';
import { decide, isTight, multiplierOf, openPairs, propagate, slackOf } from './pairs';

interface Node extends Part {
  /** The minimum with the open pairs ignored or, where that is unbounded, any point. */
  x: number[];
  /** Its part of the whole tree. */
  share: number;
}

/** A nonconvex relaxation needs only a bound, so it gets this much work and no more. */
const RELAXATION_WORK = 50_000;
const REPAIR_EVERY = 50;

/** Depth first. The leader's whole numbers are branched on before the pairs. */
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
  private readonly best: BestOutcome;

  constructor(
    private readonly conditions: Conditions,
    private readonly objective: Quadratic,
    private readonly strategy: Strategy,
    private readonly lp: LpSolver,
  ) {
    this.best = new BestOutcome(objective, BILEVEL_GAP.continuous);
  }

  search(): BilevelResult {
    const { conditions, strategy } = this;
    const stack = this.relax(conditions, -Infinity, 1);
    for (let count = 0; stack.length > 0; count++) {
      if (this.best.cutoff === -Infinity || (count > 0 && isLate(strategy.deadline))) break;
      const node = stack.pop()!;
      if (node.bound >= this.best.cutoff) continue;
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
        this.best.leaveUnproved(node.bound);
      }
    }
    return this.best.result(lowestBound(stack, Infinity));
  }

  private expand({ box, bound, x: lowest, share }: Node): Node[] {
    const open = openPairs(this.conditions, box);
    if (open.length === 0) {
      if (!this.solvePiece(box).proved) this.best.leaveUnproved(bound);
      return [];
    }
    const [fractional] = bound > -Infinity ? fractionalVariables(this.conditions, lowest) : [];
    if (fractional !== undefined) {
      const parts = halves(box, fractional, lowest[fractional], this.conditions.steps[fractional]);
      return parts.flatMap((part) => this.relax(part, bound, share / 2));
    }
    const x = this.withLeastBreach(box, open, lowest);
    const breach = (pair: Pair): number => slackOf(pair, x) * multiplierOf(pair, x);
    const worst = greatestBy(open, breach)!;
    if (breach(worst) < BILEVEL.negligible)
      this.solvePiece(decide(box, open, (pair) => slackOf(pair, x) < multiplierOf(pair, x)));
    if (bound >= this.best.cutoff) return [];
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
    if (found.status === 'unbounded') this.best.cutoff = -Infinity;
    if (found.status !== 'optimal') return { proved: found.status !== 'unfinished' };
    const { x, value, proved } = found;
    if (value >= this.best.cutoff) return { proved };
    if (confirm && !confirm(x)) return { proved: false };
    this.best.take(x, value);
    return { proved, x };
  }

  /** Solves the piece that `start` lies on, then crosses to the next piece for as long as that helps. */
  private climb(start: number[]): void {
    const { conditions } = this;
    let box = decide(
      conditions,
      conditions.pairs,
      (pair) => slackOf(pair, start) < BILEVEL.negligible,
    );
    while (true) {
      const from = box;
      const { x } = this.solvePiece(from);
      if (!x || isLate(this.strategy.deadline)) return;
      const tight = (pair: Pair): boolean =>
        isTight(pair, from)
          ? multiplierOf(pair, x) > BILEVEL.negligible
          : slackOf(pair, x) < BILEVEL.negligible;
      box = decide(conditions, conditions.pairs, tight);
    }
  }
}

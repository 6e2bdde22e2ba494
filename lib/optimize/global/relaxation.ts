// Bounds a lifted objective from below over a box, by the cutting-plane method (Kelley, 1960):
//   minimise c·(x, X)  subject to  the rows, the box and the cuts so far.
// The cuts that the answer breaks are added, for as long as that pays.
import { addTerms, type LinearTerm } from '../../common/quadratic';
import { type Budget, isSpent } from '../budget';
import { NO_DUAL, SPATIAL } from '../tolerances';
import type { Part } from '../tree/queue';
import type { Box, LinearProgram } from '../types';
import type { Cut } from './cuts';
import { DenseLp } from './dense-lp';
import { columnBox, type Lifting } from './lifting';
import { type Basis, HighsNodeLp, isBasic, type NodeLp } from './node-lp';
import { Separator } from './separation';

/** A part of the region that is still to be searched, with what its parent learnt. */
export interface Node extends Part {
  cuts: Cut[];
  basis?: Basis;
}

export interface Relaxed extends Omit<Node, 'box'> {
  /** The relaxed optimum, over all columns. */
  z: ArrayLike<number>;
  rowDuals: ArrayLike<number>;
  reducedCosts: number[];
  /** Whether the search for cuts was broken off, after raising the bound. */
  improvable: boolean;
}

/** A round of cuts pays if it closes this share of the gap that is left. */
const WORTH_A_ROUND = 0.1;
const ROUNDS = 60;
/** Up to this many columns, none reaching further out than this, the dense simplex is quicker than HiGHS. */
const DENSE = { columns: 70, reach: 1e5 };
/** Up to this many cuts, those that don't bind are cheaper to keep than to find again. */
const FEW_CUTS = 40;
/** Against a side further out than this, a reduced cost that is only rounding would ruin the bound. */
const VAST_SIDE = 1e4;

function isSmall(lifting: Lifting, root: Box): boolean {
  const { lower, upper } = columnBox(lifting, root);
  return (
    lower.length <= DENSE.columns && lower.every((low, j) => Math.max(-low, upper[j]) < DENSE.reach)
  );
}

export class Relaxation {
  private readonly solver: NodeLp;
  private readonly separator: Separator;

  constructor(
    readonly lifting: Lifting,
    convexDirections: LinearTerm[][],
    root: Box,
    private readonly budget: Budget,
  ) {
    this.separator = new Separator(lifting, convexDirections);
    this.solver = isSmall(lifting, root)
      ? new DenseLp(lifting.cost.length, budget)
      : new HighsNodeLp(budget);
  }

  /** Stops once the bound reaches `enough`, or `patience` rounds in a row fail to pay. `best` is the best true point known. */
  solve(
    node: Node,
    enough: number,
    patience: number,
    best?: number[],
  ): Relaxed | 'infeasible' | 'failed' {
    const { lifting, solver } = this;
    const cuts = [...node.cuts];
    const lp = {
      ...columnBox(lifting, node.box),
      cost: lifting.cost,
      steps: [],
      rows: [...lifting.rows, ...cuts.map((cut) => cut(node.box))],
    };
    solver.load(lp, node.basis);
    let last: Relaxed | undefined;
    let idleRounds = 0;
    for (let round = 0; ; round++) {
      const answer = solver.solve();
      if (answer === 'infeasible') return answer;
      if (answer === 'failed') return last ?? answer;
      const { bound, reducedCosts } = dualBound(lp, answer.rowDuals);
      const before = last?.bound ?? -Infinity;
      last = {
        ...answer,
        reducedCosts,
        bound: bound + lifting.offset,
        cuts: [...cuts],
        improvable: false,
      };
      if (last.bound >= enough) return last;

      const gap = Math.min(enough - before, 1 + Math.abs(before));
      idleRounds = last.bound - before < WORTH_A_ROUND * gap ? idleRounds + 1 : 0;
      if (round === ROUNDS || idleRounds === patience || isSpent(this.budget)) {
        return this.withBindingCuts({
          ...last,
          improvable: last.bound > node.bound + SPATIAL.risen,
        });
      }
      const more = this.separator.separate(node.box, answer.z, best);
      if (more.length === 0) return this.withBindingCuts(last);
      const rows = more.map((cut) => cut(node.box));
      cuts.push(...more);
      lp.rows.push(...rows);
      solver.add(rows);
    }
  }

  dispose(): void {
    this.solver.dispose();
  }

  /** Children start from the cuts that bind. */
  private withBindingCuts(relaxed: Relaxed): Relaxed {
    const basis = this.solver.basis();
    if (relaxed.cuts.length <= FEW_CUTS) return { ...relaxed, basis };
    const firstCut = this.lifting.rows.length;
    const isKept = (row: number): boolean =>
      row < firstCut || (basis ? !isBasic(basis.rows[row]) : relaxed.rowDuals[row] !== 0);
    return {
      ...relaxed,
      cuts: relaxed.cuts.filter((_, k) => isKept(firstCut + k)),
      basis: basis && { columns: basis.columns, rows: basis.rows.filter((_, row) => isKept(row)) },
    };
  }
}

/** The bound that any duals prove, so that a proof does not rest on the LP solver being right (see duality.ts). */
function dualBound(
  { cost, lower, upper, rows }: LinearProgram,
  duals: ArrayLike<number>,
): { bound: number; reducedCosts: number[] } {
  const reducedCosts = [...cost];
  let bound = 0;
  rows.forEach((row, i) => {
    const side = duals[i] > 0 ? row.lower : row.upper;
    if (duals[i] === 0 || !Number.isFinite(side)) return;
    bound += duals[i] * side;
    addTerms(reducedCosts, row.terms, -duals[i]);
  });
  reducedCosts.forEach((reduced, j) => {
    const side = reduced > 0 ? lower[j] : upper[j];
    if (Math.abs(side) < VAST_SIDE || Math.abs(reduced) > NO_DUAL) bound += reduced * side;
    else reducedCosts[j] = 0;
  });
  return { bound, reducedCosts };
}

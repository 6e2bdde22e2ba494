import { isSpent } from '../goal';
import type { Box, Budget, LinearProgram, LinearTerm } from '../types';
import type { Cut } from './cuts';
import { denseNodeLp } from './dense-lp';
import { columnBox, type Lifting } from './lifting';
import { type Basis, highsNodeLp, isBasic, type NodeLp } from './node-lp';
import { separator, type Separator } from './separation';

/** A part of the region that is still to be searched, with what its parent learnt. */
export interface Node {
  box: Box;
  bound: number;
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

/** Rounds of cuts go on while each closes this share of the gap that is left. */
const WORTH_A_ROUND = 0.1;
const ROUNDS = 60;
/** Up to this many columns the dense simplex is quicker than HiGHS. */
const DENSE_COLUMNS = 70;

/** Bounds a lifted goal from below over one box after another. */
export class Relaxation {
  private readonly solver: NodeLp;
  private readonly separate: Separator;

  constructor(
    readonly lifting: Lifting,
    convexDirections: LinearTerm[][],
    root: Box,
    private readonly budget: Budget,
  ) {
    this.separate = separator(lifting, convexDirections);
    const { lower, upper } = columnBox(lifting, root);
    const small =
      lower.length <= DENSE_COLUMNS && lower.every((low, j) => Math.max(-low, upper[j]) < 1e5);
    this.solver = small ? denseNodeLp(lower.length, budget) : highsNodeLp(budget);
  }

  /** Stops tightening once the bound reaches `enough`. */
  solve(node: Node, enough: number): Relaxed | 'infeasible' | 'failed' {
    const { lifting, solver } = this;
    const cuts = [...node.cuts];
    const lp = {
      ...columnBox(lifting, node.box),
      cost: lifting.cost,
      rows: [...lifting.rows, ...cuts.map((cut) => cut(node.box))],
    };
    solver.load(lp, node.basis);
    let last: Relaxed | undefined;
    for (let round = 0, idle = 0; ; round++) {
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
      const gap = Math.min(enough - before, 1 + Math.abs(before));
      idle = last.bound - before < WORTH_A_ROUND * gap ? idle + 1 : 0;
      if (last.bound >= enough) return last;
      if (round === ROUNDS || idle === (node.bound > -Infinity ? 1 : 3) || isSpent(this.budget)) {
        return this.withBindingCuts({ ...last, improvable: last.bound > node.bound + 1e-10 });
      }
      const more = this.separate(node.box, answer.z);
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

  /** Children start from the cuts that bind. A few that don't are cheaper to keep than to find again. */
  private withBindingCuts(relaxed: Relaxed): Relaxed {
    const basis = this.solver.basis();
    const fixed = this.lifting.rows.length;
    if (relaxed.cuts.length <= 40) return { ...relaxed, basis };
    const kept = (row: number): boolean =>
      row < fixed || (basis ? !isBasic(basis.rows[row]) : relaxed.rowDuals[row] !== 0);
    return {
      ...relaxed,
      cuts: relaxed.cuts.filter((_, k) => kept(fixed + k)),
      basis: basis && { columns: basis.columns, rows: basis.rows.filter((_, row) => kept(row)) },
    };
  }
}

/** The bound that any duals prove, so that a proof does not rest on the LP solver being right (Neumaier and Shcherbina). */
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
    for (const { variable, coefficient } of row.terms)
      reducedCosts[variable] -= duals[i] * coefficient;
  });
  reducedCosts.forEach((reduced, j) => {
    const side = reduced > 0 ? lower[j] : upper[j];
    // Against a side that is missing or vast, rounding alone would ruin the bound.
    if (Math.abs(side) < 1e4 || Math.abs(reduced) > 1e-9) bound += reduced * side;
    else reducedCosts[j] = 0;
  });
  return { bound, reducedCosts };
}

// LP/NLP branch and bound (Quesada and Grossmann, 1992): one tree over the LP of master-problem.ts. Where the LP's
// answer is in whole numbers, that slice is solved exactly, and its tangents join the LP for good.
//
// It goes before HiGHS's own search, which spends most of its time on cuts and starts afresh for each set of
// tangents. With HiGHS alone, a round with 30 yes-or-no decisions takes over four times as long, and loses proofs.
import { clamp } from '../../common/arithmetic';
import { dot } from '../../common/quadratic';
import { type Budget, isSpent } from '../budget';
import { convexMinimum } from '../convex/solve';
import {
  fractionalVariables,
  inSameSlice,
  inward,
  onSteps,
  relaxed,
  wholeVariables,
} from '../region/lattice';
import { copyOfBox, withFixed } from '../region/region';
import { WHOLE } from '../tolerances';
import { aroundTies, type Incumbent, type Proof } from '../tree/incumbent';
import { lowestBound, type Part, Queue } from '../tree/queue';
import { fractionalInside, halves, nearlyWhole } from '../tree/split';
import type { Box, Objective, Region, Row } from '../types';
import { CutLp, type CutLpOptimum } from './cut-lp';
import type { MasterProblem } from './master-problem';
import { type Move, PseudoCosts } from './pseudo-costs';

interface Node extends Part {
  move?: Move;
}

/** The first tangents are taken at the relaxed optimum, and this far to each side of it. */
const FIRST_SHIFT = 0.3;
/** Rounds of tangents: at the root, and in a slice. At other nodes they cost more than they prune. */
const ROUNDS = { root: 10, slice: 40 };
/** Under caps most slices hold nothing, which a few rounds of tangents show more cheaply than a search does. */
const ROUNDS_BEFORE_CAPPED_SLICE = 4;
/** Once there are this many tangents for each column, and this many at least, those that don't bind are dropped. */
const CROWDED = { perColumn: 1.5, least: 200 };
/** At each node, this many variables that were never branched on are tried out first. */
const TRIALS = 4;

export class BranchAndCut {
  private readonly lp: CutLp;
  private readonly firstTangent: number;
  private readonly pseudoCosts = new PseudoCosts();
  private readonly solvedSlices = new Set<string>();
  private readonly wholes: number[];

  constructor(
    private readonly region: Region,
    private readonly objective: Objective,
    private readonly master: MasterProblem,
    private readonly best: Incumbent,
    private readonly budget: Budget,
    private readonly wantsTies: boolean,
  ) {
    this.wholes = wholeVariables(region);
    this.firstTangent = master.lp.rows.length;
    this.lp = new CutLp(master.lp, budget);
    if (!master.isExact) this.addFirstTangents();
  }

  /** Improves the best point with about this much of the budget. */
  search(work: number): Proof {
    const { best, region } = this;
    const count = region.lower.length;
    const { lower, upper } = this.master.lp;
    const box = { lower: lower.slice(0, count), upper: upper.slice(0, count) };
    const left = this.branch([{ box, bound: -Infinity }], work, () => best.enough);
    const bound = lowestBound(left, Math.min(best.value, best.tied));
    if (!this.wantsTies || !best.x || bound < best.enough) return { bound };

    // Going on a little usually shows that no other slice ties, which saves the caller a search under caps.
    const tied = left.filter((node) => node.bound <= best.tied);
    const rest = this.branch(tied, work / 2, () => best.tied, true);
    return { bound, ties: aroundTies(best, region, rest) };
  }

  /** Gives the nodes that were left, and those that were closed with a bound that ties. */
  private branch(nodes: Node[], work: number, limit: () => number, amongTies = false): Node[] {
    const { budget, best, region } = this;
    const stopAt = budget.work - work;
    const open = new Queue<Node>();
    for (const node of nodes) open.push(node);
    const left: Node[] = [];
    let next: Node | undefined = open.lowest < limit() ? open.pop() : undefined;
    while (next) {
      const { node, children } = this.visit(next, limit, amongTies);
      if (children.length === 0 && node.bound <= best.tied) left.push(node);
      // Diving keeps the LP warm, and meets whole numbers early.
      for (const child of children.slice(1)) open.push(child);
      next = children[0] ?? (open.lowest < limit() ? open.pop() : undefined);
      const isAnotherTie =
        amongTies && left.some(({ box }) => !inSameSlice(region, box.lower, best.x!));
      if (isAnotherTie || budget.work < stopAt || isSpent(budget)) break;
    }
    return [...left, ...open.items, ...(next ? [next] : [])];
  }

  /** Solves the slice of `z`, and adds the tangents that keep the LP from underrating it. */
  solveSlice(z: number[]): void {
    const box = withFixed(this.master.lp, this.wholes, onSteps(this.region, z));
    this.solve({ box, bound: -Infinity }, () => this.best.enough);
  }

  dispose(): void {
    this.lp.dispose();
  }

  private addFirstTangents(): void {
    const { region, objective, master, best, budget, lp } = this;
    const isSolvable = objective.convex && !objective.caps?.length;
    const optimum = isSolvable ? convexMinimum(relaxed(region), objective, budget) : null;
    const centre =
      optimum?.x ?? best.x ?? region.lower.map((low, j) => clamp(0, low, region.upper[j]));
    for (const shift of [0, FIRST_SHIFT, -FIRST_SHIFT]) lp.add(master.tangentsAt(centre, shift));
    if (best.x && best.x !== centre) lp.add(master.tangentsAt(best.x));
  }

  /** Gives the node with what was learnt of it, and its children, the more promising first. */
  private visit(
    given: Node,
    limit: () => number,
    amongTies: boolean,
  ): { node: Node; children: Node[] } {
    const optimum = this.solve(given, limit);
    if (optimum === 'failed') return { node: given, children: [] };
    if (optimum === 'infeasible') return { node: { ...given, bound: Infinity }, children: [] };
    const bound = Math.max(given.bound, optimum.value + this.master.offset);
    const node = { box: this.narrowed(given.box, optimum, bound), bound };
    if (bound >= limit()) return { node, children: [] };

    this.dropIdleTangents(optimum);
    const { box } = node;
    const variable =
      this.choose(box, optimum) ??
      this.wholes.find((j) => amongTies && box.lower[j] < box.upper[j]);
    if (variable === undefined) return { node, children: [] };
    const rise = ({ move }: Required<Node>): number => this.pseudoCosts.expectedRise(move);
    const children = this.childrenAt(box, variable, optimum.z[variable], bound);
    return { node, children: children.sort((a, b) => rise(a) - rise(b)) };
  }

  /** The node's LP, with tangents added until it reaches the limit or they stop paying. */
  private solve(node: Node, limit: () => number): CutLpOptimum | 'infeasible' | 'failed' {
    const { master, lp } = this;
    let roundsInSlice = 0;
    for (let round = 0; ; round++) {
      const optimum = lp.solve(node.box);
      if (typeof optimum === 'string') return optimum;
      const bound = optimum.value + master.offset;
      if (round === 0 && node.move) this.pseudoCosts.record(node.move, bound - node.bound);
      if (bound >= limit()) return optimum;

      const { z } = optimum;
      const isWhole = fractionalVariables(this.region, z).length === 0;
      const rounds = isWhole ? ROUNDS.slice : node.move ? 0 : ROUNDS.root;
      const broken = round < rounds ? master.tangentsBrokenBy(z) : [];
      const wait =
        this.objective.caps?.length && broken.length > 0 ? ROUNDS_BEFORE_CAPPED_SLICE : 0;
      const exact = isWhole && roundsInSlice++ >= wait ? this.tangentsFromSlice(z) : [];
      // A slice that is known to tie can't be cut off, however many tangents it gets.
      const isKnownTie = isWhole && exact.length === 0 && bound >= this.best.enough;
      const tangents = exact.length > 0 || isKnownTie ? exact : broken;
      lp.add(tangents);
      if (tangents.length === 0 || bound >= limit()) return optimum;
    }
  }

  private tangentsFromSlice(z: Float64Array): Row[] {
    const { region, best, master } = this;
    const key = this.wholes.map((j) => Math.round(z[j] / region.steps[j])).join();
    if (this.solvedSlices.has(key)) {
      best.offer(z);
      return [];
    }
    this.solvedSlices.add(key);
    const exact = best.descendFrom(z);
    if (!exact) best.offer(z);
    return exact ? master.tangentsAt(exact) : [];
  }

  /** Without what the reduced costs show to be no better than the best point. */
  private narrowed(box: Box, { z, reducedCosts }: CutLpOptimum, bound: number): Box {
    const { lower, upper } = copyOfBox(box);
    const room = (this.wantsTies ? this.best.tied : this.best.enough) - bound;
    for (const j of this.wholes) {
      const step = this.region.steps[j];
      const farthest = z[j] + room / reducedCosts[j];
      if (!Number.isFinite(farthest) || room < 0) continue;
      if (reducedCosts[j] > 0)
        upper[j] = clamp(inward(farthest, step, 'upper'), lower[j], upper[j]);
      else lower[j] = clamp(inward(farthest, step, 'lower'), lower[j], upper[j]);
    }
    return { lower, upper };
  }

  private dropIdleTangents({ z }: CutLpOptimum): void {
    const { rows, cost } = this.master.lp;
    if (rows.length - this.firstTangent < Math.max(CROWDED.least, CROWDED.perColumn * cost.length))
      return;
    const isIdle = (i: number): boolean =>
      i >= this.firstTangent && dot(rows[i].terms, z) > rows[i].lower + WHOLE.slack;
    this.lp.remove([...rows.keys()].filter(isIdle));
  }

  /** The variable to branch on, by reliability branching: pseudo-costs, first tried out where there are none. */
  private choose(box: Box, { z, value }: CutLpOptimum): number | undefined {
    const { region, pseudoCosts } = this;
    const fractional = fractionalInside(region, box, z);
    if (fractional.length === 0) return nearlyWhole(region, box, z);
    if (fractional.length === 1) return fractional[0];

    const score = (j: number): number => {
      const [down, up] = this.movesOf(j, z[j]);
      return pseudoCosts.expectedRise(down) * pseudoCosts.expectedRise(up);
    };
    const ranked = (): number[] =>
      fractional
        .map((j) => [j, score(j)])
        .sort((a, b) => b[1] - a[1])
        .map(([j]) => j);
    const untried = ranked().filter(
      (j) => !this.movesOf(j, z[j]).every((move) => pseudoCosts.isTried(move)),
    );
    for (const j of untried.slice(0, TRIALS)) {
      for (const child of this.childrenAt(box, j, z[j], value)) {
        const tried = this.lp.solve(child.box);
        if (tried === 'infeasible') return j;
        if (tried !== 'failed') pseudoCosts.record(child.move, tried.value - value);
      }
    }
    return ranked()[0];
  }

  private movesOf(variable: number, value: number): Move[] {
    const count = value / this.region.steps[variable];
    // Among ties, a variable is also split where it is whole.
    const below = count - Math.floor(count) || 0.5;
    return [
      { variable, side: 'upper', distance: below },
      { variable, side: 'lower', distance: 1 - below },
    ];
  }

  private childrenAt(box: Box, variable: number, value: number, bound: number): Required<Node>[] {
    const moves = this.movesOf(variable, value);
    const parts = halves(box, variable, value, this.region.steps[variable]);
    return parts.map((part, k) => ({ box: part, bound, move: moves[k] }));
  }
}

// One follower with whole numbers, whose reply no optimality conditions describe. This is the branch and
// bound of Xu and Wang (2014). The leader first chooses everything, as if the follower obeyed. If
// that has a better reply ŷ, then at every choice x of the leader either
//   ŷ breaks one of the follower's rows,  or  the true reply is no worse: f(x, y) ≤ f(x, ŷ).
// Each of those cases is a branch, and none holds the point just found.
import {
  dot,
  largestCoefficient,
  linearFunction,
  type LinearTerm,
  magnitudeOf,
  mergeTerms,
  plus,
  type Quadratic,
  ROUNDING,
  timesTerms,
  valueOf,
  weightedSum,
} from '../../common/quadratic';
import { type Budget, isLate } from '../budget';
import { minimiseWhole } from '../integer/search';
import { feasiblePoint } from '../linear/lp';
import { solveQp } from '../qp';
import { impliedBox } from '../region/implied-box';
import { rangeOver } from '../region/intervals';
import { relaxed, stepOf } from '../region/lattice';
import { normalRow, withFixed } from '../region/region';
import { BILEVEL, BILEVEL_GAP, SAME_VALUE } from '../tolerances';
import { Queue } from '../tree/queue';
import { allBut } from '../tree/split';
import type { Box, Minimum, Region, Row } from '../types';
import { missingLimit } from '../unbounded';
import type { Player } from './optimality';
import { BestOutcome, type BilevelResult, type Strategy } from './outcome';

export interface Game {
  /** Every row. */
  region: Region;
  /** The rows that bind the follower. */
  followerRegion: Region;
  follower: Player;
  /** The leader's. */
  objective: Quadratic;
}

interface Node {
  region: Region;
  /** What the follower must do at least as well as, where that is curved. */
  caps: Quadratic[];
  bound: number;
}

/** The variables of the leader that bear on the follower's choice. */
export function linkingVariables(
  followerRegion: Region,
  { objective, variables }: Player,
): number[] {
  const mine = new Set(variables);
  const linked = new Set([
    ...objective.products.flatMap(({ first, second }) => [first, second]),
    ...followerRegion.rows
      .filter(({ terms }) => terms.some(({ variable }) => mine.has(variable)))
      .flatMap(({ terms }) => terms.map(({ variable }) => variable)),
  ]);
  return [...linked].filter(
    (j) => !mine.has(j) && followerRegion.lower[j] < followerRegion.upper[j],
  );
}

/** The linking variables must be whole numbers. */
export function branchOnReplies(game: Game, strategy: Strategy): BilevelResult {
  return new ReplyTree(game, strategy).search();
}

class ReplyTree {
  private readonly open = new Queue<Node>();
  private readonly own: Set<number>;
  private readonly linking: number[];
  /** The follower's rows, each as `terms <= upper`. */
  private readonly sides: Row[];
  /** By the values of the linking variables. Null where there is no best reply. */
  private readonly replies = new Map<string, number[] | null>();
  private readonly best: BestOutcome;

  constructor(
    private readonly game: Game,
    private readonly strategy: Strategy,
  ) {
    this.best = new BestOutcome(game.objective, BILEVEL_GAP.whole);
    this.own = new Set(game.follower.variables);
    this.linking = linkingVariables(game.followerRegion, game.follower);
    this.sides = game.followerRegion.rows
      .filter(({ terms }) => terms.some(({ variable }) => this.own.has(variable)))
      .flatMap(({ terms, lower, upper, rounding = 0 }) => [
        { terms, lower: -Infinity, upper: upper + rounding },
        { terms: timesTerms(terms, -1), lower: -Infinity, upper: rounding - lower },
      ])
      .filter(({ upper }) => upper < Infinity);
  }

  search(): BilevelResult {
    const { open, strategy } = this;
    open.push({ region: this.game.region, caps: [], bound: -Infinity });
    do this.visit(open.pop());
    while (open.lowest < this.best.cutoff && !isLate(strategy.deadline));
    return this.best.result(open.lowest);
  }

  private get budget(): Budget {
    return { work: Infinity, deadline: this.strategy.deadline };
  }

  private visit(node: Node): void {
    const wished = this.lowestIn(node);
    if (wished === 'infeasible') return;
    if (wished === 'unfinished') return this.best.leaveUnproved(node.bound);
    const bound = Math.max(node.bound, wished.bound);
    if (bound >= this.best.cutoff) return;

    const reply = this.replyTo(wished.x, bound);
    if (bound >= this.best.cutoff) return;
    const isBeaten =
      reply !== null && valueOf(this.regretAgainst(reply), wished.x) > BILEVEL.clearlyWorse;
    const parts =
      (isBeaten && this.casesFor(reply, wished.x, node)) || this.otherChoices(wished.x, node);
    for (const part of parts) this.open.push({ ...part, bound });
  }

  /** Where the leader could do better without limit, any point will do to branch on. */
  private lowestIn({ region, caps, bound }: Node): Minimum | 'infeasible' | 'unfinished' {
    const { budget, game } = this;
    const { cutoff } = this.best;
    if (bound > -Infinity || !hasNoFloor(region, game.objective))
      return minimiseWhole(region, { terms: [game.objective], caps }, { budget, cutoff });
    const found = minimiseWhole(region, { terms: [linearFunction([])], caps }, { budget });
    return typeof found === 'string' ? found : { ...found, bound: -Infinity };
  }

  /** A best reply. The first time, it also finds the one of them that suits the leader. */
  private replyTo(x: number[], bound: number): number[] | null {
    const key = this.linking.map((j) => x[j]).join();
    const known = this.replies.get(key);
    if (known !== undefined) return known;

    const { followerRegion, follower } = this.game;
    const others = [...x.keys()].filter((j) => !this.own.has(j));
    const found = solveQp(withFixed(followerRegion, others, x), follower.objective, {
      start: x,
      budget: this.budget,
    });
    const reply = found.status === 'optimal' ? found.x : null;
    if (found.status === 'optimal' && found.proved) this.offerBestAmongReplies(found.x, bound);
    else if (found.status !== 'unbounded') this.best.leaveUnproved(bound);
    this.replies.set(key, reply);
    return reply;
  }

  private offerBestAmongReplies(reply: number[], bound: number): void {
    const { region, objective } = this.game;
    const held = { region: withFixed(region, this.linking, reply), caps: [], bound };
    const found = this.lowestIn(this.noWorseThan(reply, held));
    if (found === 'infeasible') return;
    if (found === 'unfinished') return this.best.leaveUnproved(bound);
    if (found.bound === -Infinity && hasNoFloor(this.noWorseThan(reply, held).region, objective)) {
      if (this.game.follower.objective.products.length === 0) this.best.cutoff = -Infinity;
      return this.best.leaveUnproved(bound);
    }
    if (!found.proved) this.best.leaveUnproved(found.bound);
    const value = valueOf(objective, found.x);
    if (value >= this.best.cutoff) return;
    if (this.strategy.confirm?.(found.x) === false) return this.best.leaveUnproved(found.bound);
    this.best.take(found.x, value);
  }

  /** f(x, y) − f(x, ŷ), less what counts as equal. */
  private regretAgainst(reply: number[]): Quadratic {
    const { objective } = this.game.follower;
    const linear: LinearTerm[] = [];
    let constant = dot(objective.linear, reply);
    for (const { first, second, coefficient } of objective.products) {
      if (!this.own.has(first))
        linear.push({ variable: first, coefficient: coefficient * reply[second] });
      else if (!this.own.has(second))
        linear.push({ variable: second, coefficient: coefficient * reply[first] });
      else constant += coefficient * reply[first] * reply[second];
    }
    const regret = weightedSum([objective, linearFunction(mergeTerms(linear), constant)], [1, -1]);
    return plus(regret, -SAME_VALUE * (1 + magnitudeOf(objective, reply)));
  }

  private noWorseThan(reply: number[], node: Node): Node {
    const regret = this.regretAgainst(reply);
    if (regret.products.length > 0) return { ...node, caps: [...node.caps, regret] };
    return withRows(node, normalRow(regret.linear, -Infinity, -regret.constant));
  }

  /** Each case takes it that the rows of the earlier ones hold. Null if a solver couldn't tell `x` from one of them. */
  private casesFor(reply: number[], x: number[], node: Node): Node[] | null {
    const box = impliedBox(node.region);
    const isFixed = ({ variable }: LinearTerm): boolean =>
      box.lower[variable] === box.upper[variable];
    const cases: Node[] = [];
    let rest = node;
    for (const side of this.sides) {
      const terms = side.terms.filter(({ variable }) => !this.own.has(variable));
      // The reply meets the row, even where rounding says that it just fails to.
      const room = dot(terms, reply) + Math.max(0, side.upper - dot(side.terms, reply));
      if (terms.every(isFixed)) continue;
      const largest = largestCoefficient(terms);
      const holds = room + this.noiseIn(side, reply);
      const broken = nextValueAbove(holds, terms, box, node.region.steps) ?? room;
      if (rangeOver(box, linearFunction(terms))[1] < broken - BILEVEL.holds * largest) continue;
      if (broken - dot(terms, x) < BILEVEL.leastBreach * largest) return null;
      cases.push(withRows(rest, normalRow(terms, broken, Infinity)));
      rest = withRows(rest, normalRow(terms, -Infinity, holds));
    }
    return [...cases, this.noWorseThan(reply, rest)];
  }

  /** Whole numbers are exact, so only the rest of a reply is in doubt. */
  private noiseIn({ terms, upper }: Row, reply: number[]): number {
    const continuous = terms.filter(({ variable }) => !this.game.region.steps[variable]);
    const size = magnitudeOf(linearFunction(terms), reply) + Math.abs(upper);
    return BILEVEL.holds * largestCoefficient(continuous) + ROUNDING * (1 + size);
  }

  /** The node without this choice of the linking variables, which has been searched. */
  private otherChoices(x: number[], node: Node): Node[] {
    const { others } = allBut(node.region, this.linking, x);
    return others.map((box) => ({ ...node, region: { ...node.region, ...box } }));
  }
}

function hasNoFloor(region: Region, objective: Quadratic): boolean {
  const continuous = relaxed(region);
  if (!feasiblePoint(continuous)) return false;
  return missingLimit(continuous, objective) !== null;
}

function withRows(node: Node, row: Row): Node {
  return { ...node, region: { ...node.region, rows: [...node.region.rows, row] } };
}

/** A sum of whole numbers moves in multiples of its coefficients' common divisor. Null if that is too small to go by. */
function nextValueAbove(
  value: number,
  terms: LinearTerm[],
  box: Box,
  steps: Region['steps'],
): number | null {
  const isFixed = ({ variable }: LinearTerm): boolean =>
    box.lower[variable] === box.upper[variable];
  const fixedPart = dot(terms.filter(isFixed), box.lower);
  const divisor = stepOf(linearFunction(terms.filter((term) => !isFixed(term))), steps);
  if (divisor < BILEVEL.leastBreach * largestCoefficient(terms)) return null;
  return fixedPart + divisor * (Math.floor((value - fixedPart) / divisor) + 1);
}

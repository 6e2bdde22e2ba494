// The plans that a round's proposals are set against. A search only suggests them: each is then checked and scored here.
import { own } from '../common/own-keys';
import { plus, type Quadratic, times } from '../common/quadratic';
import { asRatio } from '../common/ratio';
import type { RoundSolver } from '../fgp/types';
import type { ShownRound } from '../negotiation/types';
import {
  inward,
  minimaxThenSum,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  unscalePoint,
} from '../optimize';
import type { Bounds, Interval, Point, Problem } from '../problem/types';
import type { Analysed } from './analysis';
import { meetsFloors } from './balanced';
import { satisfactionAt, spanOf, type Yardstick } from './figures';
import { attempt } from './findings';
import { score, type Scored } from './scored';
import { sharesByLeastThenSum } from './sharing';
import { breachAt, type Space, vectorOf } from './space';
import { RIVAL_TOLERANCE, SAME } from './tolerances';

/** The hidden parties that have sent bounds, demands or a walk-away so far. Until one has, nothing is missing. */
export interface Unseen {
  bounds: Set<string>;
  demands: Set<string>;
  walkAways: Set<string>;
}

/** No less work than the server gave its own search, and the gap at which that one stopped. */
const EARLIER_SEARCH = { work: 3_000_000, gap: 1e-6 };

/**
 * Hidden bounds admit every proposal, so they admit everything between the proposals too. Hidden demands need not, but
 * they are on their party's own decisions, and so admit any plan that takes those from one proposal.
 */
export function certainBounds(
  { variables }: Problem,
  { bounds, proposals }: ShownRound,
  unseen: Unseen,
): Bounds {
  const spans = variables.flatMap(({ name, owner }): [string, Interval][] => {
    if (!unseen.bounds.has(owner) && !unseen.demands.has(owner)) return [];
    const among = unseen.demands.has(owner) ? [proposals.at(2) ?? proposals[0]] : proposals;
    const values = among.map(({ point }) => own(point, name)!);
    return [[name, [Math.min(...values), Math.max(...values)]]];
  });
  return { ...bounds, ...Object.fromEntries(spans) };
}

/** −μ, scaled. Only for a polynomial. */
function lossOf({ scaling }: Analysed, yardstick: Yardstick): Quadratic {
  const excess = yardstick.goal.objective.excessOver(yardstick.stated.best);
  return scaleQuadratic(scaling, plus(times(excess, -1 / spanOf(yardstick)), -1));
}

/**
 * Balanced by the rule of methods 1 and 2, which the server no longer follows. Its own Balanced is a rival too, but too
 * weak a one. Those rounds have no ratio, no max and no demand.
 */
function earlierBalanced(
  analysed: Analysed,
  round: ShownRound,
  bounds: Bounds,
  floors: number[],
): Point | undefined {
  const { problem, region, scaling, yardsticks } = analysed;
  const areMet = Boolean(meetsFloors(round));
  const shares = sharesByLeastThenSum(floors, areMet);
  if (shares.length === 0) return undefined;
  const stated = vectorOf(problem, 'Balanced', round.proposals[2].point);
  const [lower, upper] = (['lower', 'upper'] as const).map((side, end) =>
    problem.variables.map(({ name }, j) => {
      const limit = region[side][j];
      const tighter = Math[end === 0 ? 'max' : 'min'](limit, own(bounds, name)?.[end] ?? limit);
      return inward(tighter, region.steps[j], side);
    }),
  );
  const losses = yardsticks.map((yardstick) => lossOf(analysed, yardstick));
  const terms = shares.map(({ goal, origin, rate }) => times(plus(losses[goal], origin), rate));
  // The search must start within its caps.
  const caps = floors.flatMap((floor, i) =>
    areMet && floor > -Infinity
      ? plus(losses[i], Math.min(floor, satisfactionAt(yardsticks[i], stated)) - SAME)
      : [],
  );
  const { work, gap } = EARLIER_SEARCH;
  const { x: y } = minimaxThenSum(
    scaleRegion(scaling, { ...region, lower, upper }),
    { terms: terms.map(asRatio), ...(caps.length > 0 && { caps: caps.map(asRatio) }), floor: -1 },
    { start: scalePoint(scaling, stated), budget: { work }, gap },
  );
  const x = unscalePoint(scaling, y, region, { lower, upper });
  return Object.fromEntries(problem.variables.map(({ name }, j) => [name, x[j]]));
}

interface Ground {
  analysed: Analysed;
  /** With the round's demands. */
  narrowed: Space;
  bounds: Bounds;
  floors: number[];
}

/** `round` has just its computed proposals. */
export function rivalsFor(
  round: ShownRound,
  solver: RoundSolver,
  { analysed, narrowed, bounds, floors }: Ground,
): Scored[] {
  const { walkAways, demands, priorities, method, proposals } = round;
  const found = attempt(() => solver.solve(bounds, { walkAways, demands, priorities }))?.proposals;
  // For two goals and no floors, leximin is the earlier rule.
  const hasRuleChanged = method !== 3 && (floors.length > 2 || floors.some(Number.isFinite));
  const earlier =
    hasRuleChanged && proposals.at(2)?.proved
      ? attempt(() => earlierBalanced(analysed, round, bounds, floors))
      : undefined;
  return [
    ...(found ?? []),
    ...(earlier ? [{ id: 'balanced', point: earlier, proved: false } as const] : []),
  ]
    .filter(({ point }) => {
      const x = vectorOf(narrowed.problem, 'A rival', point);
      return !breachAt(narrowed, x, bounds, RIVAL_TOLERANCE);
    })
    .map((rival) => score(analysed, rival));
}

// A player's best reply minimises its fₖ(xₖ, x₋ₖ) over its own variables xₖ. A point is a Nash equilibrium if it is
// everyone's best reply. Replying in turn, which is the Gauss–Seidel method, often finds one.
import { magnitudeOf, normalised, type Quadratic, valueOf } from '../../common/quadratic';
import { isLate } from '../budget';
import { isConvex } from '../prepare/curvature';
import { convexOnEquations } from '../prepare/equations';
import { solveQp } from '../qp';
import { relaxed } from '../region/lattice';
import { copyOfBox, farthestApart } from '../region/region';
import { BILEVEL } from '../tolerances';
import type { Region } from '../types';
import type { Player } from './optimality';

/** A convex problem has no local minima, so a wide box around the point is as good as none, and is never unbounded. */
const REACH = 100;
const SWEEPS = 10;

/** The terms that the player's own variables are in. The rest cannot sway its choice. */
export function ownPart({ objective, variables }: Player): Quadratic {
  const mine = new Set(variables);
  return normalised({
    constant: 0,
    linear: objective.linear.filter(({ variable }) => mine.has(variable)),
    products: objective.products.filter(({ first, second }) => mine.has(first) || mine.has(second)),
  });
}

export function choosesWholeNumbers(
  { steps }: Region,
  { variables }: Pick<Player, 'variables'>,
): boolean {
  return variables.some((j) => steps[j]);
}

/** With everyone else's variables held, and along the equations that bind the player. Where they are held makes no difference. */
export function isConvexInOwn(region: Region, { objective, variables }: Player): boolean {
  const mine = new Set(variables);
  const products = objective.products.filter(
    ({ first, second }) => mine.has(first) && mine.has(second),
  );
  const held = (sides: number[]): number[] => sides.map((side, j) => (mine.has(j) ? side : 0));
  const ownRegion = { ...region, lower: held(region.lower), upper: held(region.upper) };
  return isConvex(convexOnEquations(ownRegion, { constant: 0, linear: [], products }));
}

/** `x` with the player's own variables chosen afresh. */
function bestReply(
  region: Region,
  { objective, variables }: Player,
  x: number[],
  deadline?: number,
): number[] {
  const isWhole = choosesWholeNumbers(region, { variables });
  const { lower, upper } = copyOfBox({ lower: x, upper: x });
  for (const j of variables) {
    const reach = isWhole ? Infinity : REACH * (1 + Math.abs(x[j]));
    lower[j] = Math.max(region.lower[j], x[j] - reach);
    upper[j] = Math.min(region.upper[j], x[j] + reach);
  }
  const choices = isWhole ? { ...region, lower, upper } : relaxed({ ...region, lower, upper });
  const reply = solveQp(choices, objective, {
    start: x,
    budget: { work: Infinity, deadline },
  });
  return reply.status === 'optimal' ? reply.x : x;
}

/** Whether no player can do better alone, by solving each one's own problem. */
export function isEquilibrium(region: Region, players: Player[], x: number[]): boolean {
  return players.every((player) => {
    const regret =
      valueOf(player.objective, x) - valueOf(player.objective, bestReply(region, player, x));
    return regret <= BILEVEL.noRegret * (1 + magnitudeOf(player.objective, x));
  });
}

/** Lets the players reply to each other in turn, which usually converges to an equilibrium. */
export function takeTurns(
  region: Region,
  players: Player[],
  start: number[],
  deadline: number,
): number[] {
  let x = start;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const before = x;
    for (const player of players) x = bestReply(region, player, x, deadline);
    if (players.length === 1 || farthestApart(x, before) < BILEVEL.sameReply || isLate(deadline))
      break;
  }
  return x;
}

// Which bounds and demands hold the suggested plan back. One is in the way when the plan is fairer without it, by
// Balanced's own rule (../proposals/standing.ts). No duals are used: every figure comes from solving the very round
// that would follow.
import { ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';
import { quote } from '../../common/wording';
import { loadSolvers } from '../../optimize';
import type { Bounds, Problem } from '../../problem/types';
import { toVector } from '../points';
import { fairestFirst } from '../proposals/standing';
import { withAsks } from '../round/asks';
import { roundsOf } from '../round/round';
import { scaledProblemOf } from '../round/scaled-problem';
import { membershipsAt, membershipsOf } from '../score';
import type { Analysis, Positions } from '../types';
import { endsOf } from './bound-ends';
import {
  type AnyEnd,
  isBetter,
  isOfBound,
  isOfDemand,
  type Loosened,
  type Plan,
  Trials,
} from './loosening';
import type { BoundInTheWay, DemandInTheWay, HoldingBack, OthersInTheWay, Remedy } from './types';

/** How many ends of bounds to try one by one, and as many of demands. Each costs two rounds. */
const mostTried = ({ variables }: Problem): number => (variables.length > 500 ? 2 : 5);

type OwnAdvice = Omit<HoldingBack, 'now' | 'others'>;

/** Which of a party's bounds and demands hold the suggested plan back, what loosening them brings, and whether the others' do. */
export async function holdingBack(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  partyId: string,
  rest: Omit<Positions, 'bounds'> = {},
): Promise<HoldingBack> {
  if (!problem.parties.some(({ id }) => id === partyId))
    throw new ParleyError('invalid', `There is no party ${quote(partyId)}.`, 'partyId');
  await loadSolvers();
  const plain = scaledProblemOf(problem, analysis);
  const scaledProblem = withAsks(plain, rest);
  const rounds = roundsOf(plain);
  try {
    return advise(new Trials(scaledProblem, rounds, { ...rest, bounds }), partyId);
  } finally {
    rounds.dispose();
  }
}

function ownerOf({ variables }: Problem, end: AnyEnd): string {
  return isOfDemand(end) ? end.party : variables[end.column].owner;
}

function advise(trials: Trials, partyId: string): HoldingBack {
  const now = trials.planWith();
  if (!now) return { now: null, held: [], together: null, untried: 0, others: null };

  const { problem, demandEnds } = trials.scaledProblem;
  const ends = [...endsOf(problem, trials.positions.bounds), ...demandEnds];
  const mine = ends.filter((end) => ownerOf(problem, end) === partyId);
  const theirs = ends.filter((end) => ownerOf(problem, end) !== partyId);
  const { heldDemands = [], ...advice } = ownEnds(trials, mine, now, partyId);
  // If neither side gains by loosening alone, both together still may.
  const nothingOfMine = advice.held.length + heldDemands.length === 0 && !advice.together;
  const others = othersEnds(trials, theirs, nothingOfMine ? mine : [], now);
  return { now: now.values, ...advice, ...(mine.some(isOfDemand) && { heldDemands }), others };
}

function ownEnds(trials: Trials, mine: AnyEnd[], now: Plan, partyId: string): OwnAdvice {
  const all = trials.loosen(mine, now);
  if (!all) return { held: [], together: null, untried: 0 };

  const suspects = rankSuspects(trials, mine, now, all.plan);
  const most = mostTried(trials.scaledProblem.problem);
  const tried = [isOfBound, isOfDemand].flatMap((isOfKind) =>
    suspects.filter((end) => isOfKind(end)).slice(0, most),
  );
  const singles = tried
    .flatMap((end) => {
      const loosened = trials.loosen([end], now);
      return loosened ? [{ end, ...loosened }] : [];
    })
    .sort((a, b) => fairestFirst(a.plan.standing, b.plan.standing));

  function remedy({ bounds, demands, plan }: Loosened): Remedy {
    const list = own(demands, partyId);
    return { bounds, ...(list && { demands: list }), values: plan.values };
  }
  const held: BoundInTheWay[] = [];
  const heldDemands: DemandInTheWay[] = [];
  for (const { end, ...single } of singles) {
    const shared = { side: end.side, value: end.value, loosenTo: single.moves.get(end)! };
    if (isOfBound(end)) held.push({ variable: end.variable, ...shared, ...remedy(single) });
    else heldDemands.push({ on: end.on, ...shared, ...(remedy(single) as Required<Remedy>) });
  }
  const addsSomething = singles.every(({ plan }) => isBetter(all.plan, plan));
  return {
    held,
    heldDemands,
    together: addsSomething ? remedy(all) : null,
    untried: suspects.length - tried.length,
  };
}

/**
 * The ends that may be in the way alone. Bounds go by how far any satisfaction moves when just that decision goes to
 * `freed`, and demands by how far `freed` breaks them.
 */
function rankSuspects(trials: Trials, ends: AnyEnd[], now: Plan, freed: Plan): AnyEnd[] {
  const { problem, convex, whole } = trials.scaledProblem;
  // On a convex, continuous problem, only an end that the plan sits on can matter. Otherwise one may cut off
  // a distant optimum.
  const distant = convex && !whole ? [] : trials.crossed(ends, freed);
  const suspects = new Set([...trials.touched(ends, now), ...distant]);
  const before = membershipsOf(trials.scaledProblem, now.values);
  const stake = (end: AnyEnd): number => {
    if (isOfDemand(end)) return trials.overshoot(end, freed);
    const shifted = toVector(problem, { ...now.point, [end.variable]: freed.point[end.variable] });
    const after = membershipsAt(trials.scaledProblem, shifted);
    return Math.max(...after.map((mu, i) => Math.abs(mu - before[i])));
  };
  return [...suspects]
    .map((end) => ({ end, stake: stake(end) }))
    .sort((a, b) => b.stake - a.stake)
    .map(({ end }) => end);
}

function othersEnds(
  trials: Trials,
  theirs: AnyEnd[],
  mine: AnyEnd[],
  now: Plan,
): OthersInTheWay | null {
  if (theirs.length === 0) return null;
  const alone = trials.betterWithout(theirs, now);
  const freed = alone ?? trials.betterWithout([...theirs, ...mine], now);
  if (!freed) return null;

  const { problem } = trials.scaledProblem;
  const crossed = trials.crossed(theirs, freed);
  if (crossed.length === 0) return null;
  const owners = new Set(crossed.map((end) => ownerOf(problem, end)));
  const demands = crossed.filter(isOfDemand).map((end) => trials.sideCrossed(end, freed));
  return {
    parties: problem.parties.map(({ id }) => id).filter((id) => owners.has(id)),
    ...(demands.length > 0 && { demands }),
    withMine: !alone,
    values: freed.values,
  };
}

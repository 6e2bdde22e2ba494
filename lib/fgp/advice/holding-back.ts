// Which bounds hold the suggested plan back. Balanced maximises min μᵢ, then Σ μᵢ, so a bound is in the way when the
// plan is better by that rule without it. No duals are used: every figure comes from solving the very round
// that would follow.
import { sum } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import { loadSolvers } from '../../optimize';
import type { Bounds, Point, Problem } from '../../problem/types';
import { toVector } from '../points';
import { suggestedIn } from '../proposals/suggested';
import { floorsOf, gainsOf } from '../proposals/walk-aways';
import { roundsOf } from '../round/round';
import { type ScaledProblem, scaledProblemOf } from '../round/scaled-problem';
import { membershipsAt, membershipsOf } from '../score';
import { AT_BOUND, SAME_SATISFACTION, WORTH_LOOSENING } from '../tolerances';
import type { Analysis, ByGoal, RoundSolver } from '../types';
import { type End, endsOf, moved, overshoot, roundedPast } from './bound-ends';
import type { BoundInTheWay, HoldingBack, OthersInTheWay, Remedy } from './types';

/** How many ends to try one by one. Each costs two rounds. */
const mostTried = ({ variables }: Problem): number => (variables.length > 500 ? 2 : 5);

interface Plan {
  point: Point;
  values: ByGoal;
  /** Whether it meets the walk-aways, which counts before all else. */
  meets: boolean;
  /** Of the gains, which without walk-aways are the unclipped satisfactions. */
  least: number;
  total: number;
}

interface Loosened {
  bounds: Bounds;
  plan: Plan;
}

/** Which of a party's bounds hold the suggested plan back, what loosening them brings, and whether the others' do. */
export async function holdingBack(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  partyId: string,
  walkAways?: ByGoal,
): Promise<HoldingBack> {
  if (!problem.parties.some(({ id }) => id === partyId))
    throw new ParleyError('invalid', `There is no party ${quote(partyId)}.`, 'partyId');
  await loadSolvers();
  const scaledProblem = scaledProblemOf(problem, analysis);
  const rounds = roundsOf(scaledProblem);
  try {
    return advise(new Trials(scaledProblem, rounds, bounds, walkAways), partyId);
  } finally {
    rounds.dispose();
  }
}

function isBetter(plan: Plan, than: Plan): boolean {
  if (plan.meets !== than.meets) return plan.meets;
  const rise = plan.least - than.least;
  return (
    rise > WORTH_LOOSENING ||
    (rise > -SAME_SATISFACTION && plan.total - than.total > WORTH_LOOSENING)
  );
}

function bestFirst(a: Plan, b: Plan): number {
  if (a.meets !== b.meets) return a.meets ? -1 : 1;
  return Math.abs(a.least - b.least) > SAME_SATISFACTION ? b.least - a.least : b.total - a.total;
}

/** The suggested plan under changes to one round's bounds. Each is solved once. */
class Trials {
  private readonly plans = new Map<string, Plan | null>();

  constructor(
    readonly scaledProblem: ScaledProblem,
    private readonly rounds: RoundSolver,
    readonly bounds: Bounds,
    private readonly walkAways?: ByGoal,
  ) {}

  /** Null in a deadlock. */
  planWith(changes: Bounds): Plan | null {
    const key = JSON.stringify(changes);
    if (!this.plans.has(key)) this.plans.set(key, this.solve({ ...this.bounds, ...changes }));
    return this.plans.get(key) ?? null;
  }

  /** The plan without these ends, if that beats `now`. */
  betterWithout(ends: End[], now: Plan): Plan | null {
    const plan = this.planWith(moved(this.bounds, ends, () => null));
    return plan && isBetter(plan, now) ? plan : null;
  }

  crossed(ends: End[], { point }: Plan): End[] {
    return ends.filter((end) => overshoot(this.scaledProblem, end, point) > AT_BOUND.past);
  }

  touched(ends: End[], { point }: Plan): End[] {
    return ends.filter((end) => overshoot(this.scaledProblem, end, point) > -AT_BOUND.near);
  }

  /** Moves the ends to round numbers just past where the plan goes without them, if that beats `now`. */
  loosen(ends: End[], now: Plan): Loosened | null {
    const freed = this.betterWithout(ends, now);
    if (!freed) return null;
    const bounds = moved(this.bounds, this.crossed(ends, freed), (end) =>
      roundedPast(this.scaledProblem, end, freed.point[end.variable]),
    );
    const plan = this.planWith(bounds);
    return plan && isBetter(plan, now) ? { bounds, plan } : null;
  }

  private solve(bounds: Bounds): Plan | null {
    const { walkAways } = this;
    const round = this.rounds.solve(bounds, { walkAways });
    const suggested = suggestedIn(round);
    if (!suggested) return null;
    const { point, values } = suggested;
    const satisfactions = membershipsOf(this.scaledProblem, values);
    const meets = Boolean(round.meetsWalkAways);
    const gains = gainsOf(satisfactions, meets ? floorsOf(this.scaledProblem, walkAways) : null);
    return { point, values, meets, least: Math.min(1, ...gains), total: sum(gains) };
  }
}

function advise(trials: Trials, partyId: string): HoldingBack {
  const now = trials.planWith({});
  if (!now) return { now: null, held: [], together: null, untried: 0, others: null };

  const { problem } = trials.scaledProblem;
  const ends = endsOf(problem, trials.bounds);
  const isMine = ({ column }: End): boolean => problem.variables[column].owner === partyId;
  const mine = ends.filter(isMine);
  const theirs = ends.filter((end) => !isMine(end));
  const own = ownBounds(trials, mine, now);
  // If neither side gains by loosening alone, both together still may.
  const nothingOfMine = own.held.length === 0 && !own.together;
  const others = othersBounds(trials, theirs, nothingOfMine ? mine : [], now);
  return { now: now.values, ...own, others };
}

function ownBounds(
  trials: Trials,
  mine: End[],
  now: Plan,
): Pick<HoldingBack, 'held' | 'together' | 'untried'> {
  const all = trials.loosen(mine, now);
  if (!all) return { held: [], together: null, untried: 0 };

  const suspects = rankSuspects(trials, mine, now, all.plan);
  const tried = suspects.slice(0, mostTried(trials.scaledProblem.problem));
  const singles = tried
    .flatMap((end) => {
      const loosened = trials.loosen([end], now);
      return loosened ? [{ end, ...loosened }] : [];
    })
    .sort((a, b) => bestFirst(a.plan, b.plan));

  const remedy = ({ bounds, plan }: Loosened): Remedy => ({ bounds, values: plan.values });
  const held = singles.map((single): BoundInTheWay => {
    const { variable, side, value } = single.end;
    const loosenTo = single.bounds[variable][side === 'low' ? 0 : 1]!;
    return { variable, side, value, loosenTo, ...remedy(single) };
  });
  const addsSomething = singles.every(({ plan }) => isBetter(all.plan, plan));
  return {
    held,
    together: addsSomething ? remedy(all) : null,
    untried: suspects.length - tried.length,
  };
}

/** The ends that may be in the way alone, by how far any satisfaction moves when just that decision goes to `freed`. */
function rankSuspects(trials: Trials, ends: End[], now: Plan, freed: Plan): End[] {
  const { problem, convex, whole } = trials.scaledProblem;
  // On a convex, continuous problem, only a bound that the plan sits on can matter. Otherwise one may cut off
  // a distant optimum.
  const distant = convex && !whole ? [] : trials.crossed(ends, freed);
  const suspects = new Set([...trials.touched(ends, now), ...distant]);
  const x = toVector(problem, now.point);
  const before = membershipsOf(trials.scaledProblem, now.values);
  const stake = ({ column, variable }: End): number => {
    const shifted = x.with(column, freed.point[variable]);
    const after = membershipsAt(trials.scaledProblem, shifted);
    return Math.max(...after.map((mu, i) => Math.abs(mu - before[i])));
  };
  return [...suspects]
    .map((end) => ({ end, stake: stake(end) }))
    .sort((a, b) => b.stake - a.stake)
    .map(({ end }) => end);
}

function othersBounds(
  trials: Trials,
  theirs: End[],
  mine: End[],
  now: Plan,
): OthersInTheWay | null {
  if (theirs.length === 0) return null;
  const alone = trials.betterWithout(theirs, now);
  const freed = alone ?? trials.betterWithout([...theirs, ...mine], now);
  if (!freed) return null;

  const { variables, parties } = trials.scaledProblem.problem;
  const owners = new Set(
    trials.crossed(theirs, freed).map(({ column }) => variables[column].owner),
  );
  if (owners.size === 0) return null;
  return {
    parties: parties.map(({ id }) => id).filter((id) => owners.has(id)),
    withMine: !alone,
    values: freed.values,
  };
}

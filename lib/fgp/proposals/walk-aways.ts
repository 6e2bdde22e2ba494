// A walk-away is the worst outcome that a party would agree to. With wᵢ its μ, unclipped, and rᵢ = max(0, wᵢ),
// the party's gain is gᵢ = (μᵢ − rᵢ) / (1 − rᵢ), and Balanced maximises the least gain while every μᵢ ≥ wᵢ.
import { ParleyError } from '../../common/errors';
import { formatQuantity } from '../../common/format';
import { own } from '../../common/own-keys';
import { unsignedZero } from '../../common/arithmetic';
import { valueOf } from '../../common/quadratic';
import type { Party, Problem } from '../../problem/types';
import { membership } from '../score';
import { toPoint } from '../points';
import { AT_BEST } from '../tolerances';
import type { Analysis, ByParty, GoalAnalysis, Stackelberg } from '../types';

/** wᵢ for each party, or −∞ where it has no walk-away. */
export type Floors = number[];

/** What happens with no agreement, if the problem says so. */
export function todaysPlan(problem: Problem): Stackelberg | undefined {
  if (problem.variables[0].current === undefined) return undefined;
  const x = problem.variables.map(({ current }) => current!);
  const values = problem.parties.map(({ id, objective }) => [
    id,
    unsignedZero(valueOf(objective, x)),
  ]);
  return {
    status: 'found',
    today: true,
    point: toPoint(problem, x),
    values: Object.fromEntries(values),
    proved: true,
  };
}

/** The walk-aways that a problem file gives. */
export function namedWalkAways({ file }: Problem): ByParty {
  return Object.fromEntries(
    file.parties.flatMap(({ id, walkAway }) => (walkAway === undefined ? [] : [[id, walkAway]])),
  );
}

/** Refuses an outcome that no plan can give. Where the best isn't proved, that is one beyond its gap. */
export function refuseBeyondBest(
  party: Pick<Party, 'name' | 'unit' | 'sense'>,
  analysed: GoalAnalysis,
  outcome: number,
): void {
  const { best, proved, gap = proved ? 0 : Infinity } = analysed;
  const reach = party.sense === 'maximize' ? best + gap : best - gap;
  if (membership(party, analysed, outcome) <= membership(party, analysed, reach) + AT_BEST) return;
  const figure = formatQuantity(reach, party.unit, 9);
  throw new ParleyError(
    'invalid',
    `The walk-away of ${party.name} is beyond the best that any plan gives it, which is ${proved ? figure : `no better than ${figure}`}.`,
    'value',
  );
}

/** Null if nobody has a walk-away. Refuses one that is beyond its party's best. */
export function floorsOf(problem: Problem, analysis: Analysis, named: ByParty = {}): Floors | null {
  const today = todaysPlan(problem)?.values ?? {};
  const floors = problem.parties.map((party, i) => {
    const analysed = analysis.parties[i];
    const walkAway = own(named, party.id);
    const outcome = walkAway ?? own(today, party.id);
    if (outcome === undefined) return -Infinity;
    if (walkAway !== undefined) refuseBeyondBest(party, analysed, walkAway);
    const floor = membership(party, analysed, outcome);
    // Past a best that isn't proved, a named walk-away is met only by a plan that really reaches it.
    return walkAway !== undefined && !analysed.proved && floor > 1 + AT_BEST
      ? floor
      : Math.min(1, floor);
  });
  return floors.some(Number.isFinite) ? floors : null;
}

/** 1 − rᵢ: the satisfaction that lies above a walk-away. It is 0 for a party that just keeps its floor. */
export function surplusAbove(floor: number): number {
  return floor >= 1 - AT_BEST ? 0 : 1 - Math.max(0, floor);
}

/** gᵢ for the parties that have a surplus to share. */
export function gainsOf(satisfactions: number[], floors: Floors | null): number[] {
  return satisfactions.flatMap((mu, i) => {
    const surplus = surplusAbove(floors?.[i] ?? 0);
    return surplus > 0 ? 1 - (1 - mu) / surplus : [];
  });
}

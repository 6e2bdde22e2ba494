// A walk-away is the worst outcome that a party would agree to. With wᵢ its μ, unclipped, and rᵢ = max(0, wᵢ),
// the party's gain is gᵢ = (μᵢ − rᵢ) / (1 − rᵢ), and Balanced maximises the least gain while every μᵢ ≥ wᵢ.
import { ParleyError } from '../common/errors';
import { formatQuantity } from '../common/format';
import { own } from '../common/own-keys';
import { unsignedZero, valueOf } from '../optimize/quadratic';
import type { Problem } from '../problem/types';
import { membership, toPoint } from './score';
import { AT_BEST } from './tolerances';
import type { Analysis, ByParty, Stackelberg } from './types';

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

export function isBeyondBest(
  { parties }: Problem,
  analysis: Analysis,
  index: number,
  outcome: number,
): boolean {
  return membership(parties[index], analysis.parties[index], outcome) > 1 + AT_BEST;
}

/** Null if nobody has a walk-away. Refuses one that is beyond its party's best. */
export function floorsOf(problem: Problem, analysis: Analysis, named: ByParty = {}): Floors | null {
  const today = todaysPlan(problem)?.values ?? {};
  const floors = problem.parties.map((party, i) => {
    const { id, name, unit } = party;
    const outcome = own(named, id) ?? own(today, id);
    if (outcome === undefined) return -Infinity;
    if (Object.hasOwn(named, id) && isBeyondBest(problem, analysis, i, outcome)) {
      const best = formatQuantity(analysis.parties[i].best, unit, 9);
      throw new ParleyError(
        'invalid',
        `The walk-away of ${name} is beyond the best that any plan gives it, which is ${best}.`,
        'value',
      );
    }
    return Math.min(1, membership(party, analysis.parties[i], outcome));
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

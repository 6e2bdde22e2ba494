// A deadlock's way out only widens, works, and is the smallest. Each widening is relative to the range of what it is on.
import { isDeepStrictEqual } from 'node:util';
import { sum, zeros } from '../common/arithmetic';
import { own } from '../common/own-keys';
import { gradientOf, normalised, type Quadratic, times, valueOf } from '../common/quadratic';
import { quote } from '../common/wording';
import type { Analysis, Deadlock } from '../fgp/types';
import type { ShownRound } from '../negotiation/types';
import { relaxed, scaleQuadratic, scaleRegion, tryLp } from '../optimize';
import type { Bounds, Demand, Interval } from '../problem/types';
import { roundedInward } from '../problem/whole-numbers';
import { type DemandRule, type Narrowed, narrowedBy } from './demands';
import { ensure } from './findings';
import { ensureFeasible, type Space } from './space';
import { NO_WIDTH, WIDENING_TOLERANCE } from './tolerances';

type Ranges = Analysis['ranges'];

/** An end may be given up, which is how a ratio is widened to a plan where it has no value. */
function isWiderThan(wider: Demand, { on, min, max }: Demand): boolean {
  return (
    wider.on === on &&
    (wider.min ?? -Infinity) <= (min ?? -Infinity) &&
    (wider.max ?? Infinity) >= (max ?? Infinity)
  );
}

export function checkOnlyWidens({ bounds, demands = {}, deadlock }: ShownRound): void {
  const { suggestedBounds, suggestedDemands = {} } = deadlock!;
  for (const [name, [low, high]] of Object.entries(suggestedBounds)) {
    const [from, to] = own(bounds, name) ?? [NaN, NaN];
    const wider =
      (low === from || (low ?? NaN) < (from ?? NaN)) &&
      (high === to || (high ?? NaN) > (to ?? NaN));
    ensure(wider, `The way out doesn’t widen the bounds on ${quote(name)}.`);
  }
  for (const [party, suggested] of Object.entries(suggestedDemands)) {
    const asked = own(demands, party) ?? [];
    ensure(
      suggested.every((wider) => asked.some((demand) => isWiderThan(wider, demand))),
      `The way out doesn’t widen the demands of ${quote(party)}.`,
    );
  }
}

/** `space` is under no demands. */
export function checkWayOut(space: Space, { bounds, demands, deadlock }: ShownRound): void {
  const { point, suggestedBounds, suggestedDemands } = deadlock!;
  const widened = narrowedBy(space, { ...demands, ...suggestedDemands });
  ensureFeasible(widened, 'The way out', point, { ...bounds, ...suggestedBounds });
}

const widthOf = ([least, most]: [number, number]): number =>
  most - least > NO_WIDTH * Math.abs(most) ? most - least : Infinity;

function wideningOfBounds(
  { problem }: Space,
  ranges: Ranges,
  bounds: Bounds,
  { suggestedBounds }: Deadlock,
): number {
  const each = Object.entries(suggestedBounds).map(([name, suggested]) => {
    const isWhole = problem.variables.some((variable) => variable.name === name && variable.type);
    const counted = (interval: Interval): Interval =>
      isWhole ? roundedInward(interval) : interval;
    const [from, to] = counted(own(bounds, name)!);
    const [low, high] = counted(suggested);
    return ((from ?? 0) - (low ?? 0) + (high ?? 0) - (to ?? 0)) / widthOf(own(ranges, name)!);
  });
  return sum(each);
}

/** Of a linear function, over the plans that keep each decision within its range. NaN where it has no end. */
function rangeOf(
  { problem, region, scaling }: Space,
  ranges: Ranges,
  linear: Quadratic,
): [number, number] {
  const [lower, upper] = (['lower', 'upper'] as const).map((side, end) =>
    region[side].map((limit, j) =>
      j < problem.variables.length ? own(ranges, problem.variables[j].name)![end] : limit,
    ),
  );
  const within = scaleRegion(scaling, { ...relaxed(region), lower, upper });
  const scaled = scaleQuadratic(scaling, linear);
  const farthest = (sign: number): number => {
    const cost = gradientOf(normalised(times(scaled, sign)), zeros(lower.length));
    const found = tryLp({ ...within, cost });
    return found?.status === 'optimal' ? valueOf(scaled, found.x) : NaN;
  };
  return [farthest(1), farthest(-1)];
}

/** The ends of demands that a way out moves, each with how far. That is NaN where it gives an end up. */
function movedEnds(
  { demandRules }: Narrowed,
  { demands = {} }: ShownRound,
  { suggestedDemands = {} }: Deadlock,
): [DemandRule, number][] {
  return demandRules.flatMap((rule): [DemandRule, number][] => {
    const { party, index, side, value } = rule;
    const suggested = own(suggestedDemands, party);
    if (!suggested) return [];
    const isWhole = suggested.length === own(demands, party)!.length;
    const moved = (isWhole ? suggested[index][side === 'low' ? 'min' : 'max'] : undefined) ?? NaN;
    return moved === value || rule.cells.length === 0 ? [] : [[rule, Math.abs(moved - value)]];
  });
}

/** Gives false if the two can't be compared, as where they widen a ratio or a demand over sets by different amounts. */
export function checkSmallest(
  space: Narrowed,
  ranges: Ranges,
  round: ShownRound,
  fresh: Deadlock,
): boolean {
  const stated = round.deadlock!;
  const haveSameDemands = isDeepStrictEqual(
    stated.suggestedDemands ?? {},
    fresh.suggestedDemands ?? {},
  );
  function widening(wayOut: Deadlock): number {
    const ofDemands = (haveSameDemands ? [] : movedEnds(space, round, wayOut)).map(
      ([{ cells }, distance]) => {
        const [{ quantity }] = cells;
        const isSimple = cells.length === 1 && !quantity.divisor;
        const range = !isSimple ? undefined : rangeOf(space, ranges, quantity.numerator);
        return range?.every(Number.isFinite) ? distance / widthOf(range) : NaN;
      },
    );
    return wideningOfBounds(space, ranges, round.bounds, wayOut) + sum(ofDemands);
  }
  const excess = widening(stated) - widening(fresh) * (1 + WIDENING_TOLERANCE.relative);
  ensure(!(excess > WIDENING_TOLERANCE.absolute), 'There is a smaller way out.');
  return !Number.isNaN(excess);
}

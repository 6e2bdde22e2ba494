// Parley's step 7: the clash is real and irreducible, and the way out works and is the smallest.
import { own } from '../common/own-keys';
import type { Analysis, Deadlock } from '../fgp/types';
import type { ShownRound } from '../negotiation/types';
import {
  feasiblePoint,
  hasSteps,
  inward,
  type Region,
  scaleRegion,
  violation,
  wholePoint,
} from '../optimize';
import { sum } from '../common/arithmetic';
import type { Bounds, Interval } from '../problem/types';
import { roundedInward } from '../problem/whole-numbers';
import { quote } from '../common/wording';
import { ensureFeasible, type Space } from './space';
import { ensure, type NoteUnchecked, namesOf, sameSet } from './findings';
import { CLEARLY_FEASIBLE, NO_WIDTH, WIDENING_TOLERANCE } from './tolerances';

/** Showing that each member is needed takes an LP apiece. */
const MOST_MEMBERS = 100;
/** In whole numbers it takes a search, of no more work than the server gave it. */
const WORK_PER_MEMBER = 250_000;

/** Adds one of the clashing constraints, limits or bounds to a region. */
type Member = (region: Region) => void;

function membersOf(space: Space, bounds: Bounds, deadlock: Deadlock): Member[] {
  const { problem, region } = space;
  const names = namesOf(problem);
  const rows = deadlock.constraints.map((name): Member => {
    const row =
      region.rows[problem.constraints.findIndex((constraint) => constraint.name === name)];
    ensure(row, `The clash names a constraint, ${quote(name)}, that the problem lacks.`);
    return ({ rows }) => rows.push(row);
  });
  const sides = (['bounds', 'limits'] as const).flatMap((kind) =>
    deadlock[kind].map(({ variable, side, value }): Member => {
      const j = names.indexOf(variable);
      const interval =
        kind === 'bounds' ? own(bounds, variable) : [region.lower[j], region.upper[j]];
      ensure(
        interval?.[side === 'low' ? 0 : 1] === value,
        `The clash misquotes the ${kind} on ${quote(variable)}.`,
      );
      return ({ lower, upper }) => ((side === 'low' ? lower : upper)[j] = value);
    }),
  );
  return [...rows, ...sides];
}

/** `clearly` leaves out what holds only within the solver's tolerance, which could honestly be called either way. */
function canHold(space: Space, members: Member[], clearly = false): boolean {
  const { scaling } = space;
  const { steps } = space.region;
  const region: Region = {
    lower: scaling.unit.map(() => -Infinity),
    upper: scaling.unit.map(() => Infinity),
    rows: [],
    steps,
  };
  for (const add of members) add(region);
  for (const side of ['lower', 'upper'] as const)
    region[side] = region[side].map((value, j) => inward(value, steps[j], side));
  const scaled = scaleRegion(scaling, region);
  const point = hasSteps(scaled)
    ? wholePoint(scaled, { work: WORK_PER_MEMBER })
    : feasiblePoint(scaled);
  if (point === 'unfinished') return !clearly;
  return Array.isArray(point) && (!clearly || violation(scaled, point) <= CLEARLY_FEASIBLE);
}

/** The total widening, each variable's relative to its range. */
function widening(
  { problem }: Space,
  ranges: Analysis['ranges'],
  bounds: Bounds,
  { suggestedBounds }: Deadlock,
): number {
  const each = Object.entries(suggestedBounds).map(([name, suggested]) => {
    const isWhole = problem.variables.some((variable) => variable.name === name && variable.type);
    const counted = (interval: Interval): Interval =>
      isWhole ? roundedInward(interval) : interval;
    const [from, to] = counted(own(bounds, name)!);
    const [low, high] = counted(suggested);
    const [least, most] = own(ranges, name)!;
    const width = most - least > NO_WIDTH * Math.abs(most) ? most - least : Infinity;
    return ((from ?? 0) - (low ?? 0) + (high ?? 0) - (to ?? 0)) / width;
  });
  return sum(each);
}

/** What can be checked even when some bounds are hidden. */
export function checkDeadlockClaims(space: Space, round: ShownRound, hidden: string[]): Member[] {
  const { deadlock, bounds, deadlockParties } = round;
  ensure(deadlock && deadlockParties, 'It is a deadlock, but doesn’t say what clashes.');
  ensure(
    round.proposals.length === 0 && round.recommended === null,
    'It is a deadlock, and yet has proposals.',
  );
  const members = membersOf(space, bounds, deadlock);
  for (const [name, [low, high]] of Object.entries(deadlock.suggestedBounds)) {
    const [from, to] = own(bounds, name) ?? [NaN, NaN];
    const wider =
      (low === from || (low ?? NaN) < (from ?? NaN)) &&
      (high === to || (high ?? NaN) > (to ?? NaN));
    ensure(wider, `The way out doesn’t widen the bounds on ${quote(name)}.`);
  }
  const owners = new Map(space.problem.variables.map(({ name, owner }) => [name, owner]));
  const ownedBy = (parties: string[], names: string[]): boolean =>
    sameSet(
      parties.filter((id) => !hidden.includes(id)),
      names.map((name) => owners.get(name)!),
    );
  ensure(
    ownedBy(
      deadlockParties.clashing,
      deadlock.bounds.map(({ variable }) => variable),
    ) && ownedBy(deadlockParties.widening, Object.keys(deadlock.suggestedBounds)),
    'It names the wrong parties for the clash or the way out.',
  );
  return members;
}

export function checkClash(space: Space, members: Member[], noteUnchecked: NoteUnchecked): void {
  ensure(!canHold(space, members, true), 'What it names as clashing can all hold together.');
  if (members.length > MOST_MEMBERS)
    return noteUnchecked(`That a clash of over ${MOST_MEMBERS} parts needs every one`);
  const needed = members.every((_, i) => canHold(space, members.toSpliced(i, 1)));
  ensure(needed, 'It names something as clashing that plays no part in the clash.');
}

export function checkWayOut(
  space: Space,
  bounds: Bounds,
  { point, suggestedBounds }: Deadlock,
): void {
  ensureFeasible(space, 'The way out', point, { ...bounds, ...suggestedBounds });
}

export function checkSmallest(
  space: Space,
  ranges: Analysis['ranges'],
  bounds: Bounds,
  stated: Deadlock,
  fresh: Deadlock,
): void {
  const least = widening(space, ranges, bounds, fresh);
  ensure(
    widening(space, ranges, bounds, stated) <=
      least * (1 + WIDENING_TOLERANCE.relative) + WIDENING_TOLERANCE.absolute,
    'There is a smaller way out.',
  );
}

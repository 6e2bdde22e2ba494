// Parley's step 7: the clash is real and irreducible. way-out.ts has the rest.
import { isDeepStrictEqual } from 'node:util';
import { own } from '../common/own-keys';
import type { Deadlock } from '../fgp/types';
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
import type { Bounds } from '../problem/types';
import { quote } from '../common/wording';
import type { Narrowed } from './demands';
import { extremeRowsOf, type Rule, type Space } from './space';
import { ensure, type NoteUnchecked, namesOf, sameSet } from './findings';
import { CLEARLY_FEASIBLE } from './tolerances';
import { checkOnlyWidens } from './way-out';

/** Showing that each member is needed takes an LP apiece. */
const MOST_MEMBERS = 100;
/** In whole numbers it takes a search, of no more work than the server gave it. */
const WORK_PER_MEMBER = 250_000;

/** One of the clashing constraints, demands, limits or bounds. */
interface Member {
  addTo(region: Region): void;
  /** False for a rule with a max, a min or a range on a ratio, whose rows may say more or less than it does. */
  isExact: boolean;
}

function membersOf(space: Narrowed, bounds: Bounds, deadlock: Deadlock): Member[] {
  const { problem, rules, demandRules, region } = space;
  const names = namesOf(problem);
  const memberOf = ({ rows }: Pick<Rule, 'rows'>): Member => ({
    addTo: (region) => region.rows.push(...rows),
    isExact: rows.length === 1 && rows[0].terms.every(({ variable }) => variable < names.length),
  });
  const constraints = deadlock.constraints.map((name) => {
    const rule = rules[problem.constraints.findIndex((constraint) => constraint.name === name)];
    ensure(rule, `The clash names a constraint, ${quote(name)}, that the problem lacks.`);
    return memberOf(rule);
  });
  const demands = (deadlock.demands ?? []).map(({ party, on, at, side, value }) => {
    const rule = demandRules.find(
      (each) =>
        each.party === party && each.on === on && each.side === side && each.value === value,
    );
    // Where the cell would give away something private, the demand is named whole.
    const rows = rule?.rows.filter((_, k) => !at || isDeepStrictEqual(rule.cells[k].at, { ...at }));
    ensure(rows?.length, `The clash misquotes the demand on ${quote(on)}.`);
    return memberOf({ rows });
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
      return {
        addTo: ({ lower, upper }) => ((side === 'low' ? lower : upper)[j] = value),
        isExact: true,
      };
    }),
  );
  return [...constraints, ...demands, ...sides];
}

/** `clearly` leaves out what holds only within the solver's tolerance, which could honestly be called either way. */
function canHold(space: Space, members: Member[], clearly = false): boolean {
  const { scaling } = space;
  const { steps } = space.region;
  const region: Region = {
    lower: scaling.unit.map(() => -Infinity),
    upper: scaling.unit.map(() => Infinity),
    rows: extremeRowsOf(space.problem),
    steps,
  };
  for (const member of members) member.addTo(region);
  for (const side of ['lower', 'upper'] as const)
    region[side] = region[side].map((value, j) => inward(value, steps[j], side));
  const scaled = scaleRegion(scaling, region);
  const point = hasSteps(scaled)
    ? wholePoint(scaled, { work: WORK_PER_MEMBER })
    : feasiblePoint(scaled);
  if (point === 'unfinished') return !clearly;
  return Array.isArray(point) && (!clearly || violation(scaled, point) <= CLEARLY_FEASIBLE);
}

/** What can be checked even when some bounds or demands are hidden. */
export function checkDeadlockClaims(
  space: Narrowed,
  round: ShownRound,
  hidden: string[],
): Member[] {
  const { deadlock, bounds, deadlockParties } = round;
  ensure(deadlock && deadlockParties, 'It is a deadlock, but doesn’t say what clashes.');
  ensure(
    round.proposals.length === 0 && round.recommended === null,
    'It is a deadlock, and yet has proposals.',
  );
  const members = membersOf(space, bounds, deadlock);
  checkOnlyWidens(round);
  const owners = new Map(space.problem.variables.map(({ name, owner }) => [name, owner]));
  const inSight = (parties: string[]): string[] => parties.filter((id) => !hidden.includes(id));
  const areNamed = (named: string[], variables: string[], demanding: string[]): boolean =>
    sameSet(inSight(named), [
      ...variables.map((name) => owners.get(name)!),
      ...inSight(demanding),
    ]) && demanding.every((id) => named.includes(id));
  ensure(
    areNamed(
      deadlockParties.clashing,
      deadlock.bounds.map(({ variable }) => variable),
      (deadlock.demands ?? []).map(({ party }) => party),
    ) &&
      areNamed(
        deadlockParties.widening,
        Object.keys(deadlock.suggestedBounds),
        Object.keys(deadlock.suggestedDemands ?? {}),
      ),
    'It names the wrong parties for the clash or the way out.',
  );
  return members;
}

export function checkClash(space: Space, members: Member[], noteUnchecked: NoteUnchecked): void {
  const isExact = members.every((member) => member.isExact);
  const expect = (holds: boolean, fault: string, claim: string): void =>
    isExact || holds ? ensure(holds, fault) : noteUnchecked(claim);
  expect(
    !canHold(space, members, true),
    'What it names as clashing can all hold together.',
    'That rules with a max or a min really clash',
  );
  if (members.length > MOST_MEMBERS)
    return noteUnchecked(`That a clash of over ${MOST_MEMBERS} parts needs every one`);
  expect(
    members.every((_, i) => canHold(space, members.toSpliced(i, 1))),
    'It names something as clashing that plays no part in the clash.',
    'That a clash with a max, a min or a ratio’s range needs every part',
  );
}

// A deletion filter (Guieu and Chinneck, 1999): parts of the region are dropped for as long as what is
// left still has no point in whole numbers. They go in halves, so a small clash takes few searches.
import { isSpent, withShare } from '../budget';
import { type Conflict, findConflict } from '../linear/conflict';
import { feasiblePoint } from '../linear/lp';
import { hasSteps, relaxed } from '../region/lattice';
import type { Region, Side } from '../types';
import { wholePoint } from './search';

type Member = number | Conflict['bounds'][number];

/** In the units of `Budget`. A part whose search runs out is kept, so the clash is always a true one. */
const WORK = { inAll: 5_000_000, each: 250_000 };

/** Rows and bounds that cannot hold together, for an empty region with or without whole numbers. */
export function conflictIn(region: Region): Conflict {
  if (!hasSteps(region)) return findConflict(region);
  const budget = { work: WORK.inAll };
  let kept = suspectsIn(region);

  const tryDropping = (members: Member[]): void => {
    if (members.length === 0 || isSpent(budget)) return;
    const dropped = new Set(members);
    const rest = kept.filter((member) => !dropped.has(member));
    const point = withShare(budget, WORK.each, (share) => wholePoint(madeOf(rest, region), share));
    const stillClashes = point === 'infeasible';
    if (stillClashes) kept = rest;
    if (stillClashes || members.length === 1) return;
    tryDropping(members.slice(0, members.length >> 1));
    tryDropping(members.slice(members.length >> 1));
  };
  tryDropping(kept);
  return {
    rows: kept.filter((member) => typeof member === 'number'),
    bounds: kept.filter((member) => typeof member !== 'number'),
  };
}

function suspectsIn(region: Region): Member[] {
  if (!feasiblePoint(relaxed(region))) {
    const { rows, bounds } = findConflict(relaxed(region));
    return [...rows, ...bounds];
  }
  const sides = [...region.lower.keys()].flatMap((variable) =>
    (['lower', 'upper'] as Side[])
      .filter((side) => Number.isFinite(region[side][variable]))
      .map((side) => ({ variable, side })),
  );
  return [...region.rows.keys(), ...sides];
}

function madeOf(members: Member[], region: Region): Region {
  const part: Region = {
    lower: region.lower.map(() => -Infinity),
    upper: region.upper.map(() => Infinity),
    rows: [],
    steps: region.steps,
  };
  for (const member of members) {
    if (typeof member === 'number') part.rows.push(region.rows[member]);
    else part[member.side][member.variable] = region[member.side][member.variable];
  }
  return part;
}

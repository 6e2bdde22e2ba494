// What a record says happens with no agreement: today's plan, or else the Stackelberg outcome.
import { stackelberg } from '../fgp/advice/stackelberg';
import type { Stackelberg } from '../fgp/types';
import { valueOf } from '../common/quadratic';
import {
  intoBox,
  isEquilibrium,
  ownPart,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
} from '../optimize';
import { expanded } from '../problem/expanded';
import { quote } from '../common/wording';
import {
  costOf,
  ensureFeasible,
  searchError,
  sizeAt,
  type Space,
  todaysPoint,
  vectorOf,
} from './space';
import { ensure, ensureFigure, type NoteUnchecked, figure, listed } from './findings';
import { SEARCH_ERROR } from './tolerances';

/** The Stackelberg outcome: each lower level replies as well as it can, and the upper level could do no better. */
export async function checkNoAgreement(
  space: Space,
  stated: Stackelberg | null,
  hidden: string[],
  noteUnchecked: NoteUnchecked,
): Promise<void> {
  if (!stated || stated.status === 'unavailable') return;
  const { problem, scaling } = space;
  const today = todaysPoint(problem);
  ensure(
    Boolean(today) === Boolean(stated.today),
    `It should ${today ? '' : 'not '}be today’s plan.`,
  );
  if (stated.status === 'infeasible') {
    if (hidden.length > 0) return noteUnchecked('That there is no outcome without agreement');
    ensure(
      (await stackelberg(problem)).status !== 'found',
      'The record says that there is none, but there is.',
    );
    return;
  }

  const x = today
    ? vectorOf(problem, 'Its decision', stated.point)
    : ensureFeasible(space, 'Its decision', stated.point);
  const open = problem.goals.filter(({ party }) => !hidden.includes(party));
  const values = listed(
    'It',
    stated.values,
    open.map(({ id }) => id),
  );
  open.forEach((goal, i) =>
    ensureFigure(
      `The outcome for ${quote(goal.name)}`,
      values[i],
      goal.objective.valueAt(x),
      sizeAt(problem, goal, x),
    ),
  );
  if (today)
    return ensure(
      today.every((value, j) => value === x[j]),
      'It is not today’s plan.',
    );
  const leader = problem.parties.find(({ level }) => level === 'upper')!;
  ensure(
    expanded(problem.file).parties.every(({ reportsTo = leader.id }) => reportsTo === leader.id),
    'There is none where the parties have more than two levels.',
  );
  if (hidden.length > 0) return noteUnchecked('That each party would act so without agreement');

  const parties = new Set(problem.goals.map(({ party }) => party));
  ensure(parties.size === problem.goals.length, 'There is none where a party has several goals.');
  ensure(
    problem.goals.every(({ objective }) => objective.polynomial),
    'There is none where a goal is no polynomial.',
  );
  if (problem.extremes.length > 0)
    return noteUnchecked('That each party would act so without agreement');
  const leadersGoal = problem.goals.find(({ party }) => party === leader.id)!;
  const followers = problem.goals.flatMap((goal) => {
    const variables = problem.variables.flatMap(({ owner, min, max }, j) =>
      owner === goal.party && min < max ? j : [],
    );
    if (goal === leadersGoal || variables.length === 0) return [];
    return {
      objective: ownPart({ objective: scaleQuadratic(scaling, costOf(goal)), variables }),
      variables,
    };
  });
  const rows = space.rules
    .filter((_, i) => problem.constraints[i].owner !== leader.id)
    .flatMap((rule) => rule.rows);
  const theirs = scaleRegion(scaling, { ...space.region, rows });
  ensure(
    isEquilibrium(theirs, followers, intoBox(theirs, scalePoint(scaling, x))),
    'A lower level has a better reply.',
  );

  const fresh = stated.proved ? await stackelberg(problem).catch(() => undefined) : undefined;
  if (!fresh?.proved) noteUnchecked('That the upper level could do no better without agreement');
  if (!fresh?.point) return;
  const y = vectorOf(problem, 'A rival', fresh.point);
  const cost = costOf(leadersGoal);
  ensure(
    valueOf(cost, x) <= valueOf(cost, y) + searchError(space, cost, x, SEARCH_ERROR.noAgreement),
    `By deciding first, ${quote(leader.name)} could reach ${figure(leadersGoal.objective.valueAt(y))}.`,
  );
}

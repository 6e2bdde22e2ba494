// What of each party's position still applies to the next version of the problem, and the round that this makes.
import { isParleyError } from '../../common/errors';
import { mapValues, own, pickKeys, renameKeys } from '../../common/own-keys';
import { goalAnalyses } from '../../fgp/goal-analyses';
import { authorOf, isOwnPlan } from '../../fgp/proposals/names';
import { isWithinReach } from '../../fgp/proposals/walk-aways';
import type { ByGoal, ByParty, Demands, Positions, Proposal, RoundResult } from '../../fgp/types';
import { expanded } from '../../problem/expanded';
import { goalsIn } from '../../problem/goals';
import type { Demand } from '../../problem/types';
import {
  headingOf,
  type Negotiation,
  type RoundRequest,
  type Snapshot,
  type SolvedRound,
  type StoredState,
  type Study,
} from '../model';
import { nextRound } from '../rules/rounds';
import { requireMeetable } from '../rules/procedure';
import { voteShareChanges } from './vote-shares';
import { asProposal } from '../solve-request';
import type { People, Solver } from '../solver';
import type { Dropped } from '../types';
import { walkAwaysOf } from '../rules/walk-aways';
import type { Effects } from './effects';
import { demandCarrier } from './kept-demands';
import { carriedPriorities } from './kept-priorities';

type Solving = Pick<Solver, 'round' | 'checkPlan'>;

export interface NextVersion {
  study: Study;
  effects: Effects;
}

/** `seq` is the amendment's entry. */
export function withVersion(negotiation: Negotiation, study: Study, seq: number): Negotiation {
  return {
    ...negotiation,
    study,
    versions: [...negotiation.versions, study],
    versionSeqs: [...negotiation.versionSeqs, seq],
    heading: headingOf(study.problem),
  };
}

/** What the state must say for each named walk-away to follow its goal, unless it would mean something else or be out of reach. */
function walkAwayMarks(
  snapshot: Snapshot,
  { study: after, effects: { renamedGoals, measuredAlike } }: NextVersion,
): Pick<StoredState, 'walkAwaysFrom' | 'formerGoalIds'> {
  const { walkAwaysFrom, formerGoalIds = {} } = snapshot.storedState;
  const version = snapshot.negotiation.versions.length;
  const goals = goalsIn(after.problem);
  const analyses = goalAnalyses(after.analysis);
  const ids = new Set(goals.map(({ id }) => id));
  const followed = <Mark>(marks: ByGoal<Mark>): ByGoal<Mark> =>
    pickKeys(renameKeys(marks, renamedGoals), (id) => ids.has(id));
  const values = followed(walkAwaysOf(snapshot));
  const outdated = goals.filter((goal, i) => {
    const value = own(values, goal.id);
    const isReachable = value === undefined || isWithinReach(goal, analyses[i], value);
    return !isReachable || !measuredAlike.includes(goal.id);
  });
  const former = followed({
    ...formerGoalIds,
    ...mapValues(renamedGoals, (_, id) => [
      ...(own(formerGoalIds, id) ?? []),
      { id, until: version },
    ]),
  });
  return {
    walkAwaysFrom: {
      ...followed(walkAwaysFrom),
      ...Object.fromEntries(outdated.map(({ id }) => [id, version])),
    },
    formerGoalIds: Object.keys(former).length > 0 ? former : undefined,
  };
}

/** A demand of the last round, and how it reads now unless it has gone. */
interface CarriedDemand {
  was: Demand;
  is?: Demand;
}

/**
 * Solves the round, and drops each demand that the solver now refuses, such as a ratio whose divisor can turn negative.
 * Refusing the amendment would let a party block it, and would tell of a private demand.
 */
async function roundWith(
  solve: (demands: Demands) => Promise<RoundResult>,
  carried: ByParty<CarriedDemand[]>,
): Promise<{ result: RoundResult; demands: Demands }> {
  for (;;) {
    const standing = mapValues(carried, (theirs) => theirs.filter(({ is }) => is));
    const demands = pickKeys(
      mapValues(standing, (theirs) => theirs.map(({ is }) => is!)),
      (party) => standing[party].length > 0,
    );
    try {
      return { result: await solve(demands), demands };
    } catch (error) {
      const field = isParleyError(error) ? error.field : undefined;
      const [, party, index] = /^demands\.([^[]+)(?:\[(\d+)\]|$)/.exec(field ?? '') ?? [];
      // With no index, they are too long together.
      const refused = own(standing, party)?.at(Number(index ?? -1));
      if (!refused) throw error;
      refused.is = undefined;
    }
  }
}

/** Each keeps its figures for the decisions that remain. New cells are filled in, as for any plan that leaves some out. */
async function plansStillPossible(
  solver: Solving,
  study: Study,
  plans: Proposal[],
  positions: Positions,
  people: People,
): Promise<Proposal[]> {
  const names = new Set(expanded(study.problem).variables.map(({ name }) => name));
  const kept: Proposal[] = [];
  for (const { id, point: earlier } of plans) {
    const point = pickKeys(earlier, (name) => names.has(name));
    if (Object.keys(point).length === 0) continue;
    const checked = await solver.checkPlan(study, { ...positions, point }, people);
    if ('plan' in checked) kept.push(asProposal(authorOf(id)!, checked.plan));
  }
  return kept;
}

export async function amend(
  solver: Solving,
  snapshot: Snapshot,
  request: RoundRequest,
  { study: after, effects }: NextVersion,
  people: People,
): Promise<SolvedRound> {
  const { negotiation, round } = snapshot;
  const before = negotiation.study;
  const { privateChanges, renamed, renamedGoals, hasSameVariables } = effects;
  const { rule } = snapshot.storedState;
  requireMeetable(rule, after.problem, 'problem');
  const ofVotes = rule?.type === 'quorum' ? voteShareChanges(before.problem, after.problem) : [];
  const changes = [...ofVotes, ...effects.changes];
  const kept = new Set(effects.keptBounds);
  const bounds = renameKeys(
    pickKeys(request.bounds, (name) => kept.has(name)),
    renamed,
  );
  const { priorities, losers } = carriedPriorities(request.priorities, after.problem, renamedGoals);
  const carry = demandCarrier(before.problem, after.problem, effects, negotiation.privateBounds);
  const carried = mapValues(request.demands, (theirs, party) =>
    theirs.map((was) => ({ was, is: carry(party, was) })),
  );
  const { result, demands } = await roundWith(
    (standing) => solver.round(after, { bounds, demands: standing, priorities }, people),
    carried,
  );
  const earlierPlans = round.proposals.filter(isOwnPlan);
  const plans = await plansStillPossible(
    solver,
    after,
    hasSameVariables
      ? earlierPlans.map((plan) => ({ ...plan, point: renameKeys(plan.point, renamed) }))
      : [],
    { bounds, demands, priorities },
    people,
  );

  function droppedFrom(party: string, now: Snapshot, next: Snapshot): Dropped | undefined {
    const hasPlan = (among: Proposal[]): boolean => among.some(({ id }) => authorOf(id) === party);
    const [were, are] = [now, next].map((snapshot) => walkAwaysOf(snapshot, [party]));
    const goals = goalsIn(before.problem).filter(
      ({ id }) => Object.hasOwn(were, id) && own(are, own(renamedGoals, id) ?? id) !== were[id],
    );
    const names = goals.flatMap(({ ownName }) => ownName ?? []);
    const gone = (own(carried, party) ?? []).flatMap(({ was, is }) => (is ? [] : was));
    const lost: Dropped = {
      bounds: expanded(before.problem)
        .variables.filter(
          ({ name, owner }) =>
            owner === party &&
            own(request.bounds, name)?.some((end) => end !== null) &&
            !kept.has(name),
        )
        .map(({ name, label }) => label ?? name),
      ...(gone.length > 0 && { demands: gone }),
      ...(losers.includes(party) && { priorities: true }),
      walkAway: goals.length > 0,
      ...(names.length > 0 && { walkAways: names }),
      plan: hasPlan(earlierPlans) && !hasPlan(plans),
    };
    const isAny = lost.bounds.length > 0 || lost.demands || lost.priorities;
    return isAny || lost.walkAway || lost.plan ? lost : undefined;
  }

  return (now, at) => {
    const next = {
      ...now,
      negotiation: withVersion(now.negotiation, after, now.latest.seq + 1),
      storedState: { ...now.storedState, ...walkAwayMarks(now, { study: after, effects }) },
    };
    const dropped = expanded(before.problem).parties.flatMap(({ id }) => {
      const lost = droppedFrom(id, now, next);
      return lost ? [[id, lost]] : [];
    });
    return nextRound(
      next,
      { ...request, bounds, demands, priorities },
      { ...result, proposals: [...result.proposals, ...plans] },
      at,
      {
        changes,
        dropped: Object.fromEntries(dropped),
        ...(Object.keys(renamed).length > 0 && { renamed }),
        ...(Object.keys(renamedGoals).length > 0 && { renamedGoals }),
        ...(Object.keys(privateChanges).length > 0 && { privateChanges }),
      },
    );
  };
}

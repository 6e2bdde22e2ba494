// What of each party's position still applies to the next version of the problem, and the round that this makes.
import { own, pickKeys, renameKeys } from '../../common/own-keys';
import { authorOf, isOwnPlan } from '../../fgp/proposals/names';
import { AT_BEST } from '../../fgp/tolerances';
import type { Proposal } from '../../fgp/types';
import {
  headingOf,
  type Negotiation,
  type RoundRequest,
  type Snapshot,
  type SolvedRound,
  type Study,
} from '../model';
import { nextRound } from '../rules/rounds';
import { satisfactionsOf } from '../satisfaction';
import { asProposal } from '../solve-request';
import type { People, Solver } from '../solver';
import type { Dropped } from '../types';
import { walkAwaysOf } from '../rules/walk-aways';
import type { Effects } from './effects';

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

/** The parties for which a walk-away that was named before this version would mean something else, or be out of reach. */
function outdatedWalkAways(snapshot: Snapshot, after: Study, alike: string[]): string[] {
  const satisfactions = satisfactionsOf(after, { values: walkAwaysOf(snapshot) });
  return after.problem.parties.flatMap(({ id }) =>
    !alike.includes(id) || satisfactions[id] > 1 + AT_BEST ? id : [],
  );
}

async function plansStillPossible(
  solver: Solving,
  study: Study,
  plans: Proposal[],
  people: People,
): Promise<Proposal[]> {
  const kept: Proposal[] = [];
  for (const { id, point } of plans) {
    const checked = await solver.checkPlan(study, { point, bounds: {} }, people);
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
  const { changes, privateChanges, renamed, hasSameDecisions } = effects;
  const kept = new Set(effects.keptBounds);
  const bounds = renameKeys(
    pickKeys(request.bounds, (name) => kept.has(name)),
    renamed,
  );
  const earlierPlans = round.proposals.filter(isOwnPlan);
  const plans = await plansStillPossible(
    solver,
    after,
    hasSameDecisions
      ? earlierPlans.map((plan) => ({ ...plan, point: renameKeys(plan.point, renamed) }))
      : [],
    people,
  );
  const result = await solver.round(after, { bounds }, people);

  function droppedFrom(party: string, now: Snapshot, next: Snapshot): Dropped | undefined {
    const hasPlan = (among: Proposal[]): boolean => among.some(({ id }) => authorOf(id) === party);
    const [were, are] = [now, next].map((snapshot) => walkAwaysOf(snapshot, [party]));
    const lost = {
      bounds: before.problem.variables
        .filter(
          ({ name, owner }) =>
            owner === party &&
            own(request.bounds, name)?.some((end) => end !== null) &&
            !kept.has(name),
        )
        .map(({ name, label }) => label ?? name),
      walkAway: Object.entries(were).some(([goal, value]) => own(are, goal) !== value),
      plan: hasPlan(earlierPlans) && !hasPlan(plans),
    };
    return lost.bounds.length > 0 || lost.walkAway || lost.plan ? lost : undefined;
  }

  return (now, at) => {
    const outdated = outdatedWalkAways(now, after, effects.measuredAlike).map((id) => [
      id,
      negotiation.versions.length,
    ]);
    const walkAwaysFrom = { ...now.storedState.walkAwaysFrom, ...Object.fromEntries(outdated) };
    const next = {
      ...now,
      negotiation: withVersion(now.negotiation, after, now.latest.seq + 1),
      storedState: { ...now.storedState, walkAwaysFrom },
    };
    const dropped = before.problem.parties.flatMap(({ id }) => {
      const lost = droppedFrom(id, now, next);
      return lost ? [[id, lost]] : [];
    });
    return nextRound(
      next,
      { ...request, bounds },
      { ...result, proposals: [...result.proposals, ...plans] },
      at,
      {
        changes,
        dropped: Object.fromEntries(dropped),
        ...(Object.keys(renamed).length > 0 && { renamed }),
        ...(Object.keys(privateChanges).length > 0 && { privateChanges }),
      },
    );
  };
}

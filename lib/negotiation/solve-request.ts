// Has the solver answer a party's change. Own plans stay from round to round, after the computed proposals.
import { isOwnPlan, planIdOf } from '../fgp/proposals/names';
import type { ScoredPlan } from '../fgp/proposals/own-plans';
import type { Proposal, RoundResult } from '../fgp/types';
import type { Demand } from '../problem/types';
import {
  positionsIn,
  type RoundRequest,
  type SettlementRequest,
  type Snapshot,
  type SolvedRound,
} from './model';
import { METHOD, nextRound, resultOf } from './rules/rounds';
import { settlement } from './rules/seals';
import { partyMembershipsOf } from './satisfaction';
import type { People, Solver } from './solver';

export const asProposal = (party: string, plan: ScoredPlan): Proposal => ({
  id: planIdOf(party),
  ...plan,
  proved: true,
});

/** The present round's result. One that was made by earlier rules is solved again by today's. */
async function presentResult(
  solver: Pick<Solver, 'round'>,
  { negotiation: { study }, round }: Snapshot,
  people: People,
): Promise<RoundResult> {
  if (round.method === METHOD) return resultOf(round);
  const result = await solver.round(study, positionsIn(round), people);
  return { ...result, proposals: [...result.proposals, ...round.proposals.filter(isOwnPlan)] };
}

/** By party, the plan that it puts on the table, or null where it takes one back. */
export type CompletedPlans = Map<string, ScoredPlan | null>;

/** Refuses a plan that is impossible. */
export async function completedPlan(
  solver: Pick<Solver, 'completePlan'>,
  { negotiation: { study, workshop } }: Snapshot,
  request: RoundRequest & { cause: 'propose' },
  people: People,
): Promise<ScoredPlan | null> {
  const { point } = request;
  const modelsOnly = workshop?.hideAdvice;
  return (
    point && solver.completePlan(study, { ...positionsIn(request), point, modelsOnly }, people)
  );
}

/** A party's demands as the solver reads them, which refuses any that it can't. */
export function readDemands(
  solver: Pick<Solver, 'readDemands'>,
  { negotiation: { study, privateBounds } }: Snapshot,
  party: string,
  demands: Demand[],
  people: People,
): Promise<Demand[]> {
  return solver.readDemands(study, { party, privateBounds, demands }, people);
}

/** The result after all these requests, whose demands have been read and whose plans completed. */
export async function solveChanges(
  solver: Pick<Solver, 'round'>,
  snapshot: Snapshot,
  requests: RoundRequest[],
  completed: CompletedPlans,
  people: People,
): Promise<RoundResult> {
  const { study, heading } = snapshot.negotiation;
  const positions = positionsIn(requests.at(-1)!);
  const plans = heading.parties.flatMap(({ id }) => {
    const plan = completed.get(id);
    if (plan !== undefined) return plan ? asProposal(id, plan) : [];
    return snapshot.round.proposals.filter((other) => other.id === planIdOf(id));
  });
  if (requests.every(({ cause }) => cause === 'propose')) {
    // Nobody's position has changed, so the computed proposals stay the very same.
    const result = await presentResult(solver, snapshot, people);
    const computed = result.proposals.filter((each) => !isOwnPlan(each));
    return { ...result, proposals: [...computed, ...plans] };
  }
  const result = await solver.round(study, positions, people);
  const rescored = plans.map((plan) => ({
    ...plan,
    partyMemberships: partyMembershipsOf(study, plan, positions.priorities),
  }));
  return { ...result, proposals: [...result.proposals, ...rescored] };
}

/** For a demand that is set aside, and for the last seal. Parties' changes go through batch.ts. */
export async function solveRequest(
  solver: Pick<Solver, 'round' | 'sealedPlan'>,
  snapshot: Snapshot,
  request: RoundRequest | SettlementRequest,
  people: People,
): Promise<SolvedRound> {
  if (request.cause !== 'seal') {
    const result = await solveChanges(solver, snapshot, [request], new Map(), people);
    return (now, at) => nextRound(now, request, result, at);
  }
  const open = await presentResult(solver, snapshot, people);
  const positions = {
    ...positionsIn(request),
    walkAways: request.walkAways,
    meetsToday: open.meetsWalkAways === true,
    starts: open.proposals.filter((each) => !isOwnPlan(each)).map(({ point }) => point),
  };
  const search = await solver.sealedPlan(snapshot.negotiation.study, positions, people);
  return (now, at) => settlement(now, request, open, search, at);
}

// Has the solver answer a party's change. Own plans stay from round to round, after the computed proposals.
import { own } from '../common/own-keys';
import { isOwnPlan, planIdOf } from '../fgp/proposals/names';
import type { ScoredPlan } from '../fgp/proposals/own-plans';
import type { Proposal, RoundResult } from '../fgp/types';
import {
  positionsIn,
  type RoundRequest,
  type SettlementRequest,
  type Snapshot,
  type SolvedRound,
} from './model';
import { withDemandsOf } from './rules/asks';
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

async function solveChange(
  solver: Pick<Solver, 'round' | 'completePlan'>,
  snapshot: Snapshot,
  request: RoundRequest,
  people: People,
): Promise<RoundResult> {
  const { study, heading, workshop } = snapshot.negotiation;
  const positions = positionsIn(request);
  const plans = snapshot.round.proposals.filter(isOwnPlan);
  if (request.cause !== 'propose') {
    const result = await solver.round(study, positions, people);
    const rescored = plans.map((plan) => ({
      ...plan,
      partyMemberships: partyMembershipsOf(study, plan, positions.priorities),
    }));
    return { ...result, proposals: [...result.proposals, ...rescored] };
  }

  // Nobody's position has changed, so the computed proposals stay the very same.
  const { point } = request;
  const plan =
    point &&
    (await solver.completePlan(
      study,
      { ...positions, point, modelsOnly: workshop?.hideAdvice },
      people,
    ));
  const ownPlans = heading.parties.flatMap(({ id }) => {
    if (id === request.by) return plan ? asProposal(id, plan) : [];
    return plans.filter((other) => other.id === planIdOf(id));
  });
  const result = await presentResult(solver, snapshot, people);
  return {
    ...result,
    proposals: [...result.proposals.filter((each) => !isOwnPlan(each)), ...ownPlans],
  };
}

/** With the sender's demands as the solver reads them, which refuses any that it can't. */
async function withDemandsRead(
  solver: Pick<Solver, 'readDemands'>,
  { negotiation }: Snapshot,
  request: RoundRequest,
  people: People,
): Promise<RoundRequest> {
  const sent = request.cause === 'set-demands' && own(request.demands, request.by!);
  if (!sent) return request;
  const { study, privateBounds } = negotiation;
  const read = await solver.readDemands(
    study,
    { party: request.by!, privateBounds, demands: sent },
    people,
  );
  return { ...request, demands: withDemandsOf(request.demands, request.by!, read) };
}

/** For anything but an amendment. */
export async function solveRequest(
  solver: Pick<Solver, 'round' | 'readDemands' | 'completePlan' | 'sealedPlan'>,
  snapshot: Snapshot,
  request: RoundRequest | SettlementRequest,
  people: People,
): Promise<SolvedRound> {
  if (request.cause !== 'seal') {
    const change = await withDemandsRead(solver, snapshot, request, people);
    const result = await solveChange(solver, snapshot, change, people);
    return (now, at) => nextRound(now, change, result, at);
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

// Has the solver answer a party's change. Own plans stay from round to round, after the computed proposals.
import { isOwnPlan, planIdOf } from '../fgp/proposals/names';
import type { ScoredPlan } from '../fgp/proposals/own-plans';
import type { Proposal, RoundResult } from '../fgp/types';
import type { RoundRequest, SettlementRequest, Snapshot, SolvedRound } from './model';
import { nextRound, resultOf } from './rules/rounds';
import { settlement } from './rules/seals';
import type { People, Solver } from './solver';

export const asProposal = (party: string, plan: ScoredPlan): Proposal => ({
  id: planIdOf(party),
  ...plan,
  proved: true,
});

/** The present round's result. One of method 1 followed the walk-aways, so it is solved again without them. */
async function presentResult(
  solver: Pick<Solver, 'round'>,
  { negotiation: { study }, round }: Snapshot,
  people: People,
): Promise<RoundResult> {
  if (round.method > 1) return resultOf(round);
  const result = await solver.round(study, { bounds: round.bounds }, people);
  return { ...result, proposals: [...result.proposals, ...round.proposals.filter(isOwnPlan)] };
}

async function solveChange(
  solver: Pick<Solver, 'round' | 'completePlan'>,
  snapshot: Snapshot,
  request: RoundRequest,
  people: People,
): Promise<RoundResult> {
  const { study, heading, workshop } = snapshot.negotiation;
  const { bounds } = request;
  const plans = snapshot.round.proposals.filter(isOwnPlan);
  if (request.cause !== 'propose') {
    const result = await solver.round(study, { bounds }, people);
    return { ...result, proposals: [...result.proposals, ...plans] };
  }

  // Nobody's position has changed, so the computed proposals stay the very same.
  const { point } = request;
  const plan =
    point &&
    (await solver.completePlan(study, { point, bounds, modelsOnly: workshop?.hideAdvice }, people));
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

/** For anything but an amendment. */
export async function solveRequest(
  solver: Pick<Solver, 'round' | 'completePlan' | 'sealedPlan'>,
  snapshot: Snapshot,
  request: RoundRequest | SettlementRequest,
  people: People,
): Promise<SolvedRound> {
  if (request.cause !== 'seal') {
    const result = await solveChange(solver, snapshot, request, people);
    return (now, at) => nextRound(now, request, result, at);
  }
  const open = await presentResult(solver, snapshot, people);
  const positions = {
    bounds: request.bounds,
    walkAways: request.walkAways,
    meetsToday: open.meetsWalkAways === true,
    starts: open.proposals.filter((each) => !isOwnPlan(each)).map(({ point }) => point),
  };
  const search = await solver.sealedPlan(snapshot.negotiation.study, positions, people);
  return (now, at) => settlement(now, request, open, search, at);
}

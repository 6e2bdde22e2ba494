// Has the solver answer a party's change. Own plans stay from round to round, after the computed proposals.
import { isOwnPlan, planIdOf } from '../fgp/names';
import type { ScoredPlan } from '../fgp/own-plans';
import type { Proposal, RoundResult } from '../fgp/types';
import type { RoundRequest, Snapshot } from './model';
import { resultOf } from './rounds';
import type { People, Solver } from './solver';

export const asProposal = (party: string, plan: ScoredPlan): Proposal => ({
  id: planIdOf(party),
  ...plan,
  proved: true,
});

export async function solveRequest(
  solver: Pick<Solver, 'round' | 'completePlan'>,
  { negotiation: { study, heading, workshop }, round }: Snapshot,
  request: RoundRequest,
  people: People,
): Promise<RoundResult> {
  const { bounds, walkAways } = request;
  const plans = round.proposals.filter(isOwnPlan);
  if (request.cause !== 'propose') {
    const result = await solver.round(study, { bounds, walkAways }, people);
    return { ...result, proposals: [...result.proposals, ...plans] };
  }

  // Nobody's position has changed, so the computed proposals stay the very same.
  const { point } = request;
  const plan =
    point &&
    (await solver.completePlan(
      study,
      { point, bounds, walkAways, modelsOnly: workshop?.hideAdvice },
      people,
    ));
  const ownPlans = heading.parties.flatMap(({ id }) => {
    if (id === request.by) return plan ? asProposal(id, plan) : [];
    return plans.filter((other) => other.id === planIdOf(id));
  });
  return {
    ...resultOf(round),
    proposals: [...round.proposals.filter((each) => !isOwnPlan(each)), ...ownPlans],
  };
}

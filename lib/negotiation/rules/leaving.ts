// What a holder takes along when it leaves a party's seat, and what a facilitator leaves behind. Pure.
import { ParleyError } from '../../common/errors';
import { pickKeys } from '../../common/own-keys';
import { planIdOf } from '../../fgp/proposals/names';
import { requireOpen } from './guards';
import type { ListedState, Snapshot, Transition } from '../model';
import { withoutSeal } from './seals';
import type { Round } from '../kept';

/** Adds to an unseating: anyone's seal goes, and an automated counterpart's objection and plan, with the acceptances of it. */
export function withSealAndPlanGone({ round }: Snapshot, unseating: Transition): Transition {
  const { payload } = unseating;
  if (payload.type !== 'unseated' || unseating.storedState.status !== 'open') return unseating;
  // A person's objection stays with the seat, or removing them would strike their reason from the agreement.
  const objections = pickKeys(
    unseating.storedState.objections,
    (party) => party !== payload.place || !payload.person.automated,
  );
  const storedState = { ...withoutSeal(unseating.storedState, payload.place), objections };
  const plan = planIdOf(payload.place);
  if (!payload.person.automated || !round.proposals.some(({ id }) => id === plan))
    return { payload, storedState };

  const { acceptances, plansTaken } = storedState;
  const earlier = plansTaken?.round === round.number ? plansTaken.plans : [];
  return {
    payload: { ...payload, tookPlan: true },
    storedState: {
      ...storedState,
      acceptances: pickKeys(acceptances, (party) => acceptances[party] !== plan),
      plansTaken: { round: round.number, plans: [...earlier, plan] },
    },
  };
}

/** The present round without the plans that have been taken from the table. Its stored row keeps them. */
export function stillOnTable(round: Round, { plansTaken }: ListedState): Round {
  if (plansTaken?.round !== round.number) return round;
  return {
    ...round,
    proposals: round.proposals.filter(({ id }) => !plansTaken.plans.includes(id)),
  };
}

/** The facilitator has deleted their account. They keep the title, so that the operator can hand it on. */
export function facilitatorLeaves(
  { negotiation, storedState }: Snapshot,
  personId: string,
): Transition {
  requireOpen(storedState);
  if (negotiation.facilitator.id !== personId)
    throw new ParleyError('stale', 'This negotiation has just been handed over.');
  return {
    payload: { type: 'facilitator-left' },
    storedState: { ...storedState, departedFacilitator: personId, needsRecordVersion2: true },
  };
}

// The sealed settlement. Each party agrees in advance to whatever plan meets its walk-aways, bounds and demands.
// When all have, Balanced is solved once with the walk-aways, and is the agreement if it meets them all. Pure.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import type { SealedSearch } from '../../fgp/proposals/sealed-plan';
import type { RoundResult } from '../../fgp/types';
import {
  type ListedState,
  positionsIn,
  type SettlementRequest,
  type Snapshot,
  type StoredState,
  type Transition,
} from '../model';
import { whatClashes } from './asks';
import { summarise, toRound, withAgreement } from './rounds';
import { requireReachable, walkAwaysOf } from './walk-aways';
import { expanded } from '../../problem/expanded';

export function hasSealed({ seals }: ListedState, party: string): boolean {
  return seals.parties.includes(party);
}

export function withoutSeal(storedState: StoredState, party: string): StoredState {
  const { seals } = storedState;
  const parties = seals.parties.filter((id) => id !== party);
  return { ...storedState, seals: { ...seals, parties } };
}

function requireSealable(snapshot: Snapshot, party: string): void {
  const { negotiation, storedState, round } = snapshot;
  const { study, workshop } = negotiation;
  if (workshop?.hideAdvice)
    throw new ParleyError('forbidden', 'This workshop has no sealed settlements.');
  if (storedState.seals.triesLeft === 0)
    throw new ParleyError(
      'forbidden',
      `All ${LIMITS.sealedTries} tries at a sealed settlement have been used. You can still agree in the open.`,
    );
  if (round.deadlock)
    throw new ParleyError(
      'invalid',
      `The ${whatClashes(storedState)} clash, so no plan could be found. Widen them first.`,
    );
  const walkAways = Object.entries(walkAwaysOf(snapshot, [party]));
  for (const [goal, value] of walkAways) requireReachable(study, goal, value);
  if (walkAways.length === 0 && expanded(study.problem).variables[0].current === undefined)
    throw new ParleyError(
      'invalid',
      'Set a walk-away first. Without one, you would be agreeing to any plan at all.',
    );
}

/** The last seal waits for the solver. */
export function seal(
  snapshot: Snapshot,
  party: string,
  at: string,
): Transition | SettlementRequest {
  requireSealable(snapshot, party);
  const { storedState, round } = snapshot;
  const everyone = Object.keys(storedState.seats);
  const parties = everyone.filter((id) => id === party || hasSealed(storedState, id));
  if (parties.length === everyone.length)
    return { ...positionsIn(round), cause: 'seal', by: party, walkAways: walkAwaysOf(snapshot) };
  return {
    payload: { type: 'seal', roundNumber: round.number },
    storedState: {
      ...storedState,
      seals: { ...storedState.seals, parties, everUsed: true },
      activeAt: at,
    },
  };
}

/** A failure tells nothing but itself. An agreement makes a round, of the `open` proposals and the sealed plan. */
export function settlement(
  { negotiation, storedState, round: previous }: Snapshot,
  request: SettlementRequest,
  open: RoundResult,
  search: SealedSearch,
  at: string,
): Transition {
  const seals = { ...storedState.seals, everUsed: true };
  if ('failed' in search)
    return {
      payload: { type: 'seal', roundNumber: previous.number, failed: search.failed },
      storedState: {
        ...storedState,
        seals: { ...seals, parties: [], triesLeft: seals.triesLeft - 1 },
        activeAt: at,
      },
    };

  const round = toRound(
    negotiation,
    { ...open, proposals: [...open.proposals, search.plan] },
    { number: previous.number + 1, at, by: request.by, ...positionsIn(request) },
  );
  const summary = summarise(round);
  const parties = Object.keys(storedState.seats);
  const accepted = {
    ...storedState,
    summary,
    seals: { ...seals, parties },
    acceptances: Object.fromEntries(parties.map((party) => [party, search.plan.id])),
    objections: {},
    standing: undefined,
    cleared: {},
    activeAt: at,
  };
  return {
    round,
    payload: { type: 'sealed-agreement', round: summary },
    storedState: withAgreement(accepted, round.number, search.plan, at),
  };
}

// The sealed settlement. Each party agrees in advance to whatever plan meets its walk-away and bounds. When all have,
// Balanced is solved once with the walk-aways, and is the agreement if it meets them all. Pure, like rules.ts.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import type { SealedSearch } from '../../fgp/proposals/sealed-plan';
import type { RoundResult } from '../../fgp/types';
import { agreeing } from './agreeing';
import type { Seals, SettlementRequest, Snapshot, StoredState, Transition } from '../model';
import { summarise, toRound } from './rounds';
import { requireReachable, walkAwayOf, walkAwaysOf } from './walk-aways';

export function sealsIn({ seals }: StoredState): Seals {
  return seals ?? { parties: [], triesLeft: LIMITS.sealedTries };
}

export function hasSealed(storedState: StoredState, party: string): boolean {
  return sealsIn(storedState).parties.includes(party);
}

export function withoutSeal(storedState: StoredState, party: string): StoredState {
  const { seals } = storedState;
  if (!seals) return storedState;
  const parties = seals.parties.filter((id) => id !== party);
  return { ...storedState, seals: { ...seals, parties } };
}

function requireSealable(snapshot: Snapshot, party: string): void {
  const { negotiation, storedState, round } = snapshot;
  const { study, workshop } = negotiation;
  if (workshop?.hideAdvice)
    throw new ParleyError('forbidden', 'This workshop has no sealed settlements.');
  if (sealsIn(storedState).triesLeft === 0)
    throw new ParleyError(
      'forbidden',
      `All ${LIMITS.sealedTries} tries at a sealed settlement have been used. You can still agree in the open.`,
    );
  if (round.deadlock)
    throw new ParleyError(
      'invalid',
      'The bounds clash, so no plan could be found. Widen them first.',
    );
  const walkAway = walkAwayOf(snapshot, party);
  if (walkAway !== undefined) return requireReachable(study, party, walkAway);
  if (study.problem.variables[0].current === undefined)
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
    return { cause: 'seal', by: party, bounds: round.bounds, walkAways: walkAwaysOf(snapshot) };
  return {
    payload: { type: 'seal', roundNumber: round.number },
    storedState: { ...storedState, seals: { ...sealsIn(storedState), parties }, activeAt: at },
  };
}

/** A failure tells nothing but itself. An agreement makes a round, of the `open` proposals and the sealed plan. */
export function settlement(
  { negotiation, storedState, round: previous }: Snapshot,
  { by, bounds }: SettlementRequest,
  open: RoundResult,
  search: SealedSearch,
  at: string,
): Transition {
  const { triesLeft } = sealsIn(storedState);
  if ('failed' in search)
    return {
      payload: { type: 'seal', roundNumber: previous.number, failed: search.failed },
      storedState: {
        ...storedState,
        seals: { parties: [], triesLeft: triesLeft - 1 },
        activeAt: at,
      },
    };

  const round = toRound(
    negotiation,
    { ...open, proposals: [...open.proposals, search.plan] },
    { number: previous.number + 1, at, by, bounds },
  );
  const summary = summarise(round);
  const parties = Object.keys(storedState.seats);
  const accepted = {
    ...storedState,
    summary,
    seals: { parties, triesLeft },
    acceptances: Object.fromEntries(parties.map((party) => [party, search.plan.id])),
    cleared: {},
    activeAt: at,
  };
  return {
    round,
    payload: { type: 'sealed-agreement', round: summary },
    storedState: agreeing(accepted, round.number, search.plan, at),
  };
}

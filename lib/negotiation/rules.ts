// Who may do what, and when. Pure: a snapshot and an action give the next standing, or a refusal.
import { ParleyError } from '../common/errors';
import { own, pickKeys } from '../common/own-keys';
import { samePoint } from '../fgp/same-point';
import type { Bounds } from '../problem/types';
import { requireFacilitator, requireOpen, requireOwnVariables, requireParty } from './guards';
import { partyOf, type Role, type Snapshot, type Standing } from './model';
import { seat, unseat } from './seating';
import type { Action, FacilitatorAction, Happening, PartyAction, Person, Round } from './types';

export interface Outcome {
  happening: Happening;
  standing: Standing;
  /** Set when the event makes a new round. */
  round?: Round;
}

/** A change of bounds that is allowed, and waits for the solver. */
export interface RoundRequest {
  by: string;
  bounds: Bounds;
  reason?: string;
}

function accept(
  { standing, round }: Snapshot,
  party: string,
  action: PartyAction & { type: 'accept' },
  at: string,
): Outcome {
  if (action.round !== round.number) {
    throw new ParleyError(
      'stale',
      `That acceptance was for round ${action.round}, and this is round ${round.number}. Look at its proposals first.`,
      'round',
    );
  }
  const chosen = round.proposals.find(({ id }) => id === action.proposal);
  if (!chosen)
    throw new ParleyError('invalid', `Round ${round.number} has no proposal ${action.proposal}.`, 'proposal');

  const acceptances = { ...standing.acceptances, [party]: chosen.id };
  const atThisPoint = round.proposals.filter(({ point }) => samePoint(point, chosen.point)).map(({ id }) => id);
  const agreed = Object.keys(standing.seats).every((id) =>
    atThisPoint.some((proposal) => proposal === own(acceptances, id)),
  );
  const happening = { type: 'accept', roundNumber: round.number, proposal: chosen.id, agreed } as const;
  const accepted = { ...standing, acceptances, activeAt: at };
  if (!agreed) return { happening, standing: accepted };

  const { id: proposal, point, values, memberships, l2 } = chosen;
  const summary = { ...standing.summary, outcome: { values, memberships, l2 } };
  return {
    happening,
    standing: { ...accepted, status: 'agreed', agreement: { round: round.number, proposal, point, at }, summary },
  };
}

function decideForParty(snapshot: Snapshot, party: string, action: PartyAction, at: string): Outcome | RoundRequest {
  const { negotiation, standing, round } = snapshot;
  // Withdrawing is always allowed: nobody should be held to an acceptance by a pause.
  if (action.type === 'withdraw') {
    const acceptances = pickKeys(standing.acceptances, (id) => id !== party);
    return { happening: { type: 'withdraw' }, standing: { ...standing, acceptances, activeAt: at } };
  }
  if (standing.paused) throw new ParleyError('paused', 'The facilitator has paused this negotiation.');
  if (standing.deadline !== null && Date.parse(at) >= Date.parse(standing.deadline)) {
    throw new ParleyError('paused', 'Time is up. The facilitator can give more.');
  }
  if (action.type === 'accept') return accept(snapshot, party, action, at);
  requireOwnVariables(negotiation, party, action.bounds);
  return { by: party, bounds: { ...round.bounds, ...action.bounds }, reason: action.reason };
}

function decideForFacilitator(snapshot: Snapshot, action: FacilitatorAction, at: string): Outcome {
  const { standing, latest } = snapshot;
  switch (action.type) {
    case 'unseat':
      return unseat(snapshot, action.seat, action.personId);
    case 'automate': {
      const counterpart: Person = {
        id: `automated-${latest.seq + 1}`,
        name: 'Automated counterpart',
        automated: action.style,
      };
      return seat(snapshot, counterpart, action.seat, at);
    }
    case 'announce':
      return { happening: { type: 'announcement', text: action.text }, standing };
    case 'pause':
      return { happening: { type: 'paused' }, standing: { ...standing, paused: true } };
    case 'resume':
      return { happening: { type: 'resumed' }, standing: { ...standing, paused: false, activeAt: at } };
    case 'set-deadline': {
      const deadline = action.deadline && new Date(action.deadline).toISOString();
      return { happening: { type: 'deadline', deadline }, standing: { ...standing, deadline } };
    }
    case 'close':
      return { happening: { type: 'closed', reason: action.reason }, standing: { ...standing, status: 'closed' } };
  }
}

export function decide(snapshot: Snapshot, role: Role, action: Action, at: string): Outcome | RoundRequest {
  switch (action.type) {
    case 'set-bounds':
    case 'accept':
    case 'withdraw': {
      const party = requireParty(role);
      requireOpen(snapshot.standing);
      return decideForParty(snapshot, party, action, at);
    }
    case 'message':
      if (!role.facilitator && partyOf(role) === null)
        throw new ParleyError('forbidden', 'Observers can watch, but not take part.');
      requireOpen(snapshot.standing);
      return { happening: { type: 'message', text: action.text }, standing: snapshot.standing };
    default:
      requireFacilitator(role);
      requireOpen(snapshot.standing);
      return decideForFacilitator(snapshot, action, at);
  }
}

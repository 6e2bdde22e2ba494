// Who may do what, and when. Pure: a snapshot and an action give the next state, or a refusal.
import { ParleyError } from '../../common/errors';
import { own, pickKeys } from '../../common/own-keys';
import { planIdOf } from '../../fgp/proposals/names';
import { samePoint } from '../../fgp/points';
import { requireAllowance, withObserversMessage, withSpent } from './allowances';
import { setAside, withDemandsOf, withPrioritiesOf } from './asks';
import { timeIsUp } from './deadline';
import {
  goalCalled,
  requireAmendable,
  requireFacilitator,
  requireOpen,
  requireOwnVariables,
  requireParty,
  requireVariable,
} from './guards';
import {
  type Naming,
  partyOf,
  positionsIn,
  type Role,
  type RoundRequest,
  type SettlementRequest,
  type Snapshot,
  type StoredState,
  type Transition,
} from '../model';
import { withAgreement, withoutCleared } from './rounds';
import { hasSealed, seal, withoutSeal } from './seals';
import {
  giveSeat,
  handOver,
  memberCalled,
  newCounterpart,
  keepingFinalEntry,
  remove,
  seat,
} from './seating';
import type { Action, FacilitatorAction, PartyAction } from '../types';
import type { Round } from '../kept';
import { withWalkAway } from './walk-aways';

export type Decision = Transition | RoundRequest | SettlementRequest | Naming;

function requirePresent({ number }: Round, asked: number, what: string): void {
  if (asked === number) return;
  throw new ParleyError(
    'stale',
    `That ${what} was for round ${asked}, and this is round ${number}. Look at its proposals first.`,
    'round',
  );
}

function withMessageFrom(storedState: StoredState, party: string | null): StoredState {
  requireAllowance(storedState, party, 'messages');
  return withSpent(storedState, party, { messages: 1 });
}

function accept(
  { storedState, round }: Snapshot,
  party: string,
  action: PartyAction & { type: 'accept' },
  at: string,
): Transition {
  requirePresent(round, action.round, 'acceptance');
  const chosen = round.proposals.find(({ id }) => id === action.proposal);
  if (!chosen)
    throw new ParleyError(
      'invalid',
      `Round ${round.number} has no proposal ${action.proposal}.`,
      'proposal',
    );

  const acceptances = { ...storedState.acceptances, [party]: chosen.id };
  const atThisPoint = round.proposals
    .filter(({ point }) => samePoint(point, chosen.point))
    .map(({ id }) => id);
  const agreed = Object.keys(storedState.seats).every((id) =>
    atThisPoint.some((proposal) => proposal === own(acceptances, id)),
  );
  if (agreed && action.unlessFinal)
    throw new ParleyError(
      'stale',
      'Everyone else has now accepted that plan, so your acceptance would make the agreement. It needs your confirmation.',
      'unlessFinal',
    );
  const payload = {
    type: 'accept',
    roundNumber: round.number,
    proposal: chosen.id,
    agreed,
  } as const;
  const accepted = { ...withoutCleared(storedState, party), acceptances, activeAt: at };
  return {
    payload,
    storedState: agreed ? withAgreement(accepted, round.number, chosen, at) : accepted,
  };
}

function withdraw(storedState: StoredState, party: string, at: string): Transition {
  const acceptances = pickKeys(storedState.acceptances, (id) => id !== party);
  const unsealed = withoutSeal(withoutCleared(storedState, party), party);
  return {
    payload: { type: 'withdraw', ...(hasSealed(storedState, party) && { seal: true }) },
    storedState: { ...unsealed, acceptances, activeAt: at },
  };
}

function nameWalkAway(
  snapshot: Snapshot,
  party: string,
  action: PartyAction & { type: 'set-walk-away' },
): Naming {
  const goal = goalCalled(snapshot.negotiation.study.problem, party, action.goal);
  if (hasSealed(snapshot.storedState, party))
    throw new ParleyError(
      'forbidden',
      'You have sealed at your present walk-away. Take your seal back before you change it.',
    );
  return { named: withWalkAway(snapshot, goal, action.value) };
}

function decideForParty(
  snapshot: Snapshot,
  party: string,
  action: PartyAction,
  at: string,
): Decision {
  const { storedState } = snapshot;
  // Withdrawing is always allowed: nobody should be held to an acceptance by a pause.
  if (action.type === 'withdraw') return withdraw(storedState, party, at);
  if (storedState.paused)
    throw new ParleyError('paused', 'The facilitator has paused this negotiation.');
  if (timeIsUp(storedState.deadline, Date.parse(at))) {
    throw new ParleyError('paused', 'Time is up. The facilitator can give more.');
  }
  if (action.type === 'accept') return accept(snapshot, party, action, at);
  if (action.type === 'set-walk-away') return nameWalkAway(snapshot, party, action);
  if (action.type === 'seal') {
    requirePresent(snapshot.round, action.round, 'seal');
    return seal(snapshot, party, at);
  }
  const request = requestRound(snapshot, party, action);
  requireAllowance(storedState, party, request.cause === 'amendment' ? 'amendments' : 'rounds');
  return request;
}

function requestRound(
  { negotiation, round }: Snapshot,
  party: string,
  action: PartyAction & {
    type: 'set-bounds' | 'set-demands' | 'set-priorities' | 'propose' | 'set-objective';
  },
): RoundRequest {
  const { problem } = negotiation.study;
  const { bounds, demands, priorities } = round;
  const now = { ...positionsIn(round), by: party, reason: action.reason };
  switch (action.type) {
    case 'set-bounds':
      requireOwnVariables(negotiation, party, action.bounds);
      return { ...now, cause: action.type, bounds: { ...bounds, ...action.bounds } };
    case 'set-demands':
      return { ...now, cause: action.type, demands: withDemandsOf(demands, party, action.demands) };
    case 'set-priorities':
      return {
        ...now,
        cause: action.type,
        priorities: withPrioritiesOf(problem, priorities, party, action.weights, 'weights'),
      };
    case 'propose':
      for (const name of Object.keys(action.point ?? {}))
        requireVariable(negotiation, name, 'point');
      if (!action.point && !round.proposals.some(({ id }) => id === planIdOf(party)))
        throw new ParleyError('invalid', 'You have no plan on the table to take back.', 'point');
      return { ...now, cause: action.type, point: action.point };
    case 'set-objective':
      requireAmendable(negotiation);
      if (!goalCalled(problem, party, action.goal).confidential)
        throw new ParleyError(
          'forbidden',
          'Only a confidential objective is its holder’s to change. Ask the facilitator to amend the problem.',
        );
      if (Boolean(action.maximize) === Boolean(action.minimize))
        throw new ParleyError(
          'invalid',
          'Give an objective to maximize or to minimize, and not both.',
          'maximize',
        );
      return { ...now, cause: 'amendment' };
  }
}

function decideForFacilitator(
  snapshot: Snapshot,
  role: Role,
  action: FacilitatorAction,
  at: string,
): Transition | RoundRequest {
  const { negotiation, storedState, round } = snapshot;
  // Who has access can change for as long as the record is kept, and a table that has finished is still in the workshop.
  const outlastsTheEnd = ['unseat', 'hand-over', ...(negotiation.workshop ? ['announce'] : [])];
  if (!outlastsTheEnd.includes(action.type)) requireOpen(storedState);
  switch (action.type) {
    case 'amend':
      requireAmendable(negotiation);
      requireAllowance(storedState, null, 'amendments');
      return { ...positionsIn(round), cause: 'amendment', by: null, reason: action.reason };
    case 'set-aside':
      requireAllowance(storedState, null, 'rounds');
      return setAside(snapshot, role, action);
    case 'hand-over':
      return handOver(
        snapshot,
        memberCalled(snapshot, action.personId),
        negotiation.facilitator.id,
      );
    case 'unseat':
      return remove(snapshot, action.seat, action.personId);
    case 'give-seat':
      return giveSeat(snapshot, action.personId, action.seat, at);
    case 'automate':
      return seat(snapshot, newCounterpart(snapshot, action.style), action.seat, at);
    case 'announce':
      return {
        payload: { type: 'announcement', text: action.text },
        storedState: withMessageFrom(keepingFinalEntry(snapshot), null),
      };
    case 'pause':
      return { payload: { type: 'paused' }, storedState: { ...storedState, paused: true } };
    case 'resume':
      return {
        payload: { type: 'resumed' },
        storedState: { ...storedState, paused: false, activeAt: at },
      };
    case 'set-deadline': {
      const deadline = action.deadline && new Date(action.deadline).toISOString();
      return { payload: { type: 'deadline', deadline }, storedState: { ...storedState, deadline } };
    }
    case 'close':
      return {
        payload: { type: 'closed', reason: action.reason },
        storedState: { ...storedState, status: 'closed' },
      };
  }
}

export function decide(snapshot: Snapshot, role: Role, action: Action, at: string): Decision {
  switch (action.type) {
    case 'set-bounds':
    case 'set-demands':
    case 'set-priorities':
    case 'set-walk-away':
    case 'propose':
    case 'set-objective':
    case 'accept':
    case 'seal':
    case 'withdraw': {
      const party = requireParty(role);
      requireOpen(snapshot.storedState);
      return decideForParty(snapshot, party, action, at);
    }
    case 'message':
      requireOpen(snapshot.storedState);
      return {
        payload: { type: 'message', text: action.text },
        storedState:
          role.observerId === undefined
            ? withMessageFrom(snapshot.storedState, partyOf(role))
            : withObserversMessage(snapshot.storedState, role.observerId),
      };
    default:
      requireFacilitator(role);
      return decideForFacilitator(snapshot, role, action, at);
  }
}

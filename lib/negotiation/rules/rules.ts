// Who may do what, and when. Pure: a snapshot and an action give the next state, or a refusal.
import { ParleyError } from '../../common/errors';
import { planIdOf } from '../../fgp/proposals/names';
import { requireAllowance, withObserversMessage, withSpent } from './allowances';
import { accept, decideFor, object, requirePresent, withdraw } from './answers';
import { setAside, withDemandsOf, withPrioritiesOf } from './asks';
import {
  goalCalled,
  requireAmendable,
  requireFacilitator,
  requireOpen,
  requireOwnVariables,
  requireParty,
  requireTimeLeft,
  requireUnpaused,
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
import { hasSealed, seal } from './seals';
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
import { withWalkAway } from './walk-aways';

export type Decision = Transition | RoundRequest | SettlementRequest | Naming;

function withMessageFrom(storedState: StoredState, party: string | null): StoredState {
  requireAllowance(storedState, party, 'messages');
  return withSpent(storedState, party, { messages: 1 });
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
  if (action.type === 'decide') return decideFor(snapshot, party, action, at);
  requireUnpaused(storedState);
  requireTimeLeft(storedState, at);
  if (action.type === 'accept') return accept(snapshot, party, action, at);
  if (action.type === 'object') return object(snapshot, party, action, at);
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
    case 'object':
    case 'decide':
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

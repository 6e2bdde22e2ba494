// A party's answer to a round: accepting, objecting, taking either back, and the upper party's deciding. Pure.
import { canonical } from '../../common/canonical-json';
import { ParleyError } from '../../common/errors';
import { pickKeys } from '../../common/own-keys';
import type { Proposal, ProposalId } from '../../fgp/types';
import type { Round } from '../kept';
import type { ListedState, Snapshot, StoredState, Transition } from '../model';
import type { PartyAction } from '../types';
import { requireAllowance, withSpent } from './allowances';
import { backersOf, type Ballot, ballotIn, tallyOf, UNANIMOUS, upperAmong } from './deciding';
import { requireTimeLeft, requireUnpaused } from './guards';
import { withAgreement, withoutCleared } from './rounds';
import { hasSealed, withoutSeal } from './seals';

export function ballotOf({ negotiation, storedState, round }: Snapshot, at: string): Ballot {
  const { rule = UNANIMOUS } = storedState;
  const { problem } = negotiation.study;
  return ballotIn({ ...storedState, rule, problem, round }, Date.parse(at));
}

/** For lists. A dissenter may have accepted another plan than the agreed one, which no longer counts. */
export function answerOf(
  { acceptances, objections, agreement }: ListedState,
  party: string,
): { accepted: boolean; objected: boolean } {
  const dissents = agreement?.dissent?.some((each) => each.party === party);
  return {
    accepted: Object.hasOwn(acceptances, party) && !dissents,
    objected: Object.hasOwn(objections, party),
  };
}

export function requirePresent({ number }: Round, asked: number, what: string): void {
  if (asked === number) return;
  throw new ParleyError(
    'stale',
    `That ${what} was for round ${asked}, and this is round ${number}. Look at its proposals first.`,
    'round',
  );
}

function proposalCalled({ number, proposals }: Round, id: ProposalId): Proposal {
  const proposal = proposals.find((each) => each.id === id);
  if (proposal) return proposal;
  throw new ParleyError('invalid', `Round ${number} has no proposal ${id}.`, 'proposal');
}

function withoutAnswer(storedState: StoredState, party: string, at: string): StoredState {
  const { acceptances, objections, standing } = storedState;
  const isOther = (id: string): boolean => id !== party;
  return {
    ...withoutCleared(storedState, party),
    acceptances: pickKeys(acceptances, isOther),
    objections: pickKeys(objections, isOther),
    standing: standing && { ...standing, acceptedIn: pickKeys(standing.acceptedIn, isOther) },
    activeAt: at,
  };
}

function withAcceptance(
  state: StoredState,
  party: string,
  plan: Proposal,
  at: string,
): StoredState {
  const acceptances = { ...state.acceptances, [party]: plan.id };
  return { ...withoutAnswer(state, party, at), acceptances };
}

export function accept(
  snapshot: Snapshot,
  party: string,
  action: PartyAction & { type: 'accept' },
  at: string,
): Transition {
  const { round } = snapshot;
  requirePresent(round, action.round, 'acceptance');
  const chosen = proposalCalled(round, action.proposal);
  const storedState = withAcceptance(snapshot.storedState, party, chosen, at);
  const ballot = ballotOf({ ...snapshot, storedState }, at);
  const agreed = backersOf(ballot, chosen).length === ballot.voters.length;
  if (agreed && action.unlessFinal)
    throw new ParleyError(
      'stale',
      'Everyone else has now accepted that plan, so your acceptance would make the agreement. It needs your confirmation.',
      'unlessFinal',
    );
  return {
    payload: { type: 'accept', roundNumber: round.number, proposal: chosen.id, agreed },
    storedState: agreed ? withAgreement(storedState, round.number, chosen, at) : storedState,
  };
}

/** A seal stays, since it is for a plan that isn't on the table. */
export function object(
  { storedState, round }: Snapshot,
  party: string,
  action: PartyAction & { type: 'object' },
  at: string,
): Transition {
  const { reason } = action;
  requirePresent(round, action.round ?? round.number, 'objection');
  requireAllowance(storedState, party, 'messages');
  return {
    payload: { type: 'object', roundNumber: round.number, reason },
    storedState: {
      ...withSpent(withoutAnswer(storedState, party, at), party, { messages: 1 }),
      objections: { ...storedState.objections, [party]: reason },
      everObjected: true,
    },
  };
}

export function withdraw(storedState: StoredState, party: string, at: string): Transition {
  return {
    payload: {
      type: 'withdraw',
      ...(hasSealed(storedState, party) && { seal: true }),
      ...(Object.hasOwn(storedState.objections, party) && { objection: true }),
    },
    storedState: withoutSeal(withoutAnswer(storedState, party, at), party),
  };
}

/** The deadline ends the answers, and not the deciding on them. Under the unanimous rule, deciding is only accepting. */
export function decideFor(
  snapshot: Snapshot,
  party: string,
  action: PartyAction & { type: 'decide' },
  at: string,
): Transition {
  const { storedState, round } = snapshot;
  const ballot = ballotOf(snapshot, at);
  const upper = upperAmong(ballot.voters);
  if (party !== upper.id)
    throw new ParleyError('forbidden', `Only ${upper.name}, the upper party, can decide.`);
  requireUnpaused(storedState);
  if (ballot.rule.type === 'unanimous') requireTimeLeft(storedState, at);
  requirePresent(round, action.round, 'decision');
  const chosen = proposalCalled(round, action.proposal);
  const { missing, dissent } = tallyOf(ballot, chosen);
  if (missing !== null) throw new ParleyError('forbidden', missing);
  if (action.dissent && canonical(action.dissent) !== canonical(dissent))
    throw new ParleyError(
      'stale',
      'The parties’ answers have changed since you looked. See who dissents now, and why, before you decide.',
      'dissent',
    );
  if (ballot.rule.type === 'unanimous')
    return accept(snapshot, party, { ...action, type: 'accept' }, at);
  const accepted = withAcceptance(storedState, party, chosen, at);
  return {
    payload: { type: 'decide', roundNumber: round.number, proposal: chosen.id },
    storedState: withAgreement(accepted, round.number, chosen, at, dissent),
  };
}

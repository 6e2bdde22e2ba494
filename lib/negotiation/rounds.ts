// Turns the solver's answer into a round and the event that records it. Pure.
import { own } from '../common/own-keys';
import type { RoundResult } from '../fgp/types';
import type { Bounds } from '../problem/types';
import type { Negotiation, Snapshot, Study, Transition } from './model';
import type { RoundRequest } from './rules';
import type { BoundChange, Round, RoundSummary } from './types';

export function toRound(
  { owners }: Study,
  result: RoundResult,
  origin: Pick<Round, 'number' | 'by' | 'at' | 'bounds' | 'reason'>,
): Round {
  const round: Round = { ...origin, ...result };
  if (!result.deadlock) return round;
  const ownersOf = (variables: string[]): string[] => [
    ...new Set(variables.flatMap((name) => owners.get(name) ?? [])),
  ];
  const clashing = ownersOf(result.deadlock.bounds.map(({ variable }) => variable));
  return {
    ...round,
    deadlockParties: { clashing, widening: ownersOf(Object.keys(result.deadlock.suggestedBounds)) },
  };
}

function summarise({ number, status, recommended, proposals }: Round): RoundSummary {
  const proposal = proposals.find(({ id }) => id === recommended);
  const outcome = proposal
    ? { values: proposal.values, memberships: proposal.memberships, l2: proposal.l2 }
    : null;
  return { number, status, recommended, outcome };
}

function changesBetween(before: Bounds, after: Bounds): BoundChange[] {
  return Object.entries(after)
    .map(([variable, to]): BoundChange => ({
      variable,
      from: own(before, variable) ?? [null, null],
      to,
    }))
    .filter(({ from, to }) => from[0] !== to[0] || from[1] !== to[1]);
}

/** Round 0, which has no preference bounds. */
export function opening(
  { study, heading, createdAt }: Negotiation,
  result: RoundResult,
): Transition & { round: Round } {
  const round = toRound(study, result, { number: 0, by: null, at: createdAt, bounds: {} });
  const summary = summarise(round);
  return {
    round,
    payload: { type: 'started', round: summary },
    storedState: {
      status: 'open',
      seats: Object.fromEntries(heading.parties.map(({ id }) => [id, null])),
      observers: [],
      acceptances: {},
      agreement: null,
      paused: false,
      deadline: null,
      summary,
      bidders: [],
      takenAway: [],
      activeAt: createdAt,
    },
  };
}

export function nextRound(
  { negotiation, storedState, round: previous }: Snapshot,
  request: RoundRequest,
  result: RoundResult,
  at: string,
): Transition {
  const round = toRound(negotiation.study, result, { number: previous.number + 1, at, ...request });
  const summary = summarise(round);
  return {
    round,
    payload: {
      type: 'set-bounds',
      round: summary,
      changes: changesBetween(previous.bounds, round.bounds),
      reason: request.reason,
    },
    storedState: {
      ...storedState,
      acceptances: {},
      summary,
      bidders: [...new Set([...storedState.bidders, request.by])],
      activeAt: at,
    },
  };
}

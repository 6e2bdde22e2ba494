// Turns the solver's answer into a round and the event that records it. Pure.
import { own } from '../common/own-keys';
import { suggestedIn } from '../fgp/suggested';
import type { Proposal, RoundResult } from '../fgp/types';
import type { Bounds } from '../problem/types';
import type { Negotiation, RoundRequest, Snapshot, Study, Transition } from './model';
import type { BoundChange, ProposalFigures, Round, RoundSummary } from './types';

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

export function figuresOf(proposal: Proposal | undefined): ProposalFigures | null {
  if (!proposal) return null;
  const { values, memberships, l2 } = proposal;
  return { values, memberships, l2 };
}

export function summarise(round: Round): RoundSummary {
  const { number, status, recommended, proposals } = round;
  return {
    number,
    status,
    recommended,
    outcome: figuresOf(proposals.find(({ id }) => id === recommended)),
    suggested: figuresOf(suggestedIn(round)),
  };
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

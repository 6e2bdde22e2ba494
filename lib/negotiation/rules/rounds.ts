// Turns the solver's answer into a round and the event that records it. Pure.
import { LIMITS } from '../../common/limits';
import { own, pickKeys } from '../../common/own-keys';
import { suggestedIn, withoutAdvice } from '../../fgp/proposals/suggested';
import type { Proposal, RoundResult } from '../../fgp/types';
import type { Bounds } from '../../problem/types';
import { withSpent, versionBytes } from './allowances';
import type { Negotiation, RoundRequest, Snapshot, StoredState, Transition } from '../model';
import type { Amended, EventPayload, ProposalFigures, Round, RoundSummary } from '../kept';
import type { BoundChange } from '../types';
import type { RoundRow } from '../storage/schemas';

/** The parts of a state that begin empty. Rows of earlier releases lack some of them. */
export const NOTHING_YET = {
  cleared: {},
  secretsEnteredBy: [],
  seals: { parties: [], triesLeft: LIMITS.sealedTries, everUsed: false },
  carriedOver: [],
  walkAwaysFrom: {},
  used: { facilitator: {}, parties: {} },
} satisfies Partial<StoredState>;

export function toRound(
  { study: { owners }, versions, workshop }: Negotiation,
  { meetsWalkAways, ...result }: RoundResult,
  origin: Pick<Round, 'number' | 'by' | 'at' | 'bounds' | 'reason'>,
): Round {
  const round: Round = {
    ...origin,
    method: 2,
    version: versions.length - 1,
    ...(workshop?.hideAdvice ? withoutAdvice(result) : result),
    // No walk-away goes into a round, so today's outcomes were its only floors.
    ...(meetsWalkAways !== undefined && { meetsToday: meetsWalkAways }),
  };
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

function figuresOf(proposal: Proposal | undefined): ProposalFigures | null {
  if (!proposal) return null;
  const { values, memberships, l2 } = proposal;
  return { values, memberships, l2 };
}

export function summarise(round: RoundRow): RoundSummary {
  const { number, version = 0, status, recommended, proposals } = round;
  return {
    number,
    version,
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
  negotiation: Negotiation,
  result: RoundResult,
): Transition & { round: Round } {
  const { heading, createdAt } = negotiation;
  const round = toRound(negotiation, result, { number: 0, by: null, at: createdAt, bounds: {} });
  const summary = summarise(round);
  return {
    round,
    payload: { type: 'started', round: summary },
    storedState: {
      ...NOTHING_YET,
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
      knowledge: { people: {} },
      activeAt: createdAt,
    },
  };
}

/** What the solver made of a round, without who asked for it. */
export function resultOf({
  status,
  proposals,
  recommended,
  pastLimit,
  deadlock,
  meetsToday,
}: Round): RoundResult {
  return { status, proposals, recommended, pastLimit, deadlock, meetsWalkAways: meetsToday };
}

/** The state once a proposal of that round is the agreement. */
export function withAgreement(
  storedState: StoredState,
  round: number,
  plan: Proposal,
  at: string,
): StoredState {
  const figures = figuresOf(plan);
  return {
    ...storedState,
    status: 'agreed',
    agreement: { round, proposal: plan.id, point: plan.point, at },
    summary: { ...storedState.summary, outcome: figures, suggested: figures },
  };
}

export function withoutCleared(storedState: StoredState, party: string): StoredState {
  return { ...storedState, cleared: pickKeys(storedState.cleared, (id) => id !== party) };
}

function payloadOf(
  request: RoundRequest,
  previous: Round,
  round: Round,
  summary: RoundSummary,
  amended?: AmendmentFacts,
): EventPayload {
  const { reason } = request;
  switch (request.cause) {
    case 'set-bounds':
      return {
        type: 'set-bounds',
        round: summary,
        changes: changesBetween(previous.bounds, round.bounds),
        reason,
      };
    case 'propose':
      return { type: 'propose', round: summary, takenBack: request.point === null, reason };
    case 'amendment':
      return {
        type: 'amended',
        round: summary,
        reason,
        objectiveOf: request.by ?? undefined,
        ...amended!,
      };
  }
}

export type AmendmentFacts = Pick<Amended, 'changes' | 'dropped' | 'renamed' | 'privateChanges'>;

/** For an amendment, the snapshot's negotiation has the new version already. */
export function nextRound(
  { negotiation, storedState, round: previous }: Snapshot,
  request: RoundRequest,
  result: RoundResult,
  at: string,
  amended?: AmendmentFacts,
): Transition {
  const { cause, by, bounds, reason } = request;
  const round = toRound(negotiation, result, {
    number: previous.number + 1,
    at,
    by,
    bounds,
    reason,
  });
  const summary = summarise(round);
  const including = (parties: string[]): string[] => [...new Set([...parties, by!])];
  const accepted = Object.entries(storedState.acceptances).map(([party, proposal]) => [
    party,
    { round: previous.number, proposal },
  ]);
  // After an amendment the same plan means something else.
  const cleared = amended ? {} : { ...storedState.cleared, ...Object.fromEntries(accepted) };
  const cost = amended
    ? { amendments: 1, versionBytes: versionBytes(negotiation.study, by) }
    : { rounds: 1 };
  return {
    round,
    payload: payloadOf(request, previous, round, summary, amended),
    ...(amended && { study: negotiation.study }),
    storedState: {
      ...withSpent(storedState, by, cost),
      acceptances: {},
      cleared,
      seals: { ...storedState.seals, parties: [] },
      summary,
      activeAt: at,
      ...(cause === 'set-bounds'
        ? { bidders: including(storedState.bidders) }
        : { needsRecordVersion2: true }),
      ...(amended && by !== null && { secretsEnteredBy: including(storedState.secretsEnteredBy) }),
    },
  };
}

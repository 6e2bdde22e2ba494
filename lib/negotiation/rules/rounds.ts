// Turns the solver's answer into a round and the event that records it. Pure.
import { LIMITS } from '../../common/limits';
import { mapValues, own, pickKeys } from '../../common/own-keys';
import { authorOf } from '../../fgp/proposals/names';
import { suggestedIn, withoutAdvice } from '../../fgp/proposals/suggested';
import type { ByParty, Deadlock, Proposal, RoundResult } from '../../fgp/types';
import type { Bounds, Demand } from '../../problem/types';
import { withSpent, versionBytes } from './allowances';
import { demandsBeyond, prioritiesOf } from './asks';
import {
  type Negotiation,
  positionsIn,
  type RoundPositions,
  type RoundRequest,
  type Snapshot,
  type StoredState,
  type Study,
  type Transition,
} from '../model';
import type { Amended, EventPayload, ProposalFigures, Round, RoundSummary } from '../kept';
import type { BoundChange, Dissent } from '../types';
import type { StoredProcedure } from './procedure';
import { type Carried, carriedInto } from './standing';

/** The parts of a state that begin empty. Rows of earlier releases lack some of them. */
export const NOTHING_YET = {
  objections: {},
  cleared: {},
  secretsEnteredBy: [],
  seals: { parties: [], triesLeft: LIMITS.sealedTries, everUsed: false },
  carriedOver: [],
  walkAwaysFrom: {},
  demandsSince: {},
  used: { facilitator: {}, parties: {} },
} satisfies Partial<StoredState>;

/** The version of the rules by which new rounds are made. */
export const METHOD = 3;

function partiesIn(deadlock: Deadlock, { owners }: Study): Round['deadlockParties'] {
  const { bounds, suggestedBounds, demands = [], suggestedDemands = {} } = deadlock;
  const partiesOf = (variables: string[], demanding: string[]): string[] => [
    ...new Set([...variables.flatMap((name) => owners.get(name) ?? []), ...demanding]),
  ];
  return {
    clashing: partiesOf(
      bounds.map(({ variable }) => variable),
      demands.map(({ party }) => party),
    ),
    widening: partiesOf(Object.keys(suggestedBounds), Object.keys(suggestedDemands)),
  };
}

export function toRound(
  { study, versions, workshop }: Negotiation,
  { meetsWalkAways, ...result }: RoundResult,
  origin: Pick<Round, 'number' | 'by' | 'at' | 'reason'> & RoundPositions,
): Round {
  const round: Round = {
    ...origin,
    method: METHOD,
    version: versions.length - 1,
    ...(workshop?.hideAdvice ? withoutAdvice(result) : result),
    // No walk-away goes into a round, so today's outcomes were its only floors.
    ...(meetsWalkAways !== undefined && { meetsToday: meetsWalkAways }),
  };
  return result.deadlock ? { ...round, deadlockParties: partiesIn(result.deadlock, study) } : round;
}

function figuresOf(proposal: Proposal | undefined): ProposalFigures | null {
  if (!proposal) return null;
  const { values, memberships, partyMemberships, l2 } = proposal;
  return { values, memberships, partyMemberships, l2 };
}

/** The figures of the plan that the round's maker has on the table. */
export function offeredIn({ by, proposals }: Round): ProposalFigures | undefined {
  return figuresOf(proposals.find(({ id }) => by !== null && authorOf(id) === by)) ?? undefined;
}

export function summarise(round: Round): RoundSummary {
  const { number, version, status, recommended, priorities, proposals } = round;
  return {
    number,
    version,
    status,
    recommended,
    ...(Object.keys(priorities).length > 0 && { priorities }),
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

/** Round 0, in which nobody has asked for anything. */
export function opening(
  negotiation: Negotiation,
  result: RoundResult,
  procedure: StoredProcedure = {},
): Transition & { round: Round } {
  const { heading, createdAt } = negotiation;
  const round = toRound(negotiation, result, {
    number: 0,
    by: null,
    at: createdAt,
    ...positionsIn({ bounds: {} }),
  });
  const summary = summarise(round);
  return {
    round,
    payload: { type: 'started', round: summary, ...procedure },
    storedState: {
      ...NOTHING_YET,
      ...procedure,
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
      earlierHolders: {},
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
  dissent: Dissent[] = [],
): StoredState {
  const figures = figuresOf(plan);
  return {
    ...storedState,
    status: 'agreed',
    agreement: { round, proposal: plan.id, point: plan.point, at, dissent },
    summary: { ...storedState.summary, outcome: figures, suggested: figures },
  };
}

export function withoutCleared(storedState: StoredState, party: string): StoredState {
  return { ...storedState, cleared: pickKeys(storedState.cleared, (id) => id !== party) };
}

export function payloadOf(
  { problem }: Study,
  request: RoundRequest,
  previous: RoundPositions,
  round: Round,
  summary: RoundSummary,
  amended?: AmendmentFacts,
): EventPayload {
  const { by, reason } = request;
  switch (request.cause) {
    case 'set-bounds':
      return {
        type: 'set-bounds',
        round: summary,
        changes: changesBetween(previous.bounds, round.bounds),
        reason,
      };
    case 'set-demands': {
      const [were, are] = [previous, round].map(({ demands }): Demand[] => own(demands, by!) ?? []);
      const changes = { added: demandsBeyond(are, were), removed: demandsBeyond(were, are) };
      return { type: 'set-demands', round: summary, ...changes, reason };
    }
    case 'set-priorities': {
      const weights = prioritiesOf(problem, by!, round.priorities);
      return { type: 'set-priorities', round: summary, weights, reason };
    }
    case 'set-aside': {
      const { party, demand } = request;
      return { type: 'set-aside', round: summary, party, demand, reason: reason! };
    }
    case 'propose': {
      const takenBack = request.point === null;
      return { type: 'propose', round: summary, takenBack, offered: offeredIn(round), reason };
    }
    case 'amendment':
      return {
        type: 'amended',
        round: summary,
        reason,
        objectiveOf: by ?? undefined,
        ...amended!,
      };
  }
}

export type AmendmentFacts = Pick<
  Amended,
  'changes' | 'dropped' | 'renamed' | 'renamedGoals' | 'privateChanges'
>;

/** It goes by the kind of change alone, since the facilitator may not know which private demands there are. */
function demandsSince(
  { demandsSince: earlier }: StoredState,
  request: RoundRequest,
  number: number,
): ByParty {
  switch (request.cause) {
    case 'set-demands':
      return { ...earlier, [request.by!]: number };
    case 'set-aside':
      return { ...earlier, [request.party]: number };
    case 'amendment':
      return mapValues(earlier, () => number);
    default:
      return earlier;
  }
}

/** What a new round leaves of the answers to the last one. After an amendment the same plan means something else. */
function answersIn(
  solved: Round,
  snapshot: Snapshot,
  isAmended: boolean,
): Carried & Pick<StoredState, 'objections' | 'cleared'> {
  const { storedState, round: previous } = snapshot;
  const none: Carried = { round: solved, acceptances: {}, standing: undefined };
  if (isAmended) return { ...none, objections: {}, cleared: {} };
  const carried = { ...none, ...(storedState.keepAcceptances && carriedInto(solved, snapshot)) };
  const lapsed = mapValues(
    pickKeys(storedState.acceptances, (party) => !Object.hasOwn(carried.acceptances, party)),
    (proposal) => ({ round: previous.number, proposal }),
  );
  return { ...carried, objections: {}, cleared: { ...storedState.cleared, ...lapsed } };
}

const BIDS: RoundRequest['cause'][] = ['set-bounds', 'set-demands', 'set-priorities'];

/** What the state remembers of a change that is part of that round. */
export function withChangeNoted(
  storedState: StoredState,
  request: RoundRequest,
  roundNumber: number,
): StoredState {
  return {
    ...storedState,
    demandsSince: demandsSince(storedState, request, roundNumber),
    ...(BIDS.includes(request.cause)
      ? { bidders: [...new Set([...storedState.bidders, request.by!])] }
      : { needsRecordVersion2: true }),
  };
}

/** For an amendment, the snapshot's negotiation has the new version already. */
export function nextRound(
  snapshot: Snapshot,
  request: RoundRequest,
  result: RoundResult,
  at: string,
  amended?: AmendmentFacts,
): Transition {
  const { negotiation, storedState, round: previous } = snapshot;
  const { by, reason } = request;
  const solved = toRound(negotiation, result, {
    number: previous.number + 1,
    at,
    by,
    ...positionsIn(request),
    reason,
  });
  const { round, ...answers } = answersIn(solved, snapshot, amended !== undefined);
  const summary = summarise(round);
  const including = (parties: string[]): string[] => [...new Set([...parties, by!])];
  const cost = amended
    ? { amendments: 1, versionBytes: versionBytes(negotiation.study, by) }
    : { rounds: 1 };
  return {
    round,
    payload: payloadOf(negotiation.study, request, previous, round, summary, amended),
    ...(amended && { study: negotiation.study }),
    storedState: {
      ...withChangeNoted(withSpent(storedState, by, cost), request, round.number),
      ...answers,
      seals: { ...storedState.seals, parties: [] },
      summary,
      activeAt: at,
      ...(amended && by !== null && { secretsEnteredBy: including(storedState.secretsEnteredBy) }),
    },
  };
}

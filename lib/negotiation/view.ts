// The one view filter. Everything that leaves the server passes through here, or is computed from what does.
import { pickKeys } from '../common/own-keys';
import type { ProblemFile } from '../problem/types';
import { type Negotiation, partyOf, type Role, type Snapshot } from './model';
import type { HistoryEntry, Person, Round, State, View } from './types';

export function seesAllBounds({ privateBounds }: Negotiation, role: Role): boolean {
  return !privateBounds || (role.facilitator && partyOf(role) === null);
}

export function roundFor(negotiation: Negotiation, role: Role, round: Round): Round {
  if (seesAllBounds(negotiation, role)) return round;
  const mine = (variable: string): boolean =>
    negotiation.study.owners.get(variable) === partyOf(role);
  const { deadlock } = round;
  return {
    ...round,
    bounds: pickKeys(round.bounds, mine),
    deadlock: deadlock && {
      constraints: deadlock.constraints,
      limits: deadlock.limits,
      bounds: deadlock.bounds.filter(({ variable }) => mine(variable)),
      suggestedBounds: pickKeys(deadlock.suggestedBounds, mine),
      // The point of the way out sits on the clashing bounds, so it would give them away.
      point: pickKeys(deadlock.point, mine),
    },
  };
}

export function entryFor(negotiation: Negotiation, role: Role, entry: HistoryEntry): HistoryEntry {
  const hidden =
    entry.type === 'set-bounds' && entry.seat !== role.seat && !seesAllBounds(negotiation, role);
  return hidden ? { ...entry, changes: null } : entry;
}

/** `prefer` pre-fills the owner's bounds, so it is as private as they are. */
function problemFor(negotiation: Negotiation, role: Role): ProblemFile {
  const { problem } = negotiation.study;
  if (seesAllBounds(negotiation, role)) return problem;
  const variables = problem.variables.map(({ prefer, ...variable }) =>
    prefer && variable.owner === partyOf(role) ? { ...variable, prefer } : variable,
  );
  return { ...problem, variables };
}

export function stateFor({ negotiation, storedState, round, latest }: Snapshot, role: Role): State {
  const { status, acceptances, agreement, seats, observers, takenAway, paused, deadline } =
    storedState;
  return {
    negotiationId: negotiation.id,
    seq: latest.seq,
    status,
    round: roundFor(negotiation, role, round),
    acceptances,
    agreement,
    seats,
    observers,
    takenAway,
    paused,
    deadline,
    latest: entryFor(negotiation, role, latest),
  };
}

export function viewFor(
  snapshot: Snapshot,
  role: Role,
  viewer: Person & { guestOf?: string | null },
  online: string[],
): View {
  const { negotiation } = snapshot;
  const { study, facilitator, privateBounds, workshop, createdAt } = negotiation;
  return {
    ...stateFor(snapshot, role),
    problem: problemFor(negotiation, role),
    analysis: study.analysis,
    stackelberg: study.stackelberg,
    you: { ...role, id: viewer.id, name: viewer.name, guest: Boolean(viewer.guestOf) },
    facilitator,
    privateBounds,
    workshop,
    online,
    createdAt,
    serverTime: new Date().toISOString(),
  };
}

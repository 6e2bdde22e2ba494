// Takes out of what the server keeps whatever visibility.ts hides from a viewer. Views, updates, history pages,
// exports and debriefs are made of what these functions return, and advice is computed from it.
import { pickKeys } from '../common/own-keys';
import type { Negotiation, Snapshot, Role, Study } from './model';
import type { HistoryEntry, Person, Round, State, View } from './types';
import { type Viewer, type Visibility, visibilityFor } from './visibility';

export function visibilityIn({ study, privateBounds }: Negotiation, viewer: Viewer): Visibility {
  return visibilityFor({ problem: study.problem, privateBounds }, viewer);
}

export function roundFor(negotiation: Negotiation, viewer: Viewer, round: Round): Round {
  const { hiddenBounds } = visibilityIn(negotiation, viewer);
  if (hiddenBounds.length === 0) return round;
  const shown = (variable: string): boolean => {
    const owner = negotiation.study.owners.get(variable);
    return owner !== undefined && !hiddenBounds.includes(owner);
  };
  const { deadlock } = round;
  return {
    ...round,
    bounds: pickKeys(round.bounds, shown),
    deadlock: deadlock && {
      constraints: deadlock.constraints,
      limits: deadlock.limits,
      bounds: deadlock.bounds.filter(({ variable }) => shown(variable)),
      suggestedBounds: pickKeys(deadlock.suggestedBounds, shown),
      // The point of the way out sits on the clashing bounds, so it would give them away.
      point: pickKeys(deadlock.point, shown),
    },
  };
}

export function entryFor(
  negotiation: Negotiation,
  viewer: Viewer,
  entry: HistoryEntry,
): HistoryEntry {
  if (entry.type !== 'set-bounds') return entry;
  const { hiddenBounds } = visibilityIn(negotiation, viewer);
  return hiddenBounds.some((party) => party === entry.seat) ? { ...entry, changes: null } : entry;
}

export function studyFor(
  negotiation: Negotiation,
  viewer: Viewer,
): Pick<Study, 'problem' | 'analysis' | 'stackelberg'> {
  const { problem, analysis, stackelberg } = negotiation.study;
  const { hiddenBounds } = visibilityIn(negotiation, viewer);
  if (hiddenBounds.length === 0) return { problem, analysis, stackelberg };
  // `prefer` pre-fills the owner's bounds, so it is as private as they are.
  const variables = problem.variables.map(({ prefer, ...variable }) =>
    prefer && !hiddenBounds.includes(variable.owner) ? { ...variable, prefer } : variable,
  );
  return { problem: { ...problem, variables }, analysis, stackelberg };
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
  const { facilitator, privateBounds, workshop, createdAt } = negotiation;
  return {
    ...stateFor(snapshot, role),
    ...studyFor(negotiation, role),
    you: { ...role, id: viewer.id, name: viewer.name, guest: Boolean(viewer.guestOf) },
    facilitator,
    privateBounds,
    workshop,
    online,
    createdAt,
    serverTime: new Date().toISOString(),
  };
}

// Takes out of what the server keeps whatever visibility.ts hides from a viewer. Views, updates, history pages,
// exports and debriefs are made of what these functions return, and advice is computed from it.
import { pickKeys } from '../common/own-keys';
import { coarseWayOut } from './coarse-way-out';
import type { Negotiation, Snapshot, Role, Study } from './model';
import { seatsBarredTo } from './seating';
import type { HistoryEntry, Person, Round, State, View } from './types';
import { type Viewer, type Visibility, visibilityFor } from './visibility';

/** All that filtering needs of a negotiation. */
export interface Filtered extends Pick<Negotiation, 'privateBounds'> {
  study: Pick<Study, 'problem' | 'analysis' | 'owners'>;
}

export function visibilityIn({ study, privateBounds }: Filtered, viewer: Viewer): Visibility {
  return visibilityFor({ problem: study.problem, privateBounds }, viewer);
}

export function roundFor(negotiation: Filtered, viewer: Viewer, round: Round): Round {
  const { hiddenBounds } = visibilityIn(negotiation, viewer);
  if (hiddenBounds.length === 0) return round;
  const shown = (variable: string): boolean => {
    const owner = negotiation.study.owners.get(variable);
    return owner !== undefined && !hiddenBounds.includes(owner);
  };
  const { deadlock } = round;
  const bounds = pickKeys(round.bounds, shown);
  if (!deadlock) return { ...round, bounds };

  const ownPart = {
    suggestedBounds: pickKeys(deadlock.suggestedBounds, shown),
    point: pickKeys(deadlock.point, shown),
  };
  return {
    ...round,
    bounds,
    deadlock: {
      constraints: deadlock.constraints,
      limits: deadlock.limits,
      bounds: deadlock.bounds.filter(({ variable }) => shown(variable)),
      ...coarseWayOut(negotiation.study, bounds, ownPart),
    },
  };
}

export function entryFor(negotiation: Filtered, viewer: Viewer, entry: HistoryEntry): HistoryEntry {
  if (entry.type !== 'set-bounds') return entry;
  const { hiddenBounds } = visibilityIn(negotiation, viewer);
  return hiddenBounds.some((party) => party === entry.seat) ? { ...entry, changes: null } : entry;
}

export function problemFor(
  negotiation: Filtered,
  viewer: Viewer,
): Pick<Study, 'problem' | 'analysis'> {
  const { problem, analysis } = negotiation.study;
  const { hiddenBounds, hiddenBriefs } = visibilityIn(negotiation, viewer);
  const parties = problem.parties.map((party) =>
    hiddenBriefs.includes(party.id) ? without(party, 'brief') : party,
  );
  // `prefer` pre-fills the owner's bounds, so it is as private as they are.
  const variables = problem.variables.map((variable) =>
    hiddenBounds.includes(variable.owner) ? without(variable, 'prefer') : variable,
  );
  return { problem: { ...problem, parties, variables }, analysis };
}

function without<Entry extends object>(entry: Entry, key: keyof Entry): Entry {
  const copy = { ...entry };
  delete copy[key];
  return copy;
}

export function studyFor(
  negotiation: Negotiation,
  viewer: Viewer,
): Pick<Study, 'problem' | 'analysis' | 'stackelberg'> {
  return { ...problemFor(negotiation, viewer), stackelberg: negotiation.study.stackelberg };
}

export function stateFor(snapshot: Snapshot, role: Role): State {
  const { negotiation, storedState, round, latest } = snapshot;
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
    barredToFacilitator: seatsBarredTo(snapshot, negotiation.facilitator.id),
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

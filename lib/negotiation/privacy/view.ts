// Takes out of what the server keeps whatever visibility.ts hides from a viewer. Views, updates, history pages,
// exports and debriefs are made of what these functions return, and advice is computed from it.
import { own, pickKeys } from '../../common/own-keys';
import type { Frontier, FrontierPoint, FrontierSegments } from '../../fgp/advice/types';
import type { Outcomes, Stackelberg } from '../../fgp/types';
import { coarseWayOut } from './coarse-way-out';
import { withoutAnalyses, withoutObjectives, withRoughFigures } from './problem';
import { type Negotiation, partyOf, type Role, type Snapshot, type Study } from '../model';
import { seatsBarredTo } from '../rules/seating';
import type {
  ShownEntry,
  Person,
  ProblemVersion,
  ShownRound,
  ShownSummary,
  State,
  View,
} from '../types';
import { type Viewer, type Visibility, visibilityFor } from './visibility';
import { isCarriedOver, walkAwaysOf } from '../rules/walk-aways';

type FilteredStudy = Pick<Study, 'problem' | 'analysis' | 'owners'>;

/** All that filtering needs of a negotiation. Without `versions`, everything is taken to be of `study`. */
export interface Filtered extends Pick<Negotiation, 'privateBounds'> {
  study: FilteredStudy;
  versions?: FilteredStudy[];
}

const studyIn = ({ study, versions }: Filtered, version = 0): FilteredStudy =>
  versions?.[version] ?? study;

/** No amendment changes what is private, so it holds for every version. */
export function visibilityIn({ study, privateBounds }: Filtered, viewer: Viewer): Visibility {
  return visibilityFor({ problem: study.problem, privateBounds }, viewer);
}

/** Filters anything that holds a plan's outcomes in one version. */
export type OutcomeFilter = <Figures extends Partial<Outcomes>>(figures: Figures) => Figures;

export function outcomesFor(
  negotiation: Filtered,
  viewer: Viewer,
  version: number | undefined,
): OutcomeFilter {
  const { hiddenObjectives } = visibilityIn(negotiation, viewer);
  return (figures) => withRoughFigures(studyIn(negotiation, version), hiddenObjectives, figures);
}

export function frontierFor(
  filter: (point: FrontierPoint) => FrontierPoint,
  { whole, allowed, proved }: Frontier,
): Frontier {
  const filtered = (segments: FrontierSegments): FrontierSegments =>
    segments.map((segment) => segment.map(filter));
  return { whole: filtered(whole), allowed: filtered(allowed), proved };
}

export function roundFor(negotiation: Filtered, viewer: Viewer, round: ShownRound): ShownRound {
  const visibility = visibilityIn(negotiation, viewer);
  const { hiddenWalkAways } = visibility;
  const { version = 0, method, walkAways = {}, proposals } = round;
  return {
    ...withoutBounds(studyIn(negotiation, version), visibility, round),
    method: method === 1 ? undefined : method,
    ...(method === 1 && { walkAways: pickKeys(walkAways, (id) => !hiddenWalkAways.includes(id)) }),
    proposals: proposals.map(outcomesFor(negotiation, viewer, version)),
  };
}

function withoutBounds(
  study: FilteredStudy,
  visibility: Visibility,
  round: ShownRound,
): ShownRound {
  const { hiddenBounds: hidden, hiddenObjectives } = visibility;
  if (hidden.length === 0) return round;
  const shown = (variable: string): boolean => {
    const owner = study.owners.get(variable);
    return owner !== undefined && !hidden.includes(owner);
  };
  const { deadlock } = round;
  const bounds = pickKeys(round.bounds, shown);
  if (!deadlock) return { ...round, bounds };

  // The grid is fitted to the ideals, so it must not use a hidden one.
  const parties = study.analysis.parties.filter(({ id }) => !hiddenObjectives.includes(id));
  const known = { problem: study.problem, analysis: { ...study.analysis, parties } };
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
      ...coarseWayOut(known, bounds, ownPart),
    },
  };
}

export function summaryFor(
  negotiation: Filtered,
  viewer: Viewer,
  summary: ShownSummary,
): ShownSummary {
  const { version, outcome, suggested } = summary;
  const filter = outcomesFor(negotiation, viewer, version);
  return {
    ...summary,
    version: version || undefined,
    outcome: outcome && filter(outcome),
    ...(suggested && { suggested: filter(suggested) }),
  };
}

export function entryFor(negotiation: Filtered, viewer: Viewer, stored: ShownEntry): ShownEntry {
  if (!('round' in stored)) return stored;
  const { hiddenBounds, hiddenWalkAways } = visibilityIn(negotiation, viewer);
  const entry = { ...stored, round: summaryFor(negotiation, viewer, stored.round) };
  if (entry.type === 'set-bounds' && hiddenBounds.includes(entry.seat!))
    return { ...entry, changes: null };
  if (entry.type === 'set-walk-away' && hiddenWalkAways.includes(entry.seat!))
    return without(entry, 'value');
  if (entry.type !== 'amended') return entry;
  const isOwn = (id: string): boolean => !hiddenWalkAways.includes(id);
  const privateChanges = pickKeys(entry.privateChanges ?? {}, isOwn);
  return {
    ...without(entry, 'privateChanges'),
    dropped: pickKeys(entry.dropped, isOwn),
    ...(Object.keys(privateChanges).length > 0 && { privateChanges }),
  };
}

export function problemFor(
  negotiation: Pick<Filtered, 'privateBounds'> & { study: Pick<Study, 'problem' | 'analysis'> },
  viewer: Viewer,
): Pick<Study, 'problem' | 'analysis'> {
  const { study, privateBounds } = negotiation;
  const { hiddenBounds, hiddenBriefs, hiddenWalkAways, hiddenObjectives } = visibilityFor(
    { ...study, privateBounds },
    viewer,
  );
  const problem = withoutObjectives(study.problem, hiddenObjectives);
  const parties = problem.parties
    .map((party) => (hiddenBriefs.includes(party.id) ? without(party, 'brief') : party))
    .map((party) => (hiddenWalkAways.includes(party.id) ? without(party, 'walkAway') : party));
  // `prefer` pre-fills the owner's bounds, so it is as private as they are.
  const variables = problem.variables.map((variable) =>
    hiddenBounds.includes(variable.owner) ? without(variable, 'prefer') : variable,
  );
  return {
    problem: { ...problem, parties, variables },
    analysis: withoutAnalyses(study, hiddenObjectives),
  };
}

function without<Entry extends object>(entry: Entry, key: keyof Entry): Entry {
  const copy = { ...entry };
  delete copy[key];
  return copy;
}

/** The Stackelberg outcome is every party's exact best reply, so it tells of a hidden goal, and means nothing without it. */
export function noAgreementFor(
  negotiation: Filtered,
  viewer: Viewer,
  version: number,
  outcome: Stackelberg,
): Stackelberg {
  if (outcome.today || visibilityIn(negotiation, viewer).hiddenObjectives.length === 0)
    return outcomesFor(negotiation, viewer, version)(outcome);
  return {
    status: 'unavailable',
    reason:
      'It depends on a confidential objective, and would tell something of it. A plan for today can stand in its place.',
  };
}

/** With no `version`, the present one. */
export function studyFor(
  negotiation: Negotiation,
  viewer: Viewer,
  version = negotiation.versions.length - 1,
): ProblemVersion {
  const study = negotiation.versions[version];
  return {
    ...problemFor({ ...negotiation, study }, viewer),
    stackelberg:
      study.stackelberg && noAgreementFor(negotiation, viewer, version, study.stackelberg),
  };
}

/** All that a viewer is told of the present walk-aways. */
export function walkAwaysFor(
  snapshot: Snapshot,
  role: Role,
): Pick<State, 'walkAways' | 'walkAwayCarriedOver'> {
  const party = partyOf(role);
  if (party === null) return { walkAways: {} };
  const isNews = snapshot.storedState.status === 'open' && isCarriedOver(snapshot, party);
  return {
    walkAways: walkAwaysOf(snapshot, [party]),
    ...(isNews && { walkAwayCarriedOver: true }),
  };
}

export function stateFor(snapshot: Snapshot, role: Role): State {
  const { negotiation, storedState, round, latest } = snapshot;
  const { status, acceptances, agreement, seats, observers, takenAway, paused, deadline, ended } =
    storedState;
  const acceptedBefore = role.seat !== null && own(storedState.cleared, role.seat);
  const { seals } = storedState;
  return {
    negotiationId: negotiation.id,
    seq: latest.seq,
    status,
    round: roundFor(negotiation, role, round),
    acceptances,
    ...(acceptedBefore && { acceptedBefore }),
    ...walkAwaysFor(snapshot, role),
    ...(storedState.departedFacilitator === negotiation.facilitator.id && {
      facilitatorLeft: true,
    }),
    sealed: seals.parties,
    sealedTriesLeft: seals.triesLeft,
    agreement,
    seats,
    observers,
    takenAway,
    // It depends on whether the facilitator's own side has named a walk-away.
    barredToFacilitator: role.facilitator
      ? seatsBarredTo(snapshot, negotiation.facilitator.id)
      : takenAway,
    paused,
    deadline,
    latest: entryFor(negotiation, role, latest),
    ...(ended && { ended }),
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

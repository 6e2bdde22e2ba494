// Makes, from what the server keeps, what visibility.ts lets one viewer see. Views, updates, history pages, exports
// and debriefs are made of what these functions return, and advice is computed from it.
import { keptIn } from '../../common/memo';
import { mapValues, own, pickKeys } from '../../common/own-keys';
import type { ProblemFile } from '../../problem/types';
import { briefAnalysis } from './brief-analysis';
import { shownEntry, shownPerson, shownRule } from './entries';
import { type FilteredStudy, shownRound } from './rounds';
import { shownAnalysis, shownProblem } from './problem';
import { type Negotiation, partyOf, type Role, type Snapshot, type Study } from '../model';
import { procedureIn } from '../rules/procedure';
import { seatsBarredTo } from '../rules/seating';
import type {
  FiledEntry,
  Person,
  ProblemVersion,
  ShownAgreement,
  ShownEntry,
  ShownRound,
  ShownSummary,
  State,
  View,
} from '../types';
import { type Viewer, type Visibility, visibilityFor } from './visibility';
import { isCarriedOver, walkAwaysOf } from '../rules/walk-aways';
import { PlanFilter } from './plans';
import { show } from './field-rules';
import type { Agreement, HistoryEntry, ProposalFigures, Round, RoundSummary } from '../kept';

/** All that filtering needs of a negotiation. Without `versions`, everything is taken to be of `study`. */
export interface Filtered extends Pick<Negotiation, 'privateBounds'> {
  study: FilteredStudy;
  versions?: FilteredStudy[];
  /** Where many viewers are served at once, they share these. */
  planFilters?: Map<string, PlanFilter>;
}

const studyIn = ({ study, versions }: Filtered, version: number): FilteredStudy =>
  versions?.[version] ?? study;

/** No amendment changes what is private, so it holds for every version. */
export function visibilityIn({ study, privateBounds }: Filtered, viewer: Viewer): Visibility {
  return visibilityFor({ problem: study.problem, privateBounds }, viewer);
}

export function plansFor(negotiation: Filtered, viewer: Viewer, version: number): PlanFilter {
  const { hiddenObjectives } = visibilityIn(negotiation, viewer);
  const make = (): PlanFilter => new PlanFilter(studyIn(negotiation, version), hiddenObjectives);
  const { planFilters } = negotiation;
  // The key is all that a filter is told.
  return planFilters
    ? keptIn(planFilters, JSON.stringify([version, hiddenObjectives]), make)
    : make();
}

export function shownAgreement(agreement: Agreement): ShownAgreement {
  return show(agreement, {
    round: true,
    proposal: true,
    point: true,
    at: true,
    fingerprint: true,
    dissent: (all) => all.map((each) => show(each, { party: true, reason: true })),
  });
}

export function roundFor(negotiation: Filtered, viewer: Viewer, round: Round): ShownRound {
  const study = studyIn(negotiation, round.version);
  const visibility = visibilityIn(negotiation, viewer);
  const plans = plansFor(negotiation, viewer, round.version);
  return shownRound(study, visibility, round, (proposal) => plans.proposal(proposal));
}

const ROUND_HEAD = {
  number: true,
  version: (version: number) => version || undefined,
  status: true,
  recommended: true,
} as const;

export function summaryFor(
  negotiation: Filtered,
  viewer: Viewer,
  summary: RoundSummary,
): ShownSummary {
  const plans = plansFor(negotiation, viewer, summary.version);
  return show(summary, {
    ...ROUND_HEAD,
    suggested: (plan: ProposalFigures) => plans.figures(plan),
    priorities: true,
    makers: true,
    outcome: false,
  });
}

const problemsIn =
  (negotiation: Filtered) =>
  ({ version }: RoundSummary): ProblemFile =>
    studyIn(negotiation, version).problem;

export function entryFor(negotiation: Filtered, viewer: Viewer, entry: HistoryEntry): ShownEntry {
  return shownEntry(
    entry,
    visibilityIn(negotiation, viewer),
    problemsIn(negotiation),
    (summary) => summaryFor(negotiation, viewer, summary),
    (plan, version) => plansFor(negotiation, viewer, version).figures(plan),
  );
}

export function filedEntryFor(
  negotiation: Filtered,
  viewer: Viewer,
  entry: HistoryEntry,
): FiledEntry {
  return shownEntry(
    entry,
    visibilityIn(negotiation, viewer),
    problemsIn(negotiation),
    (summary) => {
      const plans = plansFor(negotiation, viewer, summary.version);
      return show(summary, {
        ...ROUND_HEAD,
        outcome: (plan: ProposalFigures) => plans.figures(plan),
        suggested: false,
        priorities: false,
        makers: false,
      });
    },
  );
}

export function problemFor(
  { study, privateBounds }: { study: Pick<Study, 'problem' | 'analysis'>; privateBounds: boolean },
  viewer: Viewer,
): Pick<ProblemVersion, 'problem' | 'analysis'> {
  const visibility = visibilityFor({ problem: study.problem, privateBounds }, viewer);
  return {
    problem: shownProblem(study.problem, visibility),
    analysis: shownAnalysis(study, visibility),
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
      study.stackelberg && plansFor(negotiation, viewer, version).noAgreement(study.stackelberg),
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

/** Every member is sent the same seats, and a state's seats are never changed in place. */
const seatsAsShown = new WeakMap<State['seats'], State['seats']>();

function shownSeats(seats: State['seats']): State['seats'] {
  if (!seatsAsShown.has(seats))
    seatsAsShown.set(
      seats,
      mapValues(seats, (holder) => holder && shownPerson(holder)),
    );
  return seatsAsShown.get(seats)!;
}

export function stateFor(snapshot: Snapshot, role: Role): State {
  const { negotiation, storedState, round, latest } = snapshot;
  const { status, acceptances, agreement, seats, observers, takenAway, paused, deadline, ended } =
    storedState;
  const acceptedBefore = role.seat !== null && own(storedState.cleared, role.seat);
  const { seals } = storedState;
  return {
    negotiationId: negotiation.id,
    ...(role.seats && { forSeat: role.seat! }),
    seq: latest.seq,
    status,
    round: roundFor(negotiation, role, round),
    acceptances,
    objections: storedState.objections,
    ...(storedState.standing && {
      standing: show(storedState.standing, {
        // A seat that was emptied has lost its acceptance.
        acceptedIn: (rounds) => pickKeys(rounds, (party) => Object.hasOwn(acceptances, party)),
        tabledIn: true,
      }),
    }),
    ...(acceptedBefore && {
      acceptedBefore: show(acceptedBefore, { round: true, proposal: true }),
    }),
    ...walkAwaysFor(snapshot, role),
    ...(storedState.departedFacilitator === negotiation.facilitator.id && {
      facilitatorLeft: true,
    }),
    sealed: seals.parties,
    sealedTriesLeft: seals.triesLeft,
    agreement: agreement && shownAgreement(agreement),
    seats: shownSeats(seats),
    observers: observers.map(shownPerson),
    takenAway,
    // It depends on whether the facilitator's own side has named a walk-away.
    barredToFacilitator: role.facilitator
      ? seatsBarredTo(snapshot, negotiation.facilitator.id)
      : takenAway,
    paused,
    deadline,
    latest: entryFor(negotiation, role, latest),
    ...(ended && { ended: entryFor(negotiation, role, ended) }),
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
  const version = studyFor(negotiation, role);
  return {
    ...stateFor(snapshot, role),
    ...version,
    analysis: briefAnalysis(version, partyOf(role)),
    you: {
      ...show(role, {
        seat: true,
        seats: true,
        facilitator: true,
        partisan: true,
        observerId: false,
      }),
      id: viewer.id,
      name: viewer.name,
      guest: Boolean(viewer.guestOf),
    },
    facilitator: shownPerson(facilitator),
    privateBounds,
    ...show(procedureIn(snapshot.storedState), { rule: shownRule, keepAcceptances: true }),
    workshop:
      workshop &&
      show(workshop, { id: true, title: true, table: true, hideAdvice: true, showWalkAways: true }),
    online,
    createdAt,
    serverTime: new Date().toISOString(),
  };
}

// The JSON export, from which the other exports are made. Filed copies must stay readable for ever:
// a change that an old file would not fit needs a new version. filed-fields.ts lists what is written.
import { createHash } from 'node:crypto';
import { canonical } from '../common/canonical-json';
import type { Role, Snapshot } from '../negotiation/model';
import type { FiledEntry, ProblemVersion, ShownRound, View } from '../negotiation/types';
import { studyFor } from '../negotiation/privacy/view';
import { visibilityOf } from '../negotiation/privacy/visibility';
import { storedProcedure } from '../negotiation/rules/procedure';
import { goalsIn } from '../problem/goals';

export const RECORD_FORMAT = 'parley-record';
export const RECORD_VERSION = 3;

type Progress =
  'seq' | 'status' | 'seats' | 'observers' | 'paused' | 'deadline' | 'acceptances' | 'agreement';
type Setup = 'negotiationId' | 'createdAt' | 'facilitator' | 'workshop' | 'privateBounds';

/** Everything but the history, which may be too long to hold. */
export interface RecordHead extends Pick<View, Setup | Progress>, ProblemVersion {
  format: typeof RECORD_FORMAT;
  /** The lowest that can hold everything, so that a fingerprint stays the same from release to release. */
  version: 1 | 2 | typeof RECORD_VERSION;
  exportedAt: string;
  exportedBy: { id: string; name: string } & Role;
  fingerprint: string;
  /** Version 3. Each of these three is left out where it is the default, or empty. */
  rule?: View['rule'];
  keepAcceptances?: true;
  objections?: View['objections'];
  /** The parties whose private bounds the exporter could not see. */
  hiddenBounds: string[];
  /** Version 2: the parties whose confidential objective the exporter could not see. */
  hiddenObjectives?: string[];
  /** Version 2: the problem before each amendment. `problem`, `analysis` and `stackelberg` are the last version's. */
  earlierVersions?: ProblemVersion[];
}

export interface RecordFile extends RecordHead {
  history: FiledEntry[];
  rounds: ShownRound[];
}

export function roundAsFiled(recordVersion: number, round: ShownRound): ShownRound {
  const { version, walkAways, ...inVersion1 } = round;
  return recordVersion === 1 ? inVersion1 : round;
}

/** The problem as it stood in one round. */
export function versionIn(record: RecordHead, version = 0): ProblemVersion {
  return record.earlierVersions?.[version] ?? record;
}

/** The fingerprint is the SHA-256 of a line for the head, then one for each entry, then one for each round. */
export function fingerprintLines(items: object[]): string {
  return items.map((item) => `${canonical(item)}\n`).join('');
}

/** Who exported it, and when, don't count. */
export function fingerprintedPartOf({
  exportedAt,
  exportedBy,
  fingerprint,
  ...rest
}: RecordHead): object {
  return rest;
}

/** Some filed copies have a summary's `suggested`, which has never counted. */
function fingerprintedEntry(entry: FiledEntry): object {
  return 'round' in entry ? { ...entry, round: { ...entry.round, suggested: undefined } } : entry;
}

/** Of a file as it stands, with any field that this release doesn't know. */
export function fingerprintOf({ history, rounds, ...head }: RecordFile): string {
  const hash = createHash('sha256');
  for (const item of [fingerprintedPartOf(head), ...history.map(fingerprintedEntry), ...rounds])
    hash.update(fingerprintLines([item]));
  return hash.digest('hex');
}

function fitsVersion1({ negotiation: { study, workshop }, storedState }: Snapshot): boolean {
  const { parameters, variables } = study.problem;
  const isPlain =
    !parameters &&
    variables[0].current === undefined &&
    goalsIn(study.problem).every(
      ({ confidential, walkAway }) => !confidential && walkAway === undefined,
    );
  return isPlain && !storedState.needsRecordVersion2 && !workshop?.hideAdvice;
}

function versionOf(snapshot: Snapshot, view: View): RecordHead['version'] {
  const { round, storedState } = snapshot;
  const hasRoughFigures = visibilityOf(view).hiddenObjectives.length > 0;
  if (storedState.departedFacilitator || storedState.facilitatorName || view.you.partisan) return 3;
  if (storedState.rule || storedState.keepAcceptances || storedState.everObjected) return 3;
  const { seals, plansTaken, agreement, used, knowledge } = storedState;
  if (used.observers || Object.values(knowledge.people).some(({ together }) => together)) return 3;
  if (round.method > 1 || seals.everUsed || plansTaken || agreement?.fingerprint || hasRoughFigures)
    return 3;
  return fitsVersion1(snapshot) ? 1 : 2;
}

/** With its fingerprint still empty. `view` is that member's view of the snapshot. */
export function headOf(snapshot: Snapshot & { role: Role }, view: View): RecordHead {
  const { negotiation, role } = snapshot;
  const version = versionOf(snapshot, view);
  const { guest, seats, ...exportedBy } = view.you;
  return {
    format: RECORD_FORMAT,
    version,
    exportedAt: view.serverTime,
    exportedBy,
    fingerprint: '',
    negotiationId: view.negotiationId,
    createdAt: view.createdAt,
    facilitator: view.facilitator,
    workshop: view.workshop,
    privateBounds: view.privateBounds,
    ...storedProcedure(view),
    hiddenBounds: visibilityOf(view).hiddenBounds,
    seq: view.seq,
    status: view.status,
    seats: view.seats,
    observers: view.observers,
    paused: view.paused,
    deadline: view.deadline,
    acceptances: view.acceptances,
    ...(Object.keys(view.objections).length > 0 && { objections: view.objections }),
    agreement: view.agreement,
    ...(version > 1 && {
      hiddenObjectives: visibilityOf(view).hiddenObjectives,
      earlierVersions: negotiation.versions
        .slice(0, -1)
        .map((_, earlier) => studyFor(negotiation, role, earlier)),
    }),
    ...studyFor(negotiation, role),
  };
}

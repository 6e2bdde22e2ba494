// What a report is drawn from. Browsers import this file, so it holds types alone.
import type { Deadlock, ProposalId } from '../fgp/types';
import type {
  LateChange,
  ShownEntry,
  ShownFrontier,
  ShownOutcomes,
  ShownRound,
  ShownSummary,
} from '../negotiation/types';
import type { Point } from '../problem/types';
import type { RecordHead } from './record-file';

export type ReportEntry = ShownEntry & {
  /** Changes of bounds that are left out. */
  moreChanges?: number;
  /** For a round in deadlock. */
  clash?: { parties: string[]; constraints: string[]; demands: Deadlock['demands'] };
};

/** A plan that a party put on the table. */
export interface ReportOffer {
  entry: ShownEntry & { type: 'propose' };
  /** Of a very large plan, only the last offers have it. */
  point?: Point;
  /** A proposal of the last round that is this very plan. */
  stillAs?: ProposalId;
}

export interface ReportHistory {
  /** The first entries, how many follow that aren't shown, and the rest. */
  opening: ReportEntry[];
  leftOut: number;
  ending: ReportEntry[];
  /** At a sealed settlement. Their entries may be among those that aren't shown. */
  failedTries: number;
  /** Whether any party has sent demands. */
  hasDemands: boolean;
  /** The last demands that the facilitator set aside, oldest first. Their entries too may be among those that aren't shown. */
  setAside: (ShownEntry & { type: 'set-aside' })[];
  /** Whether there were more before those. */
  moreSetAside: boolean;
  /** The last offers, oldest first, and how many came before those. */
  offers: ReportOffer[];
  earlierOffers: number;
  /** Every acceptance in the last round, or the seals that made the agreement. */
  accepts: ShownEntry[];
  lateChanges: LateChange[];
  /** The last rounds of the last version, oldest first. */
  summaries: ShownSummary[];
}

export interface ReportOptions {
  /** Only a very long history is shortened. */
  full: boolean;
  /** The reader's own copy, and not the one that every member may see. */
  isPrivate: boolean;
  /** Which of the reader's seats it is for, where they hold several. */
  seat?: string;
}

/**
 * Its `fingerprint` is that of the reader's export. It is empty where that holds secrets which the report lacks, since
 * it would confirm a guess at them. It is also empty, and `frontier` and `withoutBounds` are missing, if they weren't ready in time.
 */
export interface ReportData extends RecordHead, ReportHistory {
  isPrivate: boolean;
  /** Whether the reader may see bounds, a walk-away or an objective that some member may not. */
  readerHasSecrets: boolean;
  /** What the suggested plan would give with nobody's bounds. Null where the reader may not know. */
  withoutBounds?: ShownOutcomes | null;
  planWithoutBounds?: Point;
  round: ShownRound;
  latest: ShownEntry;
  ended?: ShownEntry;
  seatings: ShownEntry[];
  frontier?: ShownFrontier;
}

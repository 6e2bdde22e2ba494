// What a report is drawn from. Browsers import this file, so it holds types alone.
import type { Frontier } from '../fgp/advice/types';
import type { HistoryEntry, Round, RoundSummary } from '../negotiation/types';
import type { RecordHead } from './record-file';

export type ReportEntry = HistoryEntry & {
  /** Changes of bounds that are left out. */
  moreChanges?: number;
  /** For a round in deadlock. */
  clash?: { parties: string[]; constraints: string[] };
};

export interface ReportHistory {
  /** The first entries, how many follow that aren't shown, and the rest. */
  opening: ReportEntry[];
  leftOut: number;
  ending: ReportEntry[];
  /** Every acceptance in the last round, or the seals that made the agreement. */
  accepts: HistoryEntry[];
  /** The last rounds of the last version, oldest first. */
  summaries: RoundSummary[];
}

/** Its `fingerprint` is empty, and its `frontier` missing, if they weren't ready in time. */
export interface ReportData extends RecordHead, ReportHistory {
  round: Round;
  latest: HistoryEntry;
  ended?: HistoryEntry;
  seatings: HistoryEntry[];
  frontier?: Frontier;
}

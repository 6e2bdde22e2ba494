// Browsers import this file, so it holds types alone.

/** What deleting an account would do, by title. */
export interface Consequences {
  /** Workshops that are still running. Their tables are closed, and their records stay. */
  ended: string[];
  /** Negotiations that are nobody else's, and workshops in which nobody else agreed. */
  deleted: string[];
  /** Open negotiations in which the person's seat becomes empty. */
  vacated: string[];
  /** Negotiations that other people are in, and that would be left with no facilitator. */
  orphaned: string[];
  /** Ended negotiations and workshops whose records stay as they are. */
  kept: string[];
}

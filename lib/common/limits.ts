const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  parties: 8,
  variables: 2000,
  constraints: 2000,
  parameters: 2000,
  goals: 64,
  measures: 2000,
  /** Of one party at one time. */
  demands: 100,
  /** Of the formula that a demand is on. A longer one can be a measure. */
  demandLength: 500,
  /** Of all one party's demands, multiplied out. */
  demandTerms: 25_000,
  /** Of the max, min and abs that are written in one party's demands. Each may be a yes-or-no in everyone's rounds. */
  demandArguments: 100,
  /** The most that one party's weight may be times another's, or one goal's times another's of its party. */
  weightRatio: 10_000,
  /** These three are for each party of a negotiation, and apart from them for its facilitator. */
  rounds: 20_000,
  messages: 10_000,
  amendments: 100,
  /** Of the versions of the problem that those amendments make. */
  versionBytes: { facilitator: 50 * MEGABYTE, party: 10 * MEGABYTE },
  /** How often a party may change its walk-away in one negotiation. */
  walkAways: 1000,
  /** At a sealed settlement, in one negotiation. Each that fails tells something of the walk-aways. */
  sealedTries: 3,
  terms: 200_000,
  bracketDepth: 100,
  /** Of all the different max, min and abs that a problem's goals and rules use. An abs has two. */
  callArguments: 4000,
  fileBytes: 5 * MEGABYTE,
  unzippedBytes: 50 * MEGABYTE,
  workbookCells: 1_000_000,
  commandBytes: MEGABYTE,
  workshopTables: 100,
  newTablesPerHour: 500,
  newBytesPerHour: 250 * MEGABYTE,
  libraryProblems: 1000,
  libraryBytes: 200 * MEGABYTE,
  commandsPerSecond: 20,
  messageLength: 2000,
  passwordLength: 8,
} as const;

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}

export const FILE_TOO_LARGE = `The problem is larger than the limit of ${megabytes(LIMITS.fileBytes)} a file.`;

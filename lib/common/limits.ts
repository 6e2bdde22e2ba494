const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  /** Parties, goals, variables and constraints count singly, however they are written. */
  parties: 64,
  goals: 200,
  variables: 10_000,
  constraints: 10_000,
  /** Parameters and measures count as they are written. */
  parameters: 2000,
  measures: 2000,
  sets: 100,
  /** Of one set. */
  members: 10_000,
  allMembers: 50_000,
  /** The sets of one table or variable. */
  over: 8,
  /** The values that are written in all the tables together. */
  tableCells: 200_000,
  /** The combinations of the sets of one table, variable or constraint, before any `where`. */
  cells: 1_000_000,
  /** Of all the measures together. */
  measureCells: 50_000,
  /** Of one party at one time. */
  demands: 100,
  /** Of the formula that a demand is on. A longer one can be a measure. */
  demandLength: 500,
  /** Of all one party's demands, each counted for every combination of the sets that it has left. */
  demandCells: 2000,
  /** Of all one party's demands, multiplied out. */
  demandTerms: 25_000,
  /** Of the max, min and abs that are written in one party's demands. Each may be a yes-or-no in everyone's rounds. */
  demandArguments: 100,
  /** The most that one party's weight may be times another's, or one goal's times another's of its party. */
  weightRatio: 10_000,
  /** Of one party. Enough for shares or for a stake in money, and few enough that a single vote still counts. */
  votes: 1_000_000_000_000,
  /** For each observer of a negotiation. */
  observerMessages: 1000,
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
  /** Names and numbers in formulas over sets, counted once for each cell. Goals and rules have this many, and measures and figures as many again. */
  steps: 2_000_000,
  bracketDepth: 100,
  /** Of all the different max, min and abs that a problem's goals and rules use. An abs has two. */
  callArguments: 20_000,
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

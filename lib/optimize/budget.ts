// Searches count their work instead of timing it, so that equal input gives equal output.

/** What a search may still spend. Searches that share a budget draw on it in turn. */
export interface Budget {
  /** A unit is roughly a microsecond. */
  work: number;
  /** The most multiplications that any one convex solve may spend on factorising. No limit if left out. */
  perSolve?: number;
  /** On the clock of `performance.now()`. */
  deadline?: number;
}

/** For a search whose caller gives no budget. */
export const DEFAULT_WORK = 5_000_000;

export function isLate(deadline = Infinity): boolean {
  return deadline < Infinity && performance.now() > deadline;
}

export function isSpent({ work, deadline }: Budget): boolean {
  return work <= 0 || isLate(deadline);
}

/** Runs a search on a budget of its own, and charges what it spent to the whole. */
export function withShare<T>(whole: Budget, work: number, search: (share: Budget) => T): T {
  const share = { ...whole, work };
  const result = search(share);
  whole.work -= work - share.work;
  return result;
}

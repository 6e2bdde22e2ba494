// The leximin order of lists of values, where lower is better: the largest values decide, then the next largest.

export function largestFirst(values: readonly number[]): number[] {
  return values.toSorted((a, b) => b - a);
}

/** Below 0 if `a` is the better, and 0 if no rank differs by more than `tolerance`. The lists may be in any order. */
export function compareLeximin(
  a: readonly number[],
  b: readonly number[],
  tolerance: number,
): number {
  const others = largestFirst(b);
  const differences = largestFirst(a).map((value, rank) => value - others[rank]);
  return differences.find((difference) => Math.abs(difference) > tolerance) ?? 0;
}

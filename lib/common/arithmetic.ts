/** The nearest power of two, which scales a number without rounding it. */
export function powerOfTwo(size: number): number {
  return 2 ** Math.round(Math.log2(size));
}

/** A sum of written figures that is this small a share of its parts is 0, as in a spreadsheet. */
export const CANCELLED_SHARE = 4 * Number.EPSILON;

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/** JSON has no negative zero, so a result that held one would differ from its stored copy. */
export function unsignedZero(value: number): number {
  return value === 0 ? 0 : value;
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, value));
}

/** The first of the items that measure most. */
export function greatestBy<T>(items: readonly T[], measure: (item: T) => number): T | undefined {
  return items.reduce((most, item) => (measure(item) > measure(most) ? item : most), items[0]);
}

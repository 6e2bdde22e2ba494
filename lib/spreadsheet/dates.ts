// A date is stored as a count of days.

export const DAY_MS = 86_400_000;

/** Where each of the two date systems counts from. */
export const DAY_ZERO = { from1900: Date.UTC(1899, 11, 30), from1904: Date.UTC(1904, 0, 1) };

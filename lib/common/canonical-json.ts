// JSON in one spelling, for fingerprints. Filed records rest on it, so it can never change.

const WHOLE_NUMBER = /^(?:0|[1-9]\d{0,9})$/;
/** JavaScript lists keys up to this first, by value, whatever order they were added in. */
const LARGEST_INDEX = 2 ** 32 - 2;

/** Compact JSON with the keys in the order that an object built from them, sorted, would have. */
export function canonical(value: unknown): string {
  if (value === null || typeof value !== 'object') return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  const fields = value as Record<string, unknown>;
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  const firstName = keys.findIndex((key) => !WHOLE_NUMBER.test(key) || Number(key) > LARGEST_INDEX);
  const ordered =
    firstName < 0 ? keys : [...keys.slice(0, firstName), ...keys.slice(firstName).sort()];
  return `{${ordered.map((key) => `${JSON.stringify(key)}:${canonical(fields[key])}`).join()}}`;
}

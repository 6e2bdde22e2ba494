// Users choose the keys of points and bounds, and `constructor` and `__proto__` are legal names.
// So read such records with `own`, and build them with Object.fromEntries or spread, never by assignment.

export function own<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

export function pickKeys<T>(
  record: Readonly<Record<string, T>>,
  keep: (key: string) => boolean,
): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keep(key)));
}

/** `newKeys` is by old key. Any other key stays. */
export function renameKeys<T>(
  record: Record<string, T>,
  newKeys: Record<string, string> = {},
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(record).map(([key, value]) => [own(newKeys, key) ?? key, value]),
  );
}

export function mapValues<T, Mapped>(
  record: Readonly<Record<string, T>>,
  map: (value: T, key: string) => Mapped,
): Record<string, Mapped> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

/** Entries of the two lists that have the same key are partners. One whose key is undefined waits for the next. */
export type KeyOf<Entry> = (entry: Entry, list: 'before' | 'after') => string | undefined;

/** For each entry of `after` that has one, its partner in `before`. Keys are tried in turn, and ties go in order. */
export function partnersOf<Entry extends object>(
  before: Entry[],
  after: Entry[],
  keys: KeyOf<Entry>[],
): Map<Entry, Entry> {
  const partners = new Map<Entry, Entry>();
  const left = new Set(before);
  for (const keyOf of keys) {
    if (left.size === 0 || partners.size === after.length) break;
    const waiting = new Map<string | undefined, Entry[]>();
    for (const entry of [...left].reverse()) {
      const key = keyOf(entry, 'before');
      if (key !== undefined) (waiting.get(key) ?? waiting.set(key, []).get(key)!).push(entry);
    }
    for (const entry of after) {
      const partner = partners.has(entry) ? undefined : waiting.get(keyOf(entry, 'after'))?.pop();
      if (partner && left.delete(partner)) partners.set(entry, partner);
    }
  }
  return partners;
}

export type Pair<Entry> = [before: Entry | undefined, after: Entry | undefined];

/** Each entry of `after` with its partner, if it has one, and then those of `before` that are gone. */
export function pairsOf<Entry extends object>(
  before: Entry[],
  after: Entry[],
  keys: KeyOf<Entry>[],
): Pair<Entry>[] {
  const partners = partnersOf(before, after, keys);
  const kept = new Set(partners.values());
  return [
    ...after.map((entry): Pair<Entry> => [partners.get(entry), entry]),
    ...before.filter((entry) => !kept.has(entry)).map((entry): Pair<Entry> => [entry, undefined]),
  ];
}

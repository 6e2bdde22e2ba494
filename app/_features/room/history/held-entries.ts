// The entries that a page holds, from the newest back, as updates and fetched pages come in.
import type { ShownEntry, State } from '@/lib/negotiation/types';

/** A longer gap is not filled: the list starts again from the newest page. */
const LONGEST_GAP = 300;

export interface Page {
  /** Newest first. */
  entries: ShownEntry[];
  /** The `before` of the next older page. */
  next: number | null;
}

export interface Held extends Page {
  /** The last update that it has followed. */
  seq: number;
  /** The `before` of a page that is to be fetched. */
  wanted?: number;
  /** From this seq back to `next`, nothing is missing. It is unset until the first page has come. */
  wholeUpTo?: number;
}

/** `newest` has those of the update's entries that belong in the list. */
export function startedAt(seq: number, newest: ShownEntry[]): Held {
  return { seq, entries: newest, next: null, wanted: seq + 1 };
}

/** An update's entries, newest first. */
export function entriesIn({
  latest,
  together = [],
}: Pick<State, 'latest' | 'together'>): ShownEntry[] {
  if (!('round' in latest)) return [latest];
  return [latest, ...together.map((entry) => ({ ...entry, round: latest.round })).reverse()];
}

/** `steps` is how many entries the update stands for. */
export function withUpdate(held: Held, seq: number, newest: ShownEntry[], steps = 1): Held {
  if (seq - held.seq > LONGEST_GAP) return startedAt(seq, newest);
  const longer = { ...held, seq, entries: [...newest, ...held.entries] };
  if (seq !== held.seq + steps) return { ...longer, wanted: seq + 1 };
  return held.wholeUpTo === held.seq ? { ...longer, wholeUpTo: seq } : longer;
}

export function withPage(held: Held, before: number, page: Page): Held {
  if (held.wanted !== before) return held;
  const reach = page.next ?? 0;
  const older = held.wholeUpTo === undefined ? [] : held.entries.filter(({ seq }) => seq < reach);
  const entries = [...held.entries.filter(({ seq }) => seq >= before), ...page.entries, ...older];
  if (reach > (held.wholeUpTo ?? Infinity) + 1) return { ...held, entries, wanted: reach };
  const goesFurther = held.wholeUpTo === undefined || reach < (held.next ?? 0);
  return { seq: held.seq, entries, next: goesFurther ? page.next : held.next, wholeUpTo: held.seq };
}

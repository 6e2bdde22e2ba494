// The entries that a page holds, from the newest back, as updates and fetched pages come in.
import type { ShownEntry } from '@/lib/negotiation/types';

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

/** `newest` has the update's entry, if it belongs in the list. */
export function startedAt(seq: number, newest: ShownEntry[]): Held {
  return { seq, entries: newest, next: null, wanted: seq + 1 };
}

export function withUpdate(held: Held, seq: number, newest: ShownEntry[]): Held {
  if (seq - held.seq > LONGEST_GAP) return startedAt(seq, newest);
  const longer = { ...held, seq, entries: [...newest, ...held.entries] };
  if (seq !== held.seq + 1) return { ...longer, wanted: seq + 1 };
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

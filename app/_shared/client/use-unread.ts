import { useState } from 'react';
import type { ShownEntry } from '@/lib/negotiation/types';
import { tabStore } from './tab-store';

/** The newest of some entries of a negotiation, until I dismiss it. */
export function useUnread(
  kind: string,
  negotiationId: string,
  entries: ShownEntry[],
): [ShownEntry | undefined, () => void] {
  const store = tabStore<number>(`${kind}:${negotiationId}`);
  const [readUpTo, setReadUpTo] = useState(() => store.load() ?? -1);
  const unread = entries.find(({ seq }) => seq > readUpTo);
  function dismiss(): void {
    store.save(unread!.seq);
    setReadUpTo(unread!.seq);
  }
  return [unread, dismiss];
}

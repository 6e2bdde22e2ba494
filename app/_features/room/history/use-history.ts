import { useState } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from '../context';

export const PAGE_LENGTH = 20;

export interface HistoryPage {
  entries: ShownEntry[];
  /** The `before` of the next older page. */
  next: number | null;
}

/** The newest entries, newest first, as far back as they run without a gap. */
function unbroken(entries: ShownEntry[]): ShownEntry[] {
  const sorted = [...new Map(entries.map((entry) => [entry.seq, entry])).values()].sort(
    (a, b) => b.seq - a.seq,
  );
  return sorted.filter(({ seq }, index) => seq === sorted[0].seq - index).slice(0, PAGE_LENGTH);
}

/** The newest page of the history. Updates extend it, and it is fetched afresh whenever one was missed. */
export function useRecentHistory(): HistoryPage & { error?: string } {
  const { view, path, connected } = useRoom();
  const [received, setReceived] = useState({ since: view.seq, entries: [view.latest] });
  const newest = received.entries[0].seq;
  if (view.seq === newest + 1)
    setReceived({ ...received, entries: unbroken([view.latest, ...received.entries]) });
  else if (view.seq !== newest) setReceived({ since: view.seq, entries: [view.latest] });

  const { data, error } = useApi<HistoryPage>(
    connected ? `${path}/history?limit=${PAGE_LENGTH}` : null,
    { version: received.since },
  );
  const entries = unbroken([...received.entries, ...(data?.entries ?? [])]);
  const oldest = entries.at(-1)!;
  return { entries, next: oldest.type === 'started' ? null : oldest.seq, error };
}

import { useEffect, useState } from 'react';
import { api, errorMessage } from '@/app/_shared/client/api';
import { hasWords } from '@/lib/negotiation/rules/entry-kinds';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from '../context';

const PAGE_LENGTH = 50;

interface Page {
  /** Newest first. */
  entries: ShownEntry[];
  /** The `before` of the next older page. */
  next: number | null;
}

export interface Entries extends Page {
  loading: boolean;
  error?: string;
  /** Fetches the next older page, or after an error the one that failed. */
  more(): void;
}

interface Held extends Page {
  /** The last update that it has followed. */
  seq: number;
  /** Each role is shown its own history. */
  role: string;
  /** The `before` of a page that is to be fetched. It takes the place of whatever is held from there back. */
  wanted?: number;
  error?: string;
}

/** The history, or just the conversation in it, from the newest back. Updates extend it, and a missed one fetches it afresh. */
export function useEntries(only?: 'words'): Entries {
  const { view, path, connected } = useRoom();
  const { seq, latest, you } = view;
  const role = JSON.stringify([you.seat, you.facilitator]);
  const newest = !only || hasWords(latest) ? [latest] : [];
  const afresh: Held = { seq, role, entries: newest, next: null, wanted: seq + 1 };
  const [held, setHeld] = useState(afresh);
  if (held.role !== role) setHeld(afresh);
  else if (held.seq !== seq) {
    const gap = seq !== held.seq + 1 && { wanted: seq + 1, error: undefined };
    setHeld({ ...held, seq, entries: [...newest, ...held.entries], ...gap });
  }

  const { entries, next, wanted, error } = held;
  const before = connected && !error ? wanted : undefined;
  useEffect(() => {
    if (before === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const query = `before=${before}&limit=${PAGE_LENGTH}${only ? `&only=${only}` : ''}`;
    const joined = (now: Held, page: Page): Held => ({
      ...now,
      entries: [...now.entries.filter((entry) => entry.seq >= before), ...page.entries],
      next: page.next,
      wanted: now.wanted === before ? undefined : now.wanted,
    });
    api<Page>(`${path}/history?${query}`, { signal }).then(
      (page) => signal.aborted || setHeld((now) => joined(now, page)),
      (cause) => signal.aborted || setHeld((now) => ({ ...now, error: errorMessage(cause) })),
    );
    return () => controller.abort();
  }, [path, only, before, role]);
  // What failed with the connection is tried again when that is back.
  if (error && !connected) setHeld({ ...held, error: undefined });

  const more = (): void =>
    setHeld((now) => ({ ...now, wanted: now.wanted ?? now.next ?? undefined, error: undefined }));
  return { entries, next, error, more, loading: wanted !== undefined && !error };
}

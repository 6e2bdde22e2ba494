import { useEffect, useState } from 'react';
import { api, errorMessage } from '@/app/_shared/client/api';
import { hasWords } from '@/lib/negotiation/rules/entry-kinds';
import { useRoom } from '../context';
import { entriesIn, type Page, startedAt, withPage, withUpdate } from './held-entries';

const PAGE_LENGTH = 50;

export interface Entries extends Page {
  loading: boolean;
  error?: string;
  /** Fetches the next older page, or after an error the one that failed. */
  more(): void;
}

/** The history, or just the conversation in it, from the newest back. Updates extend it, and missed ones are fetched. */
export function useEntries(only?: 'words'): Entries {
  const { view, pathTo, connected } = useRoom();
  const { seq, you } = view;
  const updated = entriesIn(view);
  const newest = only ? updated.filter(hasWords) : updated;
  const [held, setHeld] = useState(() => startedAt(seq, newest));
  const [error, setError] = useState<string>();
  // Each role is shown its own history.
  const role = JSON.stringify([you.seat, you.facilitator]);
  const [heldFor, setHeldFor] = useState(role);
  if (heldFor !== role) {
    setHeldFor(role);
    setHeld(startedAt(seq, newest));
  } else if (held.seq !== seq) setHeld(withUpdate(held, seq, newest, updated.length));
  // What failed with the connection is tried again when that is back.
  if (error && !connected) setError(undefined);

  const { entries, next, wanted } = held;
  const before = connected && !error ? wanted : undefined;
  useEffect(() => {
    if (before === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    const query = `before=${before}&limit=${PAGE_LENGTH}${only ? `&only=${only}` : ''}`;
    api<Page>(pathTo(`history?${query}`), { signal }).then(
      (page) => signal.aborted || setHeld((now) => withPage(now, before, page)),
      (cause) => signal.aborted || setError(errorMessage(cause)),
    );
    return () => controller.abort();
  }, [pathTo, only, before, role]);

  function more(): void {
    setError(undefined);
    setHeld((now) => ({ ...now, wanted: now.wanted ?? now.next ?? undefined }));
  }
  return { entries, next, error, more, loading: wanted !== undefined && !error };
}

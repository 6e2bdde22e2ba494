import { useCallback, useEffect, useRef, useState } from 'react';
import { isStored, storeDraft, type StoredDraft } from './drafts';

const PAUSE_MS = 500;

interface KeptDraft {
  /** False if the browser has no room for it. */
  kept: boolean;
  /** Stores the latest change without waiting for a pause in the typing. */
  flush(): void;
}

/** Keeps `draft` in the browser while it is `unsaved`. */
export function useKeptDraft(
  userId: string,
  draft: Omit<StoredDraft, 'editedAt'>,
  unsaved: boolean,
): KeptDraft {
  const { source, title, content, version, after } = draft;
  const [kept, setKept] = useState(() => isStored(userId, source));
  const pending = useRef<(() => void) | undefined>(undefined);
  const flush = useCallback(() => pending.current?.(), []);

  useEffect(() => {
    pending.current = undefined;
    if (!unsaved) return;
    pending.current = () => {
      pending.current = undefined;
      setKept(storeDraft(userId, { source, title, content, version, after }));
    };
    const timer = setTimeout(flush, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [userId, source, title, content, version, after, unsaved, flush]);

  useEffect(() => flush, [flush]);

  useEffect(() => {
    function beforeLeaving(event: BeforeUnloadEvent): void {
      flush();
      if (!isStored(userId, source)) event.preventDefault();
    }
    addEventListener('beforeunload', beforeLeaving);
    addEventListener('pagehide', flush);
    return () => {
      removeEventListener('beforeunload', beforeLeaving);
      removeEventListener('pagehide', flush);
    };
  }, [userId, source, flush]);

  return { kept, flush };
}

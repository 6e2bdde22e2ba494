import { useEffect, useRef, useState } from 'react';
import { isStored, storeDraft, type StoredDraft } from './drafts';

const PAUSE_MS = 500;

/** Keeps `draft` in the browser while it is `unsaved`. Returns false if the browser has no room for it. */
export function useKeptDraft(
  userId: string,
  draft: Omit<StoredDraft, 'editedAt'>,
  unsaved: boolean,
): boolean {
  const { source, title, content, version } = draft;
  const [kept, setKept] = useState(() => isStored(userId, source));
  const pending = useRef<(() => void) | undefined>(undefined);

  useEffect(() => {
    pending.current = undefined;
    if (!unsaved) return;
    pending.current = () => {
      pending.current = undefined;
      setKept(storeDraft(userId, { source, title, content, version }));
    };
    const timer = setTimeout(() => pending.current?.(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [userId, source, title, content, version, unsaved]);

  useEffect(() => {
    const flush = (): void => pending.current?.();
    function beforeLeaving(event: BeforeUnloadEvent): void {
      flush();
      if (!isStored(userId, source)) event.preventDefault();
    }
    addEventListener('beforeunload', beforeLeaving);
    addEventListener('pagehide', flush);
    return () => {
      removeEventListener('beforeunload', beforeLeaving);
      removeEventListener('pagehide', flush);
      flush();
    };
  }, [userId, source]);

  return kept;
}

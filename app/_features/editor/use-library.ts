import { useState } from 'react';
import { api, errorMessage } from '@/app/_shared/client/api';
import { isParleyError } from '@/lib/common/errors';
import { withChecker } from '@/app/_shared/problem/checker';
import type { Content } from '@/app/_shared/problem/content';

export interface LibraryEntry {
  id: string;
  version: number;
}

interface Library {
  entry?: LibraryEntry;
  saving: boolean;
  error?: { message: string; overtaken: boolean };
  save(content: Content, asCopy?: boolean): Promise<void>;
}

/** Saves to the library: as a revision of `opened`, or as a new entry, which later saves revise. `after` is the negotiation that it was copied from. */
export function useLibrary(
  opened: LibraryEntry | undefined,
  after: string | undefined,
  onSaved: (content: Content, entry: LibraryEntry) => void,
): Library {
  const [state, setState] = useState<Omit<Library, 'save'>>({ entry: opened, saving: false });
  const { entry } = state;

  async function save(content: Content, asCopy = false): Promise<void> {
    setState({ entry, saving: true });
    try {
      const body = { ...(await withChecker((checker) => checker.savedOf(content))), after };
      const { id, version } =
        entry && !asCopy
          ? await api<LibraryEntry>(`/api/problems/${entry.id}`, {
              method: 'PUT',
              body: { ...body, version: entry.version },
            })
          : await api<LibraryEntry>('/api/problems', { body });
      onSaved(content, { id, version });
      setState({ entry: { id, version }, saving: false });
    } catch (error) {
      const overtaken =
        isParleyError(error) && (error.code === 'stale' || error.code === 'not-found');
      setState({ entry, saving: false, error: { message: errorMessage(error), overtaken } });
    }
  }

  return { ...state, save };
}

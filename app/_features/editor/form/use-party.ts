import type { DraftParty } from '@/lib/problem/draft';
import type { Path } from '@/lib/problem/faults';
import { type Form, useForm } from './context';
import { useControl } from './controls';
import { withEntry } from './edits';

interface PartyEditing extends Pick<Form, 'draft' | 'change'> {
  control: ReturnType<typeof useControl>;
  party: DraftParty;
  /** The way to its entry, and to one of its fields. */
  at: Path;
  path(key: string): Path;
  set(fields: DraftParty): void;
}

export function useParty(index: number): PartyEditing {
  const { draft, change } = useForm();
  const at = ['parties', index];
  return {
    draft,
    change,
    control: useControl(),
    party: draft.parties[index],
    at,
    path: (key) => [...at, key],
    set: (fields) => change(withEntry(draft, 'parties', index, fields)),
  };
}

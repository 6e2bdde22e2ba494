import { randomId } from '@/app/_shared/client/random-id';
import type { Content } from '@/app/_shared/problem/content';

/** Unsaved work, kept in the browser for each user apart. */
export interface StoredDraft {
  /** The query that opens it at /new, such as `example=paper-1`. */
  source: string;
  title: string;
  content: Content;
  /** The version that it revises, in the library or in a negotiation. */
  version?: number;
  /** The negotiation that it was copied from. */
  after?: string;
  editedAt: string;
}

// Holds a draft until the tab closes where the browser's storage is full or turned off.
const unstored = new Map<string, StoredDraft>();

const keyOf = (userId: string, source = ''): string => `parley:draft:${userId}:${source}`;

export function loadDraft(userId: string, source: string): StoredDraft | undefined {
  const key = keyOf(userId, source);
  try {
    return unstored.get(key) ?? JSON.parse(localStorage.getItem(key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function dropDraft(userId: string, source: string): void {
  unstored.delete(keyOf(userId, source));
  try {
    localStorage.removeItem(keyOf(userId, source));
  } catch {
    // Storage is turned off, so it holds nothing.
  }
}

/** False if it won't survive a reload. */
export function storeDraft(userId: string, draft: Omit<StoredDraft, 'editedAt'>): boolean {
  const [key, stored] = [
    keyOf(userId, draft.source),
    { ...draft, editedAt: new Date().toISOString() },
  ];
  try {
    localStorage.setItem(key, JSON.stringify(stored));
    unstored.delete(key);
    return true;
  } catch {
    unstored.set(key, stored);
    return false;
  }
}

/** After `saved` has gone to the library. Whatever was typed since stays a draft, of the library's entry. */
export function rebaseDraft(
  userId: string,
  source: string,
  saved: Content,
  entry: Pick<StoredDraft, 'source' | 'version'>,
): void {
  const draft = loadDraft(userId, source);
  dropDraft(userId, source);
  if (draft && JSON.stringify(draft.content) !== JSON.stringify(saved))
    storeDraft(userId, { ...draft, ...entry });
}

export const isStored = (userId: string, source: string): boolean =>
  !unstored.has(keyOf(userId, source));

/** Newest first. */
export function listDrafts(userId: string): StoredDraft[] {
  const keys = new Set(unstored.keys());
  try {
    for (const key of Object.keys(localStorage)) keys.add(key);
  } catch {
    // As in dropDraft.
  }
  return [...keys]
    .filter((key) => key.startsWith(keyOf(userId)))
    .flatMap((key) => loadDraft(userId, key.slice(keyOf(userId).length)) ?? [])
    .sort((a, b) => b.editedAt.localeCompare(a.editedAt));
}

/** The address of a draft of its own; without content, a blank one. */
export function newDraft(userId: string, start?: Pick<StoredDraft, 'title' | 'content'>): string {
  const source = `draft=${randomId().slice(0, 12)}`;
  if (start) storeDraft(userId, { source, ...start });
  return `/new?${source}`;
}

// What has happened lately, and how much of it I have seen. It lives above the tabs, which come and go.
import { createContext, useContext, useEffect, type ReactNode } from 'react';
import { hasWords } from '@/lib/negotiation/rules/entry-kinds';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { NewRound } from './new-round';
import { type Entries, useEntries } from './use-entries';
import { useInSight } from './use-in-sight';
import { useKept } from './use-kept';
import { type LastLook, useLastLook } from './use-last-look';
import { type SeenRound, useSeenRound } from './use-seen-round';

interface Unread {
  /** Newest first. */
  entries: ShownEntry[];
  markRead(): void;
}

interface Draft {
  text: string;
  setText(text: string): void;
}

interface News {
  recent: Entries;
  lastLook: LastLook;
  seenRound: SeenRound;
  /** The others' words. */
  unread: Unread;
  draft: Draft;
  /** For the element that says what changed. While that is out of sight, a floating line tells of a new round. */
  changesRef(element: Element | null): void;
}

const NewsContext = createContext<News | null>(null);

export function useNews(): News {
  return useContext(NewsContext)!;
}

/** A message that is refused or dropped comes back, ahead of whatever I have written since. */
function useDraft(): Draft {
  const { refusal, me } = useRoom();
  const [text, setText] = useKept(`message:${me?.id ?? ''}`, '');
  useEffect(() => {
    const command = refusal?.command;
    if (command?.type === 'message') setText((newer) => `${command.text} ${newer}`.trim());
  }, [refusal, setText]);
  return { text, setText };
}

function useUnreadWords(recent: ShownEntry[], { atArrival, missed }: LastLook): Unread {
  const { seq, you } = useRoom().view;
  const [readUpTo, setReadUpTo] = useKept<number | null>('words-read', null);
  if (readUpTo === null && atArrival) setReadUpTo(atArrival.seq);
  const oldest = recent.at(-1)?.seq ?? Infinity;
  const known = [...recent, ...missed.filter((entry) => entry.seq < oldest).reverse()];
  const entries = known.filter(
    (entry) => entry.seq > (readUpTo ?? seq) && entry.actor.id !== you.id && hasWords(entry),
  );
  return { entries, markRead: () => setReadUpTo(seq) };
}

export function NewsProvider({ children }: { children: ReactNode }): ReactNode {
  const recent = useEntries();
  const lastLook = useLastLook();
  const seenRound = useSeenRound(lastLook.atArrival?.round);
  const [changesInSight, changesRef] = useInSight();
  const { status } = useRoom().view;
  const news: News = {
    recent,
    lastLook,
    seenRound,
    changesRef,
    unread: useUnreadWords(recent.entries, lastLook),
    draft: useDraft(),
  };
  return (
    <NewsContext value={news}>
      {children}
      {seenRound.isNew && !changesInSight && status === 'open' && (
        <NewRound since={seenRound.since} recent={recent} />
      )}
    </NewsContext>
  );
}

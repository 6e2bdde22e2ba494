import { MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { actorOf, wordsOf } from '@/lib/display/describe-entry';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useNavigation } from '../navigation';
import { useNews } from './news-context';

export function NewestWords({ entry }: { entry: ShownEntry }): ReactNode {
  return (
    <>
      <span className="font-medium">{actorOf(entry, useRoom())}:</span> {wordsOf(entry)}
    </>
  );
}

/** For a narrow screen, where the tabs are far down. An announcement and an amendment have notices of their own. */
export function UnreadMessage(): ReactNode {
  const { showTab } = useNavigation();
  const entry = useNews().unread.entries.find(
    ({ type }) => type !== 'announcement' && type !== 'amended',
  );
  if (!entry) return null;
  function read(): void {
    showTab('messages');
    requestAnimationFrame(() => {
      const panel = document.querySelector<HTMLElement>('[role=tabpanel][data-state=active]');
      panel?.focus({ preventScroll: true });
      panel?.parentElement?.scrollIntoView();
    });
  }
  return (
    <button
      type="button"
      onClick={read}
      className="flex min-h-9 w-full min-w-0 items-center gap-2 rounded-lg border bg-surface px-3 text-left text-[13px] hover:bg-sunken"
    >
      <MessageSquare aria-hidden className="size-4 shrink-0 text-accent" />
      <span className="truncate">
        <NewestWords entry={entry} />
      </span>
    </button>
  );
}

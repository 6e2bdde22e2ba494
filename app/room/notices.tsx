import { Megaphone, MessageSquare, WifiOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { tabStore } from '@/app/client/tab-store';
import { Button } from '@/app/ui/button';
import { Notice } from '@/app/ui/feedback';
import { plural } from '@/app/ui/format';
import type { HistoryEntry } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { actorOf, effectOf, sentenceOf, wordsOf } from './history/describe';
import { nextStep } from './next-step';

/** Trouble with the connection or a command. It floats, so that it is seen wherever I have scrolled to. */
export function Trouble(): ReactNode {
  const { connected, outbox, refusal, live } = useRoom();
  const waiting =
    outbox.length > 0
      ? `${plural(outbox.length, 'change')} will be sent when it is back, so keep this tab open.`
      : 'What you send meanwhile will be delivered then.';
  return (
    <div className="pointer-events-none fixed inset-x-3 top-2 z-30 mx-auto max-w-xl space-y-2">
      <div role="status">
        {!connected && (
          <Notice
            tone="warn"
            icon={<WifiOff aria-hidden />}
            title="Offline. Reconnecting…"
            className="border border-warn shadow-float"
          >
            {waiting}
          </Notice>
        )}
      </div>
      {refusal && (
        <Notice
          tone="bad"
          title="That didn’t go through."
          className="pointer-events-auto border border-bad shadow-float"
          actions={
            <Button size="sm" onClick={live.dismissRefusal}>
              Dismiss
            </Button>
          }
        >
          {refusal.error.message}
        </Notice>
      )}
    </div>
  );
}

export function NextStepNotice(): ReactNode {
  const { tone, title, detail } = nextStep(useRoom());
  return (
    <div role="status" aria-label="Next step">
      <Notice tone={tone} title={title}>
        {detail}
      </Notice>
    </div>
  );
}

/** The newest of some entries, until I dismiss it. */
function useUnread(kind: string, entries: HistoryEntry[]): [HistoryEntry | undefined, () => void] {
  const store = tabStore<number>(`${kind}:${useRoom().view.negotiationId}`);
  const [readUpTo, setReadUpTo] = useState(() => store.load() ?? -1);
  const unread = entries.find(({ seq }) => seq > readUpTo);
  function dismiss(): void {
    store.save(unread!.seq);
    setReadUpTo(unread!.seq);
  }
  return [unread, dismiss];
}

export function Announcement({ history }: { history: HistoryEntry[] }): ReactNode {
  const { you } = useRoom().view;
  const [entry, dismiss] = useUnread(
    'announcement',
    history.filter(({ type }) => type === 'announcement' && !you.facilitator),
  );
  if (!entry) return null;
  return (
    <Notice
      tone="warn"
      icon={<Megaphone aria-hidden />}
      title={`${entry.actor.name} announces:`}
      actions={
        <Button size="sm" onClick={dismiss}>
          Dismiss
        </Button>
      }
    >
      {wordsOf(entry)}
    </Notice>
  );
}

/** The timeline is below the fold, so another's words are also shown up here until I have read or answered them. */
export function LatestWords({ history, onRead }: { history: HistoryEntry[]; onRead: () => void }): ReactNode {
  const room = useRoom();
  const spoken = history.filter((entry) => entry.type !== 'announcement' && wordsOf(entry)).slice(0, 1);
  const [entry, dismiss] = useUnread(
    'words',
    spoken.filter(({ actor }) => actor.id !== room.view.you.id),
  );
  if (!entry) return null;
  function read(): void {
    dismiss();
    onRead();
  }
  return (
    <button
      type="button"
      onClick={read}
      className="flex min-h-9 min-w-0 items-center gap-2 rounded-lg border bg-surface px-3 text-left text-[13px] hover:bg-sunken lg:max-w-md"
    >
      <MessageSquare aria-hidden className="size-4 shrink-0 text-accent" />
      <span className="truncate">
        <span className="font-medium">{actorOf(entry, room)}:</span> {wordsOf(entry)}
      </span>
    </button>
  );
}

/** Reads each update aloud to those who use a screen reader. */
export function Announcer(): ReactNode {
  const room = useRoom();
  const { latest } = room.view;
  const [arrivedAt] = useState(latest.seq);
  return (
    <p role="log" aria-label="Updates" className="sr-only">
      {latest.seq !== arrivedAt && (
        <span key={latest.seq}>
          {sentenceOf(latest, room)} {'round' in latest && effectOf(latest.round, room)}
        </span>
      )}
    </p>
  );
}

import { SendHorizontal } from 'lucide-react';
import type { ReactNode, SubmitEvent } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Spinner } from '@/app/_shared/ui/feedback';
import { Input } from '@/app/_shared/ui/field';
import { isolated } from '@/lib/common/bidi';
import { LIMITS } from '@/lib/common/limits';
import { useRoom } from '../context';
import { EntryRow } from './entry-row';
import { NewCount, useMarks } from './marks';
import { MissingEntries } from './missing-entries';
import { useNews } from './news-context';
import { NewestWords } from './unread-message';
import { useEntries } from './use-entries';

/** Where there is room, it has the start of the newest unread message. */
export function MessagesLabel(): ReactNode {
  const { entries } = useNews().unread;
  return (
    <>
      Messages <NewCount count={entries.length} />
      {entries.length > 0 && (
        <span
          aria-hidden
          className="max-w-md truncate text-[13px] font-normal text-ink max-lg:hidden"
        >
          <NewestWords entry={entries[0]} />
        </span>
      )}
    </>
  );
}

function Composer(): ReactNode {
  const { live } = useRoom();
  const { text, setText } = useNews().draft;
  function send(event: SubmitEvent): void {
    event.preventDefault();
    void live.send({ type: 'message', text: text.trim() });
    setText('');
  }
  return (
    <form onSubmit={send} className="mb-2 flex gap-2">
      <Input
        aria-label="Message"
        placeholder="Write to everyone in the room"
        autoComplete="off"
        maxLength={LIMITS.messageLength}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Button type="submit" aria-label="Send message" disabled={text.trim() === ''}>
        <SendHorizontal aria-hidden /> <span className="max-sm:hidden">Send</span>
      </Button>
    </form>
  );
}

/** The conversation: messages, announcements, and the reasons given for asks and offers. */
export function MessagesTab(): ReactNode {
  const { view, outbox } = useRoom();
  const { unread } = useNews();
  const words = useEntries('words');
  const { entries, next, loading, error, more } = words;
  const [marked, ref] = useMarks(
    unread.entries.map(({ seq }) => seq),
    unread.markRead,
  );
  const queued = outbox.filter((command) => command.type === 'message').reverse();
  const isEmpty = entries.length + queued.length === 0 && !error;
  return (
    <div className="max-w-3xl">
      {view.status === 'open' && <Composer />}
      <MissingEntries {...words} />
      <ol ref={ref} aria-label="Conversation">
        {queued.map(({ commandId, text }) => (
          <li key={commandId} className="py-2">
            <Spinner>Waiting to be sent: {isolated(text)}</Spinner>
          </li>
        ))}
        {entries.map((entry) => (
          <EntryRow key={entry.seq} entry={entry} isNew={marked.has(entry.seq)} />
        ))}
      </ol>
      {isEmpty &&
        (loading ? <Spinner /> : <p className="text-muted">Nobody has written anything.</p>)}
      {next !== null && (
        <Button size="sm" className="mt-2" onClick={more}>
          Show older
        </Button>
      )}
    </div>
  );
}

import { SendHorizontal } from 'lucide-react';
import { useEffect, useState, type ReactNode, type SubmitEvent } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { Button } from '@/app/_shared/ui/button';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { useRoom } from '../context';
import { ExportMenu } from '../proposals/agreement';
import { TimelineEntry } from './timeline-entry';
import { PAGE_LENGTH, type HistoryPage } from './use-history';

/** Until I ask for more, or start to write. */
const ENTRIES_ON_PHONE = 1;

export interface MessageDraft {
  text: string;
  setText: (text: string) => void;
}

/** Lives above the tabs, so that a half-written message survives a look at the charts. A refused one comes back. */
export function useMessageDraft(): MessageDraft {
  const { refusal } = useRoom();
  const [text, setText] = useState('');
  useEffect(() => {
    const command = refusal?.command;
    if (command?.type === 'message') setText((newer) => newer || command.text);
  }, [refusal]);
  return { text, setText };
}

function Composer({ text, setText }: MessageDraft): ReactNode {
  const { live } = useRoom();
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

interface TimelineProps {
  recent: HistoryPage & { error?: string };
  message: MessageDraft;
  onOpen: (round: number) => void;
}

export function Timeline({ recent, message, onOpen }: TimelineProps): ReactNode {
  const { view, me, path, outbox } = useRoom();
  /** The `before` of each older page that I have turned to. */
  const [cursors, setCursors] = useState<number[]>([]);
  const older = useApi<HistoryPage>(
    cursors.length > 0 ? `${path}/history?before=${cursors.at(-1)}&limit=${PAGE_LENGTH}` : null,
  );
  const { entries, next } = (cursors.length > 0 && older.data) || recent;
  const error = cursors.length > 0 ? older.error : recent.error;
  const [unfolded, setUnfolded] = useState(false);
  if (!unfolded && message.text !== '') setUnfolded(true);
  const folded = useNarrowerThan('sm') && !unfolded && entries.length > ENTRIES_ON_PHONE;
  const rounds = new Map(
    entries.flatMap((entry) => ('round' in entry ? [[entry.round.number, entry.round]] : [])),
  );

  return (
    <div>
      {view.status === 'open' && (me || view.you.facilitator) && <Composer {...message} />}
      {error && <Notice tone="warn">Part of the timeline is missing. {error}</Notice>}
      <ol aria-label="Timeline" className="divide-y">
        {outbox.map(
          (command) =>
            command.type === 'message' && (
              <li key={command.commandId} className="py-2.5">
                <Spinner>Waiting to be sent: {command.text}</Spinner>
              </li>
            ),
        )}
        {(folded ? entries.slice(0, ENTRIES_ON_PHONE) : entries).map((entry) => (
          <TimelineEntry
            key={entry.seq}
            entry={entry}
            previous={'round' in entry ? rounds.get(entry.round.number - 1) : undefined}
            onOpen={onOpen}
          />
        ))}
      </ol>
      <div className="flex flex-wrap gap-2 border-t pt-3">
        {cursors.length > 0 && (
          <Button size="sm" onClick={() => setCursors(cursors.slice(0, -1))}>
            Newer
          </Button>
        )}
        {folded && (
          <Button size="sm" onClick={() => setUnfolded(true)}>
            Show more
          </Button>
        )}
        {!folded && next !== null && (
          <Button size="sm" busy={older.loading} onClick={() => setCursors([...cursors, next])}>
            Older
          </Button>
        )}
        {cursors.length > 1 && (
          <Button size="sm" variant="ghost" onClick={() => setCursors([])}>
            Back to the newest
          </Button>
        )}
        {view.status === 'open' && (
          <span className="ml-auto">
            <ExportMenu compact />
          </span>
        )}
      </div>
    </div>
  );
}

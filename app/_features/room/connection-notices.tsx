import { WifiOff } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import type { DisplayParty } from '@/lib/display/display-model';
import { isForASeat } from '@/lib/negotiation/command-seats';
import type { Command, View } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { queuedText } from './queued-text';

/** These notices are for all my seats, so where I have several they say which. */
function forWhom(command: Command, { you }: View, parties: DisplayParty[]): string {
  const party = you.seats && isForASeat(command) && parties.find(({ id }) => id === command.seat);
  return party ? `, for ${party.name}` : '';
}

function Queue(): ReactNode {
  const { view, parties, live } = useRoom();
  const { outbox } = live.liveState;
  if (outbox.length === 0) return null;
  function drop({ detail: clicks, currentTarget }: MouseEvent, commandId: string): void {
    // The second half of a double click would land on the next in line.
    if (clicks > 1) return;
    currentTarget.closest<HTMLElement>('[role=status]')!.focus();
    live.drop(commandId);
  }
  return (
    <ul
      aria-label="Waiting to be sent"
      className="pointer-events-auto mt-1 max-h-40 overflow-y-auto text-[13px]"
    >
      {outbox.map((command) => {
        const text = `${queuedText(command, parties)}${forWhom(command, view, parties)}`;
        return (
          <li key={command.commandId} className="flex items-center gap-3">
            <span className="min-w-0">{text}</span>
            <button
              type="button"
              aria-label={`Drop: ${text}`}
              className="link min-h-6 shrink-0 -outline-offset-2"
              onClick={(event) => drop(event, command.commandId)}
            >
              Drop
            </button>
          </li>
        );
      })}
    </ul>
  );
}

/** Trouble with the connection or a command. It floats, so that it is seen wherever I have scrolled to. */
export function ConnectionNotices(): ReactNode {
  const { view, connected, retrying, parties, live } = useRoom();
  const { outbox, refusal } = live.liveState;
  const waiting =
    outbox.length > 0
      ? `${formatCount(outbox.length, 'change')} will be sent when it is back, so keep this tab open.`
      : 'What you send meanwhile will be delivered then.';
  return (
    <div className="pointer-events-none fixed inset-x-3 top-2 z-30 mx-auto max-w-xl space-y-2">
      <div role="status" tabIndex={-1} className="space-y-2 outline-none">
        {!connected && (
          <Notice
            tone="warn"
            icon={<WifiOff aria-hidden />}
            title="Offline. Reconnecting…"
            className="border border-warn shadow-float"
          >
            {waiting}
            <Queue />
          </Notice>
        )}
        {connected && retrying && (
          <Notice
            tone="warn"
            title="Not confirmed yet."
            className="border border-warn shadow-float"
          >
            Parley is busy or having trouble. This tab keeps trying, so leave it open.
            <Queue />
          </Notice>
        )}
        {refusal?.dropped && (
          <Notice
            tone="neutral"
            title="Dropped."
            className="pointer-events-auto border shadow-float"
            onDismiss={live.dismissRefusal}
          >
            {queuedText(refusal.command, parties)}. {refusal.error.message}
          </Notice>
        )}
      </div>
      {refusal && !refusal.dropped && (
        <Notice
          tone="bad"
          title={`That didn’t go through${forWhom(refusal.command, view, parties)}.`}
          className="pointer-events-auto border border-bad shadow-float"
          onDismiss={live.dismissRefusal}
        >
          {refusal.error.message}
        </Notice>
      )}
    </div>
  );
}

import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { newsLines } from '@/lib/display/news';
import { gistOf, topicOf } from '@/lib/display/news-kinds';
import type { ShownEntry } from '@/lib/negotiation/types';
import { type RoomState, useRoom } from './context';
import type { LastLook } from './use-last-look';

const LENGTH = { lines: 2, characters: 160 };

/** Who came and went is in the seats. It is a reason to interrupt only those whom it concerns, or beside other news. */
export function missedLines(room: RoomState, missed: ShownEntry[]): string[] {
  const isNews = missed.some((entry) => topicOf(entry) !== 'people') || gistOf(room.view, missed);
  return isNews ? newsLines(room.view, room, missed, LENGTH) : [];
}

/** The conclusion says how it ended, so this adds only what was said, and what has happened since. */
export function SinceLastLookAtTheEnd({ lastLook }: { lastLook: LastLook }): ReactNode {
  const room = useRoom();
  const end = room.view.ended ?? room.view.latest;
  const lines = missedLines(
    room,
    lastLook.missed.filter((entry) => entry.seq > end.seq || topicOf(entry) === 'messages'),
  );
  return lines.length > 0 && <SinceLastLook lines={lines} onDismiss={lastLook.dismiss} />;
}

export function SinceLastLook({
  lines,
  onDismiss,
}: {
  lines: string[];
  onDismiss: () => void;
}): ReactNode {
  return (
    <div role="region" aria-label="Since you last looked">
      <Notice
        tone="neutral"
        icon={<History aria-hidden />}
        title="Since you last looked"
        onDismiss={onDismiss}
      >
        <ul className="text-[13px]">
          {lines.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      </Notice>
    </div>
  );
}

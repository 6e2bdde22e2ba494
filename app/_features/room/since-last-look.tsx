import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { newsLines } from '@/lib/display/news';
import type { HistoryEntry } from '@/lib/negotiation/types';
import type { RoomState } from './context';

const LENGTH = { lines: 2, characters: 160 };

/** Who came and went is in the seats, and a reason to interrupt only beside other news. */
export function missedLines(room: RoomState, missed: HistoryEntry[]): string[] {
  const isNews = missed.some(
    (entry) => 'round' in entry || entry.type === 'message' || entry.type === 'handed-over',
  );
  return isNews ? newsLines(room.view, room, missed, LENGTH) : [];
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

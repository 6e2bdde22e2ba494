import { Megaphone } from 'lucide-react';
import type { ReactNode } from 'react';
import { wordsOf } from '@/lib/display/describe-entry';
import type { ShownEntry, View } from '@/lib/negotiation/types';
import { useUnread } from '../client/use-unread';
import { Notice } from '../ui/feedback';

/** A notice of the facilitator's latest, until I dismiss it, and otherwise null. */
export function useAnnouncement(view: View, history: ShownEntry[]): ReactNode {
  const [entry, dismiss] = useUnread(
    'announcement',
    view.negotiationId,
    history.filter(({ type }) => type === 'announcement' && !view.you.facilitator),
  );
  if (!entry) return null;
  return (
    <Notice
      tone="warn"
      icon={<Megaphone aria-hidden />}
      title={`${entry.actor.name} announces:`}
      onDismiss={dismiss}
    >
      {wordsOf(entry)}
    </Notice>
  );
}

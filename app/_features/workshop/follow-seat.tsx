'use client';
import { useEffect, type ReactNode } from 'react';
import { useLiveNegotiation } from '@/app/_shared/client/use-live-negotiation';
import { TableNews } from '@/app/_shared/facilitator/seat-news';

/** Keeps a phone that is on its table's report in touch with the workshop. */
export function FollowSeat({ negotiationId }: { negotiationId: string }): ReactNode {
  const { view, ending, laterSeat = null } = useLiveNegotiation(negotiationId).liveState ?? {};
  // The room explains any other ending.
  const onward = ending && `/n/${ending.why === 'moved' ? ending.to : negotiationId}`;
  useEffect(() => void (onward && location.replace(onward)), [onward]);
  if (!view) return null;
  return (
    <aside
      aria-label="From the workshop"
      aria-live="polite"
      className="sticky top-0 z-20 mx-auto max-w-[210mm] space-y-2 p-2 empty:hidden print:hidden"
    >
      <TableNews view={view} laterSeat={laterSeat} />
    </aside>
  );
}

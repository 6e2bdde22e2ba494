// What a workshop's facilitator has done with my seat, for every page that a phone may be on.
import { Armchair } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ShownEntry, View } from '@/lib/negotiation/types';
import type { LiveState } from '../client/live-negotiation';
import { useApi } from '../client/use-api';
import { arrivalAt } from '../client/use-live-negotiation';
import { ButtonLink } from '../ui/button';
import { Notice } from '../ui/feedback';
import { useAnnouncement } from './announcement';
import { expanded } from '@/lib/problem/expanded';

export function lostChanges(count: number): string {
  if (count === 0) return '';
  return `Your old table never got the ${count === 1 ? 'change' : `${count} changes`} that you sent while offline.`;
}

function JustArrived({
  view: { negotiationId, workshop, problem, you },
}: {
  view: View;
}): ReactNode {
  const store = arrivalAt(negotiationId);
  const [arrival, setArrival] = useState(() => store.load());
  const role = expanded(problem).parties.find(({ id }) => id === you.seat);
  if (!arrival || !workshop || !role) return null;
  function dismiss(): void {
    store.save(null);
    setArrival(null);
  }
  return (
    <Notice
      tone={arrival.unsent > 0 ? 'warn' : 'info'}
      icon={<Armchair aria-hidden />}
      title={arrival.earlierId ? 'A new game has begun.' : 'You have a new seat.'}
      onDismiss={dismiss}
    >
      You are at table {workshop.table}, as {role.name ?? role.id}. {lostChanges(arrival.unsent)}{' '}
      {arrival.earlierId && (
        <a className="link" href={`/n/${arrival.earlierId}`}>
          Look back at the last game
        </a>
      )}
    </Notice>
  );
}

export function SeatNews({
  view,
  laterSeat,
}: Pick<LiveState, 'laterSeat'> & { view: View }): ReactNode {
  if (!laterSeat) return <JustArrived view={view} />;
  const { negotiationId, workshop } = laterSeat;
  const go = (
    <ButtonLink size="sm" variant="primary" href={`/n/${negotiationId}`}>
      Go to your table
    </ButtonLink>
  );
  return (
    <Notice icon={<Armchair aria-hidden />} title="This is an earlier game." actions={go}>
      Your seat is now at table {workshop.table} of {workshop.title}.
    </Notice>
  );
}

/** With the latest announcement, for a page that has no history of its own. */
export function TableNews(props: Pick<LiveState, 'laterSeat'> & { view: View }): ReactNode {
  const { negotiationId, seq } = props.view;
  const { data } = useApi<{ entries: ShownEntry[] }>(
    `/api/negotiations/${negotiationId}/history?limit=20`,
    { version: seq },
  );
  const announcement = useAnnouncement(props.view, data?.entries ?? []);
  return (
    <>
      <SeatNews {...props} />
      {announcement}
    </>
  );
}

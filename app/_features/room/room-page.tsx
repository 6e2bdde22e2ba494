'use client';
import { useEffect, useState, type ReactNode } from 'react';
import {
  LiveNegotiation,
  type Ending,
  type LiveState,
} from '@/app/_shared/client/live-negotiation';
import { openSocket } from '@/app/_shared/client/socket';
import { tabStore } from '@/app/_shared/client/tab-store';
import { ButtonLink } from '@/app/_shared/ui/button';
import { DeadEnd } from '@/app/_shared/ui/dead-end';
import { Spinner } from '@/app/_shared/ui/feedback';
import { RoomProvider } from './context';
import { NotAMember } from './not-a-member';
import { Room } from './room';

interface RoomPageProps {
  negotiationId: string;
  personId: string;
  guest: boolean;
}

function useLiveNegotiation({
  negotiationId,
  personId,
}: RoomPageProps): Partial<{ live: LiveNegotiation; liveState: LiveState }> {
  const [current, setCurrent] = useState({});
  useEffect(() => {
    const live = new LiveNegotiation(openSocket(), negotiationId, {
      store: tabStore(`outbox:${personId}:${negotiationId}`),
    });
    const unsubscribe = live.subscribe(() => setCurrent({ live, liveState: live.liveState }));
    return () => {
      unsubscribe();
      live.close();
    };
  }, [negotiationId, personId]);
  return current;
}

function Connecting(): ReactNode {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), 6000);
    return () => clearTimeout(timer);
  }, []);
  return (
    <div className="grid min-h-[70dvh] place-items-center px-6">
      <Spinner>
        {slow
          ? 'Still trying to connect. Your network must allow WebSockets.'
          : 'Opening the room…'}
      </Spinner>
    </div>
  );
}

/** A workshop's guest has no password or invitation: the join page finds their seat, or gives them one. */
function onwardPage(ending: Ending, { negotiationId, guest }: RoomPageProps): string | null {
  if (ending.why === 'moved') return `/n/${ending.to}`;
  if (guest) return ending.why === 'removed' ? null : '/join';
  return ending.why === 'signed-out'
    ? `/sign-in?next=${encodeURIComponent(`/n/${negotiationId}`)}`
    : null;
}

function Ended({ ending, ...props }: RoomPageProps & { ending: Ending }): ReactNode {
  const onward = onwardPage(ending, props);
  useEffect(() => void (onward && location.replace(onward)), [onward]);

  if (onward) return <Connecting />;
  if (props.guest) {
    const findSeat = (
      <ButtonLink variant="primary" href="/join">
        Find my seat
      </ButtonLink>
    );
    return (
      <DeadEnd title="You are no longer at this table" action={findSeat}>
        The facilitator may have moved you to another.
      </DeadEnd>
    );
  }
  return <NotAMember negotiationId={props.negotiationId} wasOne={ending.why === 'removed'} />;
}

export function RoomPage(props: RoomPageProps): ReactNode {
  const { live, liveState } = useLiveNegotiation(props);
  if (!live || !liveState?.view || liveState.ending) {
    return (
      <main>
        {liveState?.ending ? <Ended ending={liveState.ending} {...props} /> : <Connecting />}
      </main>
    );
  }
  // A new seat changes what I may see and do, so the room starts afresh.
  return (
    <RoomProvider
      key={liveState.view.you.seat}
      live={live}
      liveState={liveState}
      view={liveState.view}
    >
      <Room />
    </RoomProvider>
  );
}

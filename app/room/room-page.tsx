'use client';
import { useEffect, useState, type ReactNode } from 'react';
import { LiveNegotiation, type Ending, type Snapshot } from '@/app/client/live-negotiation';
import { openSocket } from '@/app/client/socket';
import { tabStore } from '@/app/client/tab-store';
import { DeadEnd } from '@/app/ui/dead-end';
import { Spinner } from '@/app/ui/feedback';
import { RoomProvider } from './context';
import { Room } from './room';

interface RoomPageProps {
  negotiationId: string;
  personId: string;
}

function useLiveNegotiation({
  negotiationId,
  personId,
}: RoomPageProps): Partial<{ live: LiveNegotiation; snapshot: Snapshot }> {
  const [current, setCurrent] = useState({});
  useEffect(() => {
    const live = new LiveNegotiation(openSocket(), negotiationId, {
      store: tabStore(`outbox:${personId}:${negotiationId}`),
    });
    const unsubscribe = live.subscribe(() => setCurrent({ live, snapshot: live.snapshot }));
    return () => {
      unsubscribe();
      live.close();
    };
  }, [negotiationId, personId]);
  return current;
}

function Opening(): ReactNode {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), 6000);
    return () => clearTimeout(timer);
  }, []);
  return (
    <div className="grid min-h-[70dvh] place-items-center px-6">
      <Spinner>{slow ? 'Still trying to connect. Your network must allow WebSockets.' : 'Opening the room…'}</Spinner>
    </div>
  );
}

function Ended({ ending, negotiationId }: { ending: Ending; negotiationId: string }): ReactNode {
  useEffect(() => {
    if (ending.why === 'signed-out') location.replace(`/sign-in?next=${encodeURIComponent(`/n/${negotiationId}`)}`);
    if (ending.why === 'moved') location.replace(`/n/${ending.to}`);
  }, [ending, negotiationId]);

  switch (ending.why) {
    case 'signed-out':
      return <DeadEnd title="You have been signed out">Sign in to carry on.</DeadEnd>;
    case 'moved':
      return <DeadEnd title="You are moving to another table">The facilitator has given you a new seat.</DeadEnd>;
    case 'removed':
      return (
        <DeadEnd title="You are no longer in this negotiation">
          The facilitator has removed you. Ask them if you need to come back.
        </DeadEnd>
      );
    case 'not-found':
      return (
        <DeadEnd title="Negotiation not found">
          Only its members can open it. If you were invited, use your invitation link.
        </DeadEnd>
      );
  }
}

export function RoomPage(props: RoomPageProps): ReactNode {
  const { live, snapshot } = useLiveNegotiation(props);
  if (!live || !snapshot?.view || snapshot.ending) {
    return (
      <main>
        {snapshot?.ending ? <Ended ending={snapshot.ending} negotiationId={props.negotiationId} /> : <Opening />}
      </main>
    );
  }
  // A new seat changes what I may see and do, so the room starts afresh.
  return (
    <RoomProvider key={snapshot.view.you.seat} live={live} snapshot={snapshot} view={snapshot.view}>
      <Room />
    </RoomProvider>
  );
}

'use client';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import type { Ending, LiveOptions, LiveState } from '@/app/_shared/client/live-negotiation';
import { tabStore } from '@/app/_shared/client/tab-store';
import { useLiveNegotiation } from '@/app/_shared/client/use-live-negotiation';
import { lostChanges } from '@/app/_shared/facilitator/seat-news';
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

/** A link to an earlier game leads on to the present one, unless this tab has been there and come back to look. */
function liveOptions(negotiationId: string, personId: string): LiveOptions {
  tabStore<boolean>(`visited:${negotiationId}`).save(true);
  return {
    store: tabStore(`outbox:${personId}:${negotiationId}`),
    seatStore: tabStore(`seat:${personId}:${negotiationId}`),
    follows: (seat) => seat.open && !tabStore<boolean>(`visited:${seat.negotiationId}`).load(),
  };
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

/** A workshop's guest has no password or invitation: the join page gives them a seat. */
function onwardPage(ending: Ending, { negotiationId, guest }: RoomPageProps): string | null {
  if (ending.why === 'moved') return `/n/${ending.to}`;
  if (ending.why !== 'signed-out') return null;
  return guest ? '/join?signed-out' : `/sign-in?next=${encodeURIComponent(`/n/${negotiationId}`)}`;
}

function Ended({ liveState, ...props }: RoomPageProps & { liveState: LiveState }): ReactNode {
  const { view, outbox } = liveState;
  const ending = liveState.ending!;
  const onward = onwardPage(ending, props);
  useEffect(() => void (onward && location.replace(onward)), [onward]);

  if (onward) return <Connecting />;
  if (ending.why === 'damaged')
    return <DeadEnd title="This negotiation can’t be opened">{ending.message}</DeadEnd>;
  if (props.guest || view?.workshop) {
    const join = (
      <ButtonLink variant="primary" href="/join">
        Join again
      </ButtonLink>
    );
    return (
      <DeadEnd title="You are no longer at this table" action={join}>
        You have no seat at the moment. Ask the facilitator, or join again with the code on the
        screen. {lostChanges(outbox.length)}
      </DeadEnd>
    );
  }
  return <NotAMember negotiationId={props.negotiationId} wasOne={ending.why === 'removed'} />;
}

export function RoomPage(props: RoomPageProps): ReactNode {
  const { negotiationId, personId } = props;
  const options = useCallback(
    () => liveOptions(negotiationId, personId),
    [negotiationId, personId],
  );
  const { live, liveState } = useLiveNegotiation(negotiationId, options);
  if (!live || !liveState?.view || liveState.ending) {
    return (
      <main>{liveState?.ending ? <Ended liveState={liveState} {...props} /> : <Connecting />}</main>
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

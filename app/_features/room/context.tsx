import { createContext, useContext, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { LiveNegotiation, Snapshot } from '@/app/_shared/client/live-negotiation';
import type { View } from '@/lib/negotiation/types';
import { castOf, type Cast, type RoomParty } from '@/app/_shared/display/display-model';

export interface RoomState extends Snapshot, Cast {
  view: View;
  live: LiveNegotiation;
  /** The party that I speak for, if any. */
  me: RoomParty | undefined;
  /** The path of this negotiation in the HTTP API. */
  path: string;
  timeIsUp: boolean;
  /** Whether the server would take my bounds or my acceptance now. */
  canAct: boolean;
}

const RoomContext = createContext<RoomState | null>(null);

export function useRoom(): RoomState {
  return useContext(RoomContext)!;
}

/** Reads something off the server's clock each second, and renders again only when the reading changes. */
export function useDeadline<T>(deadline: string | null, clockOffsetMs: number, read: (secondsLeft: number) => T): T {
  const reading = (): T =>
    read(deadline ? Math.ceil((Date.parse(deadline) - Date.now() - clockOffsetMs) / 1000) : Infinity);
  const [, setLast] = useState(reading);
  useEffect(() => {
    if (!deadline) return;
    const timer = setInterval(() => setLast(reading()), 250);
    return () => clearInterval(timer);
  });
  return reading();
}

interface RoomProviderProps {
  live: LiveNegotiation;
  snapshot: Snapshot;
  view: View;
  children: ReactNode;
}

export function RoomProvider({ live, snapshot, view, children }: RoomProviderProps): ReactNode {
  const [cast] = useState(() => castOf(view.problem, view.analysis));
  const timeIsUp = useDeadline(view.deadline, snapshot.clockOffsetMs, (seconds) => seconds <= 0);
  const room = useMemo((): RoomState => {
    const me = cast.parties.find(({ id }) => id === view.you.seat);
    const canAct = me !== undefined && view.status === 'open' && !view.paused && !timeIsUp;
    return { ...snapshot, ...cast, view, live, me, path: `/api/negotiations/${view.negotiationId}`, timeIsUp, canAct };
  }, [cast, live, snapshot, view, timeIsUp]);
  return <RoomContext value={room}>{children}</RoomContext>;
}

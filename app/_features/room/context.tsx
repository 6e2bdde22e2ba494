import { createContext, useContext, useEffect, useMemo, useState, type ReactNode } from 'react';
import type { LiveNegotiation, LiveState } from '@/app/_shared/client/live-negotiation';
import type { View } from '@/lib/negotiation/types';
import { displayModelOf, type DisplayModel, type DisplayParty } from '@/app/_shared/display/display-model';

export interface RoomState extends LiveState, DisplayModel {
  view: View;
  live: LiveNegotiation;
  /** The party that I speak for, if any. */
  me: DisplayParty | undefined;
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
  liveState: LiveState;
  view: View;
  children: ReactNode;
}

export function RoomProvider({ live, liveState, view, children }: RoomProviderProps): ReactNode {
  const [display] = useState(() => displayModelOf(view.problem, view.analysis));
  const timeIsUp = useDeadline(view.deadline, liveState.clockOffsetMs, (seconds) => seconds <= 0);
  const room = useMemo((): RoomState => {
    const me = display.parties.find(({ id }) => id === view.you.seat);
    const canAct = me !== undefined && view.status === 'open' && !view.paused && !timeIsUp;
    return { ...liveState, ...display, view, live, me, path: `/api/negotiations/${view.negotiationId}`, timeIsUp, canAct };
  }, [display, live, liveState, view, timeIsUp]);
  return <RoomContext value={room}>{children}</RoomContext>;
}

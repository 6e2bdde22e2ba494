import { createContext, useContext, useMemo, useState, type ReactNode } from 'react';
import type { LiveNegotiation, LiveState } from '@/app/_shared/client/live-negotiation';
import { useDeadline } from '@/app/_shared/facilitator/use-deadline';
import type { View } from '@/lib/negotiation/types';
import {
  displayModelOf,
  type DisplayModel,
  type DisplayParty,
} from '@/app/_shared/display/display-model';
import { timeIsUp as hasPassed } from '@/lib/negotiation/deadline';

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

interface RoomProviderProps {
  live: LiveNegotiation;
  liveState: LiveState;
  view: View;
  children: ReactNode;
}

export function RoomProvider({ live, liveState, view, children }: RoomProviderProps): ReactNode {
  const [display] = useState(() => displayModelOf(view.problem, view.analysis));
  const timeIsUp = useDeadline(view.deadline, liveState.clockOffsetMs, hasPassed);
  const room = useMemo((): RoomState => {
    const me = display.parties.find(({ id }) => id === view.you.seat);
    const canAct = me !== undefined && view.status === 'open' && !view.paused && !timeIsUp;
    return {
      ...liveState,
      ...display,
      view,
      live,
      me,
      path: `/api/negotiations/${view.negotiationId}`,
      timeIsUp,
      canAct,
    };
  }, [display, live, liveState, view, timeIsUp]);
  return <RoomContext value={room}>{children}</RoomContext>;
}

import { createContext, useContext, useMemo, type ReactNode } from 'react';
import type { LiveNegotiation, LiveState } from '@/app/_shared/client/live-negotiation';
import { useDeadline } from '@/app/_shared/facilitator/use-deadline';
import type { ProblemVersion, View } from '@/lib/negotiation/types';
import {
  type DisplayModel,
  displayModelOf,
  type DisplayParty,
  type OpenGoal,
  ownGoals,
} from '@/lib/display/display-model';
import { timeIsUp as hasPassed } from '@/lib/negotiation/rules/deadline';
import { api } from '@/app/_shared/client/api';

export interface RoomState extends LiveState, DisplayModel {
  view: View;
  /** Of the problem in `view`. */
  version: number;
  live: LiveNegotiation;
  /** The party that I speak for, if any. */
  me: DisplayParty | undefined;
  myGoals: OpenGoal[];
  /** The path of this negotiation in the HTTP API. */
  path: string;
  timeIsUp: boolean;
  /** Whether the server would take my bounds or my acceptance now. */
  canAct: boolean;
  /** A version of the problem, with its whole analysis. Each is fetched once. */
  loadVersion(version: number): Promise<ProblemVersion>;
}

export const RoomContext = createContext<RoomState | null>(null);

export function useRoom(): RoomState {
  return useContext(RoomContext)!;
}

/** Each role is shown its own copy of a version, so an answer is kept for the role that asked. */
function versionLoader(path: string): (role: string) => RoomState['loadVersion'] {
  const asked = new Map<string, Promise<ProblemVersion>>();
  return (role) => (version) => {
    const key = `${version} ${role}`;
    const answer = asked.get(key) ?? api<ProblemVersion>(`${path}/versions/${version}`);
    asked.set(key, answer);
    answer.catch(() => asked.delete(key));
    return answer;
  };
}

interface RoomProviderProps {
  live: LiveNegotiation;
  liveState: LiveState;
  view: View;
  children: ReactNode;
}

export function RoomProvider({ live, liveState, view, children }: RoomProviderProps): ReactNode {
  const { problem, analysis } = view;
  const path = `/api/negotiations/${view.negotiationId}`;
  const display = useMemo(() => displayModelOf(problem, analysis), [problem, analysis]);
  const timeIsUp = useDeadline(view.deadline, liveState.clockOffsetMs, hasPassed);
  const { seat, facilitator } = view.you;
  const role = JSON.stringify([seat, facilitator]);
  const loaderFor = useMemo(() => versionLoader(path), [path]);
  const loadVersion = useMemo(() => loaderFor(role), [loaderFor, role]);
  const myGoals = useMemo(() => ownGoals(display, seat), [display, seat]);
  const room = useMemo((): RoomState => {
    const me = display.parties.find(({ id }) => id === seat);
    const canAct = me !== undefined && view.status === 'open' && !view.paused && !timeIsUp;
    return {
      ...liveState,
      ...display,
      view,
      version: view.round.version ?? 0,
      live,
      me,
      myGoals,
      path,
      timeIsUp,
      canAct,
      loadVersion,
    };
  }, [display, seat, myGoals, live, liveState, view, timeIsUp, path, loadVersion]);
  return <RoomContext value={room}>{children}</RoomContext>;
}

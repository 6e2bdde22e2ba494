import { createContext, useCallback, useContext, useMemo, type ReactNode } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import {
  isForOtherSeat,
  type LiveNegotiation,
  type LiveState,
} from '@/app/_shared/client/live-negotiation';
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

/** Its `outbox` and `refusal` leave out what is for my other seats. */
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
  /** The address of something below `path`, as my seat sees it. */
  pathTo(rest: string): string;
  timeIsUp: boolean;
  /** Whether the server would take my bounds or my acceptance now. */
  canAct: boolean;
  /** Whether I can start a plan of my own now. With no seat it stays private, so nothing stops it. */
  canTry: boolean;
  /** A version of the problem, with its whole analysis. Each is fetched once. */
  loadVersion(version: number): Promise<ProblemVersion>;
}

export const RoomContext = createContext<RoomState | null>(null);

export function useRoom(): RoomState {
  return useContext(RoomContext)!;
}

/** Each role is shown its own copy of a version, so an answer is kept for the role that asked. */
function versionLoader(pathTo: RoomState['pathTo']): (role: string) => RoomState['loadVersion'] {
  const asked = new Map<string, Promise<ProblemVersion>>();
  return (role) => (version) => {
    const key = `${version} ${role}`;
    const answer = asked.get(key) ?? api<ProblemVersion>(pathTo(`versions/${version}`));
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
  const { forSeat } = view;
  const pathTo = useCallback((rest: string) => asSeat(`${path}/${rest}`, forSeat), [path, forSeat]);
  const role = JSON.stringify([seat, facilitator]);
  const loaderFor = useMemo(() => versionLoader(pathTo), [pathTo]);
  const loadVersion = useMemo(() => loaderFor(role), [loaderFor, role]);
  const myGoals = useMemo(() => ownGoals(display, seat), [display, seat]);
  const outbox = useMemo(
    () => liveState.outbox.filter((command) => !isForOtherSeat(command, seat)),
    [liveState.outbox, seat],
  );
  const room = useMemo((): RoomState => {
    const me = display.parties.find(({ id }) => id === seat);
    const canAct = me !== undefined && view.status === 'open' && !view.paused && !timeIsUp;
    const { refusal } = liveState;
    return {
      ...liveState,
      outbox,
      refusal: refusal && !isForOtherSeat(refusal.command, seat) ? refusal : null,
      ...display,
      view,
      version: view.round.version ?? 0,
      live,
      me,
      myGoals,
      path,
      pathTo,
      timeIsUp,
      canAct,
      canTry: canAct || !me,
      loadVersion,
    };
  }, [display, seat, myGoals, live, liveState, view, outbox, timeIsUp, path, pathTo, loadVersion]);
  return <RoomContext value={room}>{children}</RoomContext>;
}

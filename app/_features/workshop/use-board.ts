import { useEffect, useRef, useState } from 'react';
import { api, errorMessage } from '@/app/_shared/client/api';
import { openSocket } from '@/app/_shared/client/socket';
import { isParleyError } from '@/lib/common/errors';
import type { Board } from '@/lib/workshop/types';

/** A table turns idle without any event. */
const REFRESH_MS = 15_000;

export interface LiveBoard {
  board?: Board;
  /** The server's clock minus this device's. */
  clockOffsetMs: number;
  error?: string;
  /** The connection is down, so the board may be behind. */
  offline: boolean;
}

/** Runs `work` one call at a time. Calls that come meanwhile share one more run, so a busy room can't starve it. */
function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | null = null;
  return () =>
    (waiting ??= running.then(() => {
      waiting = null;
      return (running = work());
    }));
}

export function useBoard(workshopId: string): LiveBoard & { refresh: () => Promise<void> } {
  const [state, setState] = useState<LiveBoard>({ clockOffsetMs: 0, offline: false });
  const refresh = useRef(async () => {});

  useEffect(() => {
    let mounted = true;
    const update = (change: Partial<LiveBoard>): void =>
      void (mounted && setState((last) => ({ ...last, ...change })));
    const load = coalesced(async () => {
      try {
        const board = await api<Board>(`/api/workshops/${workshopId}`, {
          signal: AbortSignal.timeout(REFRESH_MS),
        });
        update({
          board,
          clockOffsetMs: Date.parse(board.serverTime) - Date.now(),
          error: undefined,
        });
      } catch (error) {
        // The page sends a signed-out visitor to sign in, and back here.
        if (mounted && isParleyError(error) && error.code === 'unauthenticated') location.reload();
        update({ error: errorMessage(error) });
      }
    });
    refresh.current = load;

    const socket = openSocket();
    socket.on('connect', () => {
      update({ offline: false });
      socket.emit('watch-workshop', { workshopId }, load);
    });
    socket.on('disconnect', () => update({ offline: true }));
    socket.on('workshop-changed', load);
    const timer = setInterval(() => {
      // socket.io gives up by itself once the server has refused or dropped it.
      if (!socket.active) socket.connect();
      void load();
    }, REFRESH_MS);
    void load();
    return () => {
      mounted = false;
      clearInterval(timer);
      socket.close();
    };
  }, [workshopId]);

  return { ...state, refresh: () => refresh.current() };
}

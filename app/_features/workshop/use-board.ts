import { useEffect, useMemo, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { openSocket } from '@/app/_shared/client/socket';
import { isParleyError } from '@/lib/common/errors';
import type { Board } from '@/lib/workshop/types';
import { useApi } from '@/app/_shared/client/use-api';

/** A table turns idle without any event. */
const REFRESH_MS = 15_000;

export interface LiveBoard {
  board?: Board;
  /** The server's clock minus this device's. */
  clockOffsetMs: number;
  error?: string;
  /** The connection is down, so the board may be behind. */
  offline: boolean;
  refresh: () => Promise<void>;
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

async function readBoard(path: string): Promise<{ board: Board; clockOffsetMs: number }> {
  try {
    const board = await api<Board>(path, { signal: AbortSignal.timeout(REFRESH_MS) });
    return { board, clockOffsetMs: Date.parse(board.serverTime) - Date.now() };
  } catch (error) {
    // The page sends a signed-out visitor to sign in, and back here.
    if (isParleyError(error) && error.code === 'unauthenticated') location.reload();
    throw error;
  }
}

export function useBoard(workshopId: string): LiveBoard {
  const { data, error, reload } = useApi(`/api/workshops/${workshopId}`, { read: readBoard });
  // swr drops an answer once a newer request has begun.
  const refresh = useMemo(() => coalesced(reload), [reload]);
  const [offline, setOffline] = useState(false);

  useEffect(() => {
    const socket = openSocket();
    socket.on('connect', () => {
      setOffline(false);
      socket.emit('watch-workshop', { workshopId }, refresh);
    });
    socket.on('disconnect', () => setOffline(true));
    socket.on('workshop-changed', refresh);
    const timer = setInterval(() => {
      // socket.io gives up by itself once the server has refused or dropped it.
      if (!socket.active) socket.connect();
      void refresh();
    }, REFRESH_MS);
    return () => {
      clearInterval(timer);
      socket.off('disconnect').close();
    };
  }, [workshopId, refresh]);

  return { clockOffsetMs: 0, ...data, error, offline, refresh };
}

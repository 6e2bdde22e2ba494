// Tells the server how far I have looked, and fetches what I missed whenever I come back.
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { api } from '@/app/_shared/client/api';
import type { ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { inOrder } from '@/lib/common/bidi';

/** A burst of updates makes one report. */
const REPORT_MS = 2000;
/** After a shorter glance elsewhere, the room's other notices say enough. */
const AWAY_MS = 60_000;

export interface LastLook {
  /** Oldest first. */
  missed: ShownEntry[];
  dismiss(): void;
}

function useInSight(): boolean {
  return useSyncExternalStore(
    (changed) => {
      document.addEventListener('visibilitychange', changed);
      return () => document.removeEventListener('visibilitychange', changed);
    },
    () => document.visibilityState === 'visible',
  );
}

/** Only once what I missed has been fetched, since a report would erase it. */
function useReport(path: string, seq: number | null): void {
  const unreported = useRef<number>(null);
  const isLooking = seq !== null;
  useEffect(() => void (unreported.current = seq ?? unreported.current), [seq]);
  useEffect(() => {
    if (!isLooking) return;
    function report(): void {
      const seen = unreported.current;
      unreported.current = null;
      // One that is lost leaves a little unread, which does no harm.
      if (seen !== null)
        api(path, { method: 'PATCH', body: { seen }, keepalive: true }).catch(() => undefined);
    }
    report();
    const timer = setInterval(report, REPORT_MS);
    addEventListener('pagehide', report);
    return () => {
      clearInterval(timer);
      removeEventListener('pagehide', report);
      report();
    };
  }, [path, isLooking]);
}

/** The title counts what happens while the tab is out of sight. */
function useTitle(inSight: boolean): void {
  const { seq, problem } = useRoom().view;
  const [seen, setSeen] = useState(seq);
  if (inSight && seen !== seq) setSeen(seq);
  const title = `${seq > seen ? `(${seq - seen}) ` : ''}${problem.title} · Parley`;
  useEffect(() => void (document.title = inOrder(title)), [title]);
}

export function useLastLook(): LastLook {
  const { view, path, connected } = useRoom();
  const inSight = useInSight();
  const isLooking = inSight && connected && !view.workshop;
  const [missed, setMissed] = useState<ShownEntry[]>([]);
  const [caughtUp, setCaughtUp] = useState(false);
  const leftAt = useRef(0);

  useEffect(() => {
    if (!isLooking) return;
    const controller = new AbortController();
    const { signal } = controller;
    const wasAway = Date.now() - leftAt.current > AWAY_MS;
    const asking = wasAway
      ? api<{ entries: ShownEntry[] }>(`${path}/unseen`, { signal })
      : Promise.resolve({ entries: [] });
    asking
      .then(({ entries }) => entries.length > 0 && setMissed(entries))
      .catch(() => undefined)
      .finally(() => signal.aborted || setCaughtUp(true));
    return () => {
      controller.abort();
      setCaughtUp(false);
    };
  }, [isLooking, path]);
  useEffect(() => (caughtUp ? () => void (leftAt.current = Date.now()) : undefined), [caughtUp]);

  useReport(path, isLooking && caughtUp ? view.seq : null);
  useTitle(inSight);
  const hasActedSince =
    view.latest.actor.id === view.you.id && missed.length > 0 && view.seq > missed.at(-1)!.seq;
  if (hasActedSince) setMissed([]);
  return { missed, dismiss: () => setMissed([]) };
}

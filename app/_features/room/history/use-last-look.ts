// Tells the server how far I have looked, and fetches what I missed whenever I come back.
import { useEffect, useRef, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import type { ShownEntry, Unseen } from '@/lib/negotiation/types';
import { inOrder } from '@/lib/common/bidi';
import { useRoom } from '../context';
import { useTabInSight } from './use-in-sight';
import { useKept } from './use-kept';

/** A burst of updates makes one report. */
const REPORT_MS = 2000;
/** After a shorter glance elsewhere, the cards say enough. */
const AWAY_MS = 60_000;

export interface LastLook {
  /** How far I had looked before I opened the room. Undefined until that is known. */
  atArrival: Unseen['seen'] | undefined;
  /** What happened while I was last away, oldest first. */
  missed: ShownEntry[];
  /** The seq of each entry that I missed, until I have seen it in the history. */
  unseen: number[];
  markSeen(): void;
  /** The facilitator reminded me while I was away. */
  reminded: boolean;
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
  const { view, path, pathTo, connected } = useRoom();
  const inSight = useTabInSight();
  const isLooking = inSight && connected && !view.workshop;
  const [missed, setMissed] = useState<ShownEntry[]>([]);
  const [unseen, setUnseen] = useKept<number[]>('unseen', []);
  const [atOpening] = useState({ seq: view.seq, round: view.round.number });
  // The server keeps no bookmarks at a workshop, so there no message has been read yet.
  const [atArrival, setAtArrival] = useState(view.workshop ? { ...atOpening, seq: 0 } : undefined);
  const [caughtUp, setCaughtUp] = useState(false);
  const [reminded, setReminded] = useState(false);
  const leftAt = useRef(0);

  useEffect(() => {
    if (!isLooking) return;
    const controller = new AbortController();
    const { signal } = controller;
    const wasAway = Date.now() - leftAt.current > AWAY_MS;
    const nothing: Unseen = { entries: [], seen: atOpening };
    const asking = wasAway
      ? api<Unseen>(pathTo('unseen'), { signal }).catch(() => nothing)
      : Promise.resolve(nothing);
    void asking.then(({ entries, seen, reminded }) => {
      if (signal.aborted) return;
      if (reminded) setReminded(true);
      setAtArrival((first) => first ?? seen);
      setCaughtUp(true);
      if (entries.length === 0) return;
      setMissed(entries);
      setUnseen((earlier) => [...new Set([...earlier, ...entries.map(({ seq }) => seq)])]);
    });
    return () => {
      controller.abort();
      setCaughtUp(false);
    };
  }, [isLooking, pathTo, atOpening, setUnseen]);
  useEffect(() => (caughtUp ? () => void (leftAt.current = Date.now()) : undefined), [caughtUp]);

  useReport(path, isLooking && caughtUp ? view.seq : null);
  useTitle(inSight);
  return { atArrival, missed, unseen, reminded, markSeen: () => setUnseen([]) };
}

import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { updateText } from '@/lib/display/updates';
import { useRoom } from './context';
import { useNews } from './history/news-context';

/** Updates that follow each other this closely are read out as one. */
const QUIET_MS = 700;
const LONGEST_WAIT_MS = 5000;

/** Reads updates aloud to those who use a screen reader. */
export function Announcer(): ReactNode {
  const room = useRoom();
  const { seq } = room.view;
  const { entries, loading } = useNews().recent;
  const [told, setTold] = useState({ seq, text: '' });
  const waitingSince = useRef<number>(null);
  const tell = useEffectEvent(() => {
    waitingSince.current = null;
    const fresh = entries.filter((entry) => entry.seq > told.seq).reverse();
    setTold({ seq, text: updateText(room.view, room, fresh) });
  });

  useEffect(() => {
    if (seq === told.seq || loading) return;
    waitingSince.current ??= Date.now();
    const left = waitingSince.current + LONGEST_WAIT_MS - Date.now();
    const timer = setTimeout(tell, Math.min(QUIET_MS, left));
    return () => clearTimeout(timer);
  }, [seq, told.seq, loading]);

  return (
    <p role="log" aria-label="Updates" className="sr-only">
      <span key={told.seq}>{told.text}</span>
    </p>
  );
}

import { useState, type ReactNode } from 'react';
import { useRoom } from './context';
import { effectOf, sentenceOf } from '@/app/_shared/display/describe-entry';

/** Reads each update aloud to those who use a screen reader. */
export function Announcer(): ReactNode {
  const room = useRoom();
  const { latest } = room.view;
  const [arrivedAt] = useState(latest.seq);
  return (
    <p role="log" aria-label="Updates" className="sr-only">
      {latest.seq !== arrivedAt && (
        <span key={latest.seq}>
          {sentenceOf(latest, room)} {'round' in latest && effectOf(latest.round, room)}
        </span>
      )}
    </p>
  );
}

import { useState, type ReactNode } from 'react';
import { effectOf, sentenceOf } from '@/lib/display/describe-entry';
import { useRoom } from './context';

/** Reads each update aloud to those who use a screen reader. */
export function Announcer(): ReactNode {
  const room = useRoom();
  const { latest, round } = room.view;
  const [arrival] = useState({ seq: latest.seq, round: round.number });
  // The figures have a line of their own: after a spell offline, the latest entry may not be the round's.
  return (
    <p role="log" aria-label="Updates" className="sr-only">
      {latest.seq !== arrival.seq && <span key={latest.seq}>{sentenceOf(latest, room)} </span>}
      {round.number !== arrival.round && (
        <span key={`round ${round.number}`}>{effectOf(round, room, room.view.you.seat)}</span>
      )}
    </p>
  );
}

import type { ReactNode } from 'react';
import { demandRange, demandText, quantityOf } from '@/lib/display/demands';
import type { Demand } from '@/lib/problem/types';
import { useRoom } from '../context';

interface DemandChangesProps {
  added: Demand[];
  removed: Demand[];
}

/** For a way out. A demand to remove, and one to add on the same thing, read as one change. */
export function DemandChanges({ added, removed }: DemandChangesProps): ReactNode {
  const room = useRoom();
  const dropped = [...removed];
  const changes = added.map((to) => {
    const place = dropped.findIndex(({ on }) => on === to.on);
    return { to, from: place < 0 ? undefined : dropped.splice(place, 1)[0] };
  });
  return (
    <ul className="space-y-0.5 text-[13px] empty:hidden">
      {changes.map(({ to, from }, index) => (
        <li key={index}>
          {quantityOf(to.on, room).label}:{' '}
          <strong className="font-medium">{demandRange(to, room, from)}</strong>{' '}
          {from && <span className="text-muted">(instead of {demandRange(from, room, to)})</span>}
        </li>
      ))}
      {dropped.map((demand, index) => (
        <li key={`dropped ${index}`}>Drop: {demandText(demand, room)}</li>
      ))}
    </ul>
  );
}

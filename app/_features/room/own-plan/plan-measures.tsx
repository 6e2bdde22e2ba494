import type { ReactNode } from 'react';
import { measuresOf, measureText } from '@/lib/display/measures';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';

/** What the measures come to in a plan that is still being written. */
export function PlanMeasures({ point }: { point: Point }): ReactNode {
  const room = useRoom();
  const measures = measuresOf(room.view, room);
  if (measures.length === 0) return null;
  return (
    <ul aria-label="Measures" tabIndex={0} className="max-h-48 overflow-y-auto text-[13px]">
      {measures.map((measure) => (
        <li key={measure.name} className="flex justify-between gap-3 py-0.5">
          <span className="text-muted">{measure.label}</span>
          <span className="text-right tabular-nums">{measureText(measure, point)}</span>
        </li>
      ))}
    </ul>
  );
}

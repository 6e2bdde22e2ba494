import type { ReactNode } from 'react';
import { measuresOf, measureText, nearestMeasures } from '@/lib/display/measures';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { useDecisions } from '../plan-grids';
import { VariableSearch } from '@/app/_shared/display/variable-search';

/** What the measures come to in a plan that is still being written. Those with sets are among its grids, if it has any. */
export function PlanMeasures({ point }: { point: Point }): ReactNode {
  const room = useRoom();
  const hasGrids = useDecisions().grids.length > 0;
  const measures = measuresOf(room.view, room).filter(({ at }) => !at || !hasGrids);
  if (measures.length === 0) return null;
  return (
    <VariableSearch
      variables={[...new Set([...nearestMeasures(measures, room.me), ...measures])]}
      noun="measure"
    >
      {(page) => (
        <ul aria-label="Measures" tabIndex={0} className="max-h-48 overflow-y-auto text-[13px]">
          {page.map((measure) => (
            <li key={measure.name} className="flex justify-between gap-3 py-0.5">
              <span className="text-muted">{measure.label}</span>
              <span className="text-right tabular-nums">{measureText(measure, point)}</span>
            </li>
          ))}
        </ul>
      )}
    </VariableSearch>
  );
}

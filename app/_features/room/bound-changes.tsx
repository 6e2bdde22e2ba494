import { useState, type ReactNode } from 'react';
import type { BoundChange } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { describeBounds } from '@/lib/display/intervals';

const AT_FIRST = 4;

export function BoundChanges({
  changes,
  suggested,
}: {
  changes: BoundChange[];
  suggested?: boolean;
}): ReactNode {
  const { variable } = useRoom();
  const [all, setAll] = useState(false);
  return (
    <ul className="space-y-0.5 text-[13px]">
      {(all ? changes : changes.slice(0, AT_FIRST)).map(({ variable: name, from, to }) => {
        const decision = variable(name);
        return (
          <li key={name}>
            {decision.label}:{' '}
            <strong className="font-medium">{describeBounds(decision, to, from)}</strong>{' '}
            {from.some((limit) => limit !== null) && (
              <span className="text-muted">
                ({suggested ? 'instead of' : 'was'} {describeBounds(decision, from, to)})
              </span>
            )}
          </li>
        );
      })}
      {changes.length > AT_FIRST && (
        <li>
          <button type="button" className="link min-h-6" onClick={() => setAll(!all)}>
            {all ? 'Show fewer' : `Show all ${changes.length} changes`}
          </button>
        </li>
      )}
    </ul>
  );
}

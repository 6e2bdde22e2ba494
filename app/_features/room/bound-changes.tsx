import { useState, type ReactNode } from 'react';
import type { BoundChange } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { describeInterval } from '@/app/_shared/display/intervals';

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
        const { label, unit } = variable(name);
        return (
          <li key={name}>
            {label}: <strong className="font-medium">{describeInterval(to, unit, from)}</strong>{' '}
            {from.some((limit) => limit !== null) && (
              <span className="text-muted">
                ({suggested ? 'instead of' : 'was'} {describeInterval(from, unit, to)})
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

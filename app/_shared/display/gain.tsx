import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { DisplayGoal } from '@/lib/display/display-model';
import { changeIn } from '@/lib/display/figures';
import type { KnownOutcomes } from '@/lib/negotiation/types';

interface GainProps {
  goal: DisplayGoal;
  from: KnownOutcomes;
  to: KnownOutcomes;
  /** What `from` is, such as "last round". */
  than?: string;
}

/** Says "better" or "worse", since a plus sign is bad news where less is better. */
export function Gain({ goal, from, to, than }: GainProps): ReactNode {
  const change = changeIn(goal, from, to);
  if (!change) {
    const same = goal.kind === 'hidden' ? 'About the same' : than ? 'Same' : 'No change';
    return <span className="text-muted">{than ? `${same} as ${than}` : same}</span>;
  }
  return (
    <span className="text-muted">
      <span
        className={clsx('font-medium', change.direction === 'better' ? 'text-good' : 'text-bad')}
      >
        {change.size} {change.direction}
      </span>
      {than && ` than ${than}`}
    </span>
  );
}

import type { ReactNode } from 'react';
import type { OpenGoal } from '@/lib/display/display-model';
import { standingOf, yardstickFor, yardstickText } from '@/lib/display/standing';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { useRoom } from '../context';

const COLOURS = { better: 'font-medium text-good', worse: 'font-medium text-bad' };

/** "240 k€ (6%) better than today". */
export function Against({ goal, plan }: { goal: OpenGoal; plan: KnownOutcomes }): ReactNode {
  const yardstick = yardstickFor(goal, useRoom().view);
  const { direction, change, against } = standingOf(goal, plan, yardstick);
  return (
    <span title={yardstickText(goal, yardstick)} className="text-xs text-muted">
      <span className={direction && COLOURS[direction]}>{change}</span> {against}
    </span>
  );
}

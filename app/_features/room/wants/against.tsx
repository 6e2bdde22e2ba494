import clsx from 'clsx';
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
  // To fall short of the very best, or of a target, is no bad news in a compromise.
  const isNews = direction === 'better' || yardstick.isFallback;
  return (
    <span title={`Against ${yardstickText(goal, yardstick)}`} className="text-xs text-muted">
      <span className={clsx(direction && isNews && COLOURS[direction])}>{change}</span> {against}
    </span>
  );
}

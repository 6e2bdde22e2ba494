import clsx from 'clsx';
import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { Time } from '@/app/_shared/ui/time';
import { formatDuration } from '@/lib/common/format';
import { millisecondsLeft } from '@/lib/negotiation/rules/deadline';
import { useDeadline } from './use-deadline';

/** In seconds. A deadline further off is shown as a date and time. */
const LONGEST_COUNTDOWN = 3 * 3600;
const LAST_MINUTE = 60;

/** A badge at the size and weight of the text around it. */
export const PILL =
  'inline-flex items-center gap-[0.4em] rounded-full px-[0.8em] py-[0.2em] whitespace-nowrap [&_svg]:size-[1em]';

/** Infinite until the countdown starts, so that nothing is rendered again meanwhile. */
function secondsToShow(deadline: string | null, now: number): number {
  const seconds = Math.ceil(millisecondsLeft(deadline, now) / 1000);
  return seconds > LONGEST_COUNTDOWN ? Infinity : Math.max(0, seconds);
}

interface CountdownProps {
  deadline: string;
  clockOffsetMs: number;
  className?: string;
}

export function Countdown({ deadline, clockOffsetMs, className }: CountdownProps): ReactNode {
  const seconds = useDeadline(deadline, clockOffsetMs, secondsToShow);
  const colours = seconds > LAST_MINUTE ? 'bg-accent-soft text-accent' : 'bg-bad-soft text-bad';
  return (
    <span role="timer" className={clsx(PILL, 'tabular-nums', colours, className)}>
      <Timer aria-hidden />
      {seconds === Infinity ? (
        <span>
          Deadline <Time at={deadline} />
        </span>
      ) : (
        <span>{seconds > 0 ? `${formatDuration(seconds)} left` : 'Time is up'}</span>
      )}
    </span>
  );
}

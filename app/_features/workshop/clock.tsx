import clsx from 'clsx';
import { Pause, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDeadline } from '@/app/_shared/ui/use-deadline';
import { useWorkshop } from './context';

const PILL =
  'inline-flex items-center gap-[0.4em] rounded-full px-[0.8em] py-[0.2em] font-semibold [&_svg]:size-[1em]';

function clockFace(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const twoDigits = (count: number): string => String(count).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}

function Countdown({ deadline }: { deadline: string }): ReactNode {
  const seconds = useDeadline(deadline, useWorkshop().clockOffsetMs, (left) => Math.max(0, left));
  return (
    <span
      role="timer"
      className={clsx(
        PILL,
        'tabular-nums',
        seconds > 60 ? 'bg-accent-soft text-accent' : 'bg-bad-soft text-bad',
      )}
    >
      <Timer aria-hidden /> {seconds > 0 ? `${clockFace(seconds)} left` : 'Time is up'}
    </span>
  );
}

/** The pause and the countdown, at the size of the text around them. */
export function Clock(): ReactNode {
  const { paused, deadline } = useWorkshop().board;
  return (
    <>
      {paused && (
        <span className={clsx(PILL, 'bg-warn-soft text-warn')}>
          <Pause aria-hidden /> Paused
        </span>
      )}
      {deadline && <Countdown deadline={deadline} />}
    </>
  );
}

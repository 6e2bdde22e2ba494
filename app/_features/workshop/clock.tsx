import clsx from 'clsx';
import { Pause } from 'lucide-react';
import type { ReactNode } from 'react';
import { Countdown, PILL } from '@/app/_shared/facilitator/countdown';
import { useWorkshop } from './context';

/** The pause and the countdown, at the size of the text around them. */
export function Clock(): ReactNode {
  const { board, clockOffsetMs } = useWorkshop();
  const { paused, deadline } = board;
  return (
    <>
      {paused && (
        <span className={clsx(PILL, 'bg-warn-soft font-semibold text-warn')}>
          <Pause aria-hidden /> Paused
        </span>
      )}
      {deadline && (
        <Countdown deadline={deadline} clockOffsetMs={clockOffsetMs} className="font-semibold" />
      )}
    </>
  );
}

'use client';
import type { ReactNode } from 'react';
import { useHydrated } from '@/app/_shared/client/use-hydrated';

const LOCAL = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  timeZoneName: 'short',
});

/**
 * Always with its time zone: the reader's, or UTC until the page's scripts have run. In a list, the day is left out
 * when it is that of the moment `after`.
 */
export function Timestamp({ at, after }: { at: string; after?: string }): ReactNode {
  const hydrated = useHydrated();
  const dayAndTime = (moment: string): string[] =>
    hydrated
      ? LOCAL.format(new Date(moment)).split(/, | at /)
      : [moment.slice(0, 10), `${moment.slice(11, 19)} UTC`];
  const [day, time] = dayAndTime(at);
  return (
    <time dateTime={at} className="tabular-nums">
      {!(after && dayAndTime(after)[0] === day) && (
        <>
          <span className="whitespace-nowrap">{day},</span>{' '}
        </>
      )}
      <span className="whitespace-nowrap">{time}</span>
    </time>
  );
}

'use client';
import type { ReactNode } from 'react';
import { useHydrated } from '@/app/ui/use-hydrated';

const LOCAL = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  timeZoneName: 'short',
});

/** Always with its time zone: the reader's, or UTC until the page's scripts have run. */
export function Moment({ at }: { at: string }): ReactNode {
  const text = useHydrated() ? LOCAL.format(new Date(at)) : `${at.slice(0, 10)}, ${at.slice(11, 19)} UTC`;
  const [day, time] = text.split(', ');
  return (
    <time dateTime={at} className="tabular-nums">
      <span className="whitespace-nowrap">{day},</span> <span className="whitespace-nowrap">{time}</span>
    </time>
  );
}

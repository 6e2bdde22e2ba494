'use client';
import type { ReactNode } from 'react';
import { useHydrated } from './use-hydrated';

/** A moment in the reader's time zone, which the server doesn't know. Today's date is left out unless `full`. */
export function Time({ at, full = false }: { at: string; full?: boolean }): ReactNode {
  const date = new Date(at);
  const today = date.toDateString() === new Date().toDateString();
  const text = date.toLocaleString('en-GB', {
    dateStyle: today && !full ? undefined : 'medium',
    timeStyle: 'short',
  });
  return <time dateTime={at}>{useHydrated() ? text : ''}</time>;
}

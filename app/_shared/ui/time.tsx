'use client';
import type { ReactNode } from 'react';
import { formatTime } from '@/lib/common/format';
import { useHydrated } from '../client/use-hydrated';

/** A moment in the reader's time zone, which the server doesn't know. Today's date is left out unless `full`. */
export function Time({ at, full = false }: { at: string; full?: boolean }): ReactNode {
  const today = new Date(at).toDateString() === new Date().toDateString();
  const text = formatTime(at, full || !today);
  return <time dateTime={at}>{useHydrated() ? text : ''}</time>;
}

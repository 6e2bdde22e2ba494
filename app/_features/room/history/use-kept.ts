import { useEffect, useState } from 'react';
import { tabStore } from '@/app/_shared/client/tab-store';
import { useRoom } from '../context';

/** State of mine in this negotiation, which survives a reload. */
export function useKept<T>(name: string, initial: T): [T, (value: T | ((now: T) => T)) => void] {
  const { negotiationId, you } = useRoom().view;
  const key = `${name}:${negotiationId}:${you.id}`;
  const [value, setValue] = useState(() => tabStore<T>(key).load() ?? initial);
  useEffect(() => tabStore<T>(key).save(value), [key, value]);
  return [value, setValue];
}

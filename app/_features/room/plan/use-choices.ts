// How I have arranged the Plan tab. It lasts through rounds, other tabs and a reload.
import { useState } from 'react';
import { tabStore } from '@/app/_shared/client/tab-store';
import type { Placing } from '@/app/_shared/grid/pivot';
import { useRoom } from '../context';

/** The plan, today's plan, or the change on some other. */
export type Show = 'plan' | 'today' | 'on today' | 'on last round' | 'on suggested' | 'on round';

export interface Choices {
  sheet?: string;
  show?: Show;
  /** As typed, for 'on round'. */
  round?: string;
  /** By the sheet's key. */
  placings?: Record<string, [set: string, placing: Placing][]>;
}

export function useChoices(): [Choices, (changes: Choices) => void] {
  const { view } = useRoom();
  const store = tabStore<Choices>(`plan-tab:${view.negotiationId}`);
  const [choices, setChoices] = useState(() => store.load() ?? {});
  function choose(changes: Choices): void {
    const next = { ...choices, ...changes };
    store.save(next);
    setChoices(next);
  }
  return [choices, choose];
}

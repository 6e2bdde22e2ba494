// What any part of the room can bring up in another: a tab, or a plan of my own.
import { createContext, useContext, useEffect, useMemo, useState, type ReactNode } from 'react';
import { tabStore } from '@/app/_shared/client/tab-store';
import type { Point } from '@/lib/problem/types';
import { useRoom } from './context';

const TAB_IDS = ['plan', 'trade-offs', 'history', 'messages', 'working'] as const;
export type TabId = (typeof TAB_IDS)[number];

/** How a plan of my own starts. With nothing in it, I go on with my draft, or start from the plan on show. */
export interface PlanStart {
  from?: Point;
  /** Figures to lay over it, as after a paste. */
  typed?: [name: string, text: string][];
  /** `from` is a plan that Parley has found for my walk-away. */
  isFound?: boolean;
}

interface Navigation {
  tab: TabId;
  showTab(tab: TabId): void;
  /** Null while the dialog is closed. */
  planStart: PlanStart | null;
  startPlan(start: PlanStart | null): void;
  /** I have changed a plan of my own, and not sent it. */
  hasDraft: boolean;
  setHasDraft(hasDraft: boolean): void;
}

const NavigationContext = createContext<Navigation | null>(null);

export function useNavigation(): Navigation {
  return useContext(NavigationContext)!;
}

export function NavigationProvider({ children }: { children: ReactNode }): ReactNode {
  const { negotiationId } = useRoom().view;
  const store = useMemo(() => tabStore<TabId>(`tab:${negotiationId}`), [negotiationId]);
  const [tab, showTab] = useState(() => TAB_IDS.find((id) => id === store.load()) ?? 'plan');
  useEffect(() => store.save(tab), [store, tab]);
  const [planStart, startPlan] = useState<PlanStart | null>(null);
  const [hasDraft, setHasDraft] = useState(false);
  const navigation = useMemo(
    () => ({ tab, showTab, planStart, startPlan, hasDraft, setHasDraft }),
    [tab, planStart, hasDraft],
  );
  return <NavigationContext value={navigation}>{children}</NavigationContext>;
}

import { useEffect, useState } from 'react';
import { LiveNegotiation, type LiveOptions, type LiveState } from './live-negotiation';
import { openSocket } from './socket';
import { type TabStore, tabStore } from './tab-store';

/** What a tab tells the table that it has been led to. */
export interface Arrival {
  /** Commands for the old seat that the server never got. */
  unsent: number;
  /** The table of the last game, which can still be read. */
  earlierId?: string;
}

export const arrivalAt = (negotiationId: string): TabStore<Arrival | null> =>
  tabStore(`arrival:${negotiationId}`);

/** Empty until there is something to show. `optionsFor` must be the same function from one render to the next. */
export function useLiveNegotiation(
  negotiationId: string,
  optionsFor?: () => LiveOptions,
): Partial<{ live: LiveNegotiation; liveState: LiveState }> {
  const [current, setCurrent] = useState({});
  useEffect(() => {
    const live = new LiveNegotiation(openSocket(), negotiationId, optionsFor?.());
    const unsubscribe = live.subscribe(() => {
      const { ending, outbox } = live.liveState;
      if (ending?.why === 'moved')
        arrivalAt(ending.to).save({
          unsent: outbox.length,
          earlierId: ending.toNextGame && negotiationId,
        });
      setCurrent({ live, liveState: live.liveState });
    });
    return () => {
      unsubscribe();
      live.close();
    };
  }, [negotiationId, optionsFor]);
  return current;
}

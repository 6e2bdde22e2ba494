import { demandsOf, intervalOf } from '@/lib/display/demands';
import type { DisplayModel, DisplayParty } from '@/lib/display/display-model';
import type { ShownRound } from '@/lib/negotiation/types';
import { type Ask, asksNothing } from './draft';

export interface TheirAsk extends Ask {
  party: DisplayParty;
  /** A demand's place in its party's list. */
  index?: number;
}

/** The demands and then the bounds of everyone but me, as far as the round shows them. */
export function theirAsks(
  round: ShownRound<unknown>,
  { parties, variable }: Pick<DisplayModel, 'parties' | 'variable'>,
  me: DisplayParty | undefined,
): TheirAsk[] {
  const demands = parties.flatMap((party) =>
    demandsOf(round, party.id).map((demand, index): TheirAsk => ({
      kind: 'demand',
      on: demand.on,
      interval: intervalOf(demand),
      party,
      index,
    })),
  );
  const bounds = Object.entries(round.bounds).map(([on, interval]): TheirAsk => ({
    kind: 'bound',
    on,
    interval,
    party: variable(on).owner,
  }));
  return [...demands, ...bounds].filter(
    ({ party, interval }) => party.id !== me?.id && !asksNothing(interval),
  );
}

import { useEffect, useMemo, useState } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { api, errorMessage } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { costPhrases, effectsOf, hasAsks } from '@/lib/display/ask-costs';
import { demandKey, demandsOf } from '@/lib/display/demands';
import type { DisplayModel } from '@/lib/display/display-model';
import { reachedAsks } from '@/lib/display/reached-asks';
import type { Ask } from '@/lib/fgp/advice/ask-cost';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { KnownOutcomes, ShownAskCost, View } from '@/lib/negotiation/types';
import type { Demand } from '@/lib/problem/types';
import { leftOutOfTrials } from './left-out';

/** Each costs a round's solve, so only this many are tried unasked. */
const MOST_TRIED_UNASKED = 3;
/** Rounds that follow each other faster than this get no trials. */
const SETTLE_MS = 600;

/** My bounds on a decision, or a demand of mine, as they stand in the present round. */
export type MyAsk = { variable: string } | { demand: Demand };

export type AskCost = {
  /** The first is for a slot of about 25 characters. A second is about another party. */
  phrases: string[];
} & (
  | { state: 'slack' | 'trying' }
  | { state: 'untried'; isReached: boolean; error?: string; tryIt(): void }
  | {
      state: 'tried';
      now: KnownOutcomes;
      without: KnownOutcomes;
      proved: boolean;
      /** Whether `now` is the round's own suggested plan, as it may not be where something private was left out. */
      matchesRound: boolean;
    }
);

type Trial = ShownAskCost | { error: string };

interface Trials {
  occasion: string;
  requested: string[];
  done: Record<string, Trial>;
}

interface TrialQueue extends Pick<Trials, 'done'> {
  waiting: string[];
  request(query: string): void;
}

const queryOf = (ask: Ask): string =>
  'variable' in ask ? `variable=${encodeURIComponent(ask.variable)}` : `demand=${ask.demand}`;

/** Tries the `unasked` queries, and any that are requested, one at a time. A new `occasion` drops them all. */
function useTrials(path: string, occasion: string, unasked: string[]): TrialQueue {
  const none: Trials = { occasion, requested: [], done: {} };
  const [kept, setKept] = useState(none);
  const { requested, done } = kept.occasion === occasion ? kept : none;
  const waiting = [...unasked, ...requested].filter((query) => !done[query]);
  const next = waiting.at(0);
  const delay = requested.length + Object.keys(done).length === 0 ? SETTLE_MS : 0;

  useEffect(() => {
    if (next === undefined) return;
    const cancel = new AbortController();
    const timer = setTimeout(async () => {
      const trial = await api<ShownAskCost>(`${path}&${next}`, { signal: cancel.signal }).catch(
        (error: unknown) => ({ error: errorMessage(error) }),
      );
      if (cancel.signal.aborted) return;
      setKept((before) =>
        before.occasion === occasion
          ? { ...before, done: { ...before.done, [next]: trial } }
          : { occasion, requested: [], done: { [next]: trial } },
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      cancel.abort();
    };
  }, [path, occasion, next, delay]);

  function request(query: string): void {
    const { [query]: _failed, ...others } = done;
    setKept({ occasion, requested: [...requested, query], done: others });
  }
  return { done, waiting, request };
}

/**
 * What each of my asks does to the present round's suggested plan. Call it once, and hand the answer down. It gives
 * nothing for an ask that isn't in the round, in a deadlock, once the talks are over, and where a workshop hides advice.
 */
export function useAskCosts(
  view: View,
  display: DisplayModel,
): (ask: MyAsk) => AskCost | undefined {
  const { negotiationId, problem, round, you } = view;
  const me = display.parties.find(({ id }) => id === you.seat)?.id;
  const isOffered = me !== undefined && view.status === 'open' && !hidesAdvice(view);
  const plan = isOffered ? suggestedIn(round) : undefined;
  const reached = useMemo(
    () => new Set(plan ? reachedAsks(problem, display, round, me!, plan.point).map(queryOf) : []),
    [problem, display, round, me, plan],
  );
  const demands = plan ? demandsOf(round, me!).map(demandKey) : [];

  const path = `/api/negotiations/${negotiationId}/ask-cost`;
  // Asked once for each version of the problem.
  const shape = useApi<ShownAskCost>(
    plan && hasAsks(round, display, me!) ? asSeat(path, view.forSeat) : null,
    {
      version: round.version,
    },
  );
  const { done, waiting, request } = useTrials(
    asSeat(`${path}?round=${round.number}`, view.forSeat),
    `${round.number} ${me}`,
    [...reached].slice(0, MOST_TRIED_UNASKED),
  );

  function tried({ now, without, proved }: ShownAskCost): AskCost {
    const plans = { now: { values: now! }, without: { values: without! } };
    const isPartial = leftOutOfTrials(view, display) !== '';
    const matchesRound = effectsOf(display, plans.now, plan!).length === 0;
    const effects = effectsOf(display, plans.without, plans.now);
    const phrases = matchesRound
      ? costPhrases(effects, me!, isPartial || !proved)
      : ['cost is not known'];
    return { state: 'tried', phrases, ...plans, proved: proved!, matchesRound };
  }

  return (mine) => {
    if (!plan) return undefined;
    const ask = 'variable' in mine ? mine : { demand: demands.indexOf(demandKey(mine.demand)) };
    if ('variable' in ask ? !Object.hasOwn(round.bounds, ask.variable) : ask.demand < 0)
      return undefined;
    const query = queryOf(ask);
    const trial: Trial | undefined = done[query];
    if (trial && 'convex' in trial) return tried(trial);
    if (waiting.includes(query)) return { state: 'trying', phrases: ['working out its cost…'] };
    const isReached = reached.has(query);
    if (!isReached && !shape.loading && shape.data?.convex)
      return { state: 'slack', phrases: ['costs nothing'] };
    const phrases = [isReached ? 'cost not worked out' : 'has room to spare'];
    return { state: 'untried', phrases, isReached, ...trial, tryIt: () => request(query) };
  };
}

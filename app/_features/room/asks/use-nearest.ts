import { useEffect, useEffectEvent, useState } from 'react';
import { own } from '@/lib/common/own-keys';
import { demandsOf } from '@/lib/display/demands';
import { sameInterval } from '@/lib/display/intervals';
import type { ShownRound } from '@/lib/negotiation/types';
import type { Interval } from '@/lib/problem/types';
import type { End } from '../bounds/edits';
import type { WhatIf } from '../bounds/use-what-if';
import { useRoom } from '../context';
import { nearestThatFits, roundedOutward } from './choice';
import { type Ask, asksIn, intervalOn, keyOf, type Loosening } from './draft';

const DIGITS = 5;

interface Trial {
  ask: Ask;
  end: End;
  isWhole: boolean;
  /** A figure that the suggested plan meets without this ask. */
  fitting: number | undefined;
  whatIf: WhatIf | null;
  triedWith(ask: Ask): Loosening;
}

/** Where the smallest way out loosens this ask and no other, it has the nearest figure. */
function fromWayOut(round: ShownRound<unknown>, { ask, end }: Trial, party: string): number | null {
  const { suggestedBounds, suggestedDemands = {} } = round.deadlock!;
  const standing = asksIn(round.bounds, demandsOf(round, party));
  const loosened = [...asksIn(suggestedBounds, own(suggestedDemands, party) ?? []).values()].filter(
    (each) => !sameInterval(each.interval, intervalOn(each, standing)),
  );
  const isAlone =
    Object.keys(suggestedDemands).every((id) => id === party) &&
    loosened.length === 1 &&
    keyOf(loosened[0]) === keyOf(ask);
  return isAlone ? loosened[0].interval[end] : null;
}

/** For an ask that would make a deadlock: the nearest figure that wouldn't, while nobody else moves. */
export function useNearest(trial: Trial | undefined): number | undefined {
  const { live, me } = useRoom();
  const round = trial?.whatIf?.upToDate ? trial.whatIf.preview?.round : undefined;
  const [found, setFound] = useState<{ round: unknown; limit: number }>();

  const search = useEffectEvent(async (clash: ShownRound<unknown>, signal: AbortSignal) => {
    const { ask, end, isWhole, fitting, triedWith } = trial!;
    const rounded = (limit: number): number =>
      isWhole ? Math.round(limit) : roundedOutward(limit, end, DIGITS);
    const clashing = ask.interval[end];
    if (clashing === null) return;
    const wayOut = fromWayOut(clash, trial!, me!.id);
    if (wayOut !== null && wayOut !== clashing)
      return setFound({ round: clash, limit: rounded(wayOut) });
    if (fitting === undefined || (end === 0 ? clashing <= fitting : clashing >= fitting)) return;
    const limit = await nearestThatFits(clashing, rounded(fitting), isWhole, async (tried) => {
      signal.throwIfAborted();
      const interval = ask.interval.with(end, tried) as Interval;
      const reply = await live.preview(triedWith({ ...ask, interval }));
      if (!reply.ok) throw new Error(reply.error.message);
      return !reply.round.deadlock;
    });
    setFound({ round: clash, limit });
  });

  useEffect(() => {
    if (!round?.deadlock) return;
    const abort = new AbortController();
    // Without an answer there is no figure to offer, and the clash is still told.
    search(round, abort.signal).catch(() => undefined);
    return () => abort.abort();
  }, [round]);

  return round && found?.round === round ? found.limit : undefined;
}

// Which round I last saw. A round that was on screen for a moment, or while nobody was at it, doesn't count.
import { useEffect, useEffectEvent } from 'react';
import { own } from '@/lib/common/own-keys';
import { useRoom } from '../context';
import { useKept } from './use-kept';

/** A round counts as seen at the first sign of life after this long. */
const READING_MS = 6000;
const SIGNS_OF_LIFE = ['pointermove', 'pointerdown', 'keydown'];

export interface SeenRound {
  /** The round to compare the present one with: the last that I saw before it. It is −1 in round 0. */
  since: number;
  isNew: boolean;
}

/** `atArrival` is the round that I had last seen when I came, once that is known. */
export function useSeenRound(atArrival: number | undefined): SeenRound {
  const { view, me } = useRoom();
  const { number, by } = view.round;
  const [kept, keep] = useKept<{ seen: number; since: number } | null>('seen-round', null);
  if (!kept && atArrival !== undefined) keep({ seen: atArrival, since: atArrival - 1 });
  const { seen, since } = kept ?? { seen: number, since: number - 1 };
  const isNew = seen < number;
  const nowSeen = { seen: number, since: seen };

  const isExpected = by === me?.id && seen === number - 1;
  const hasAccepted = me !== undefined && own(view.acceptances, me.id) !== undefined;
  if (isNew && (isExpected || hasAccepted)) keep(nowSeen);

  const see = useEffectEvent(() => keep(nowSeen));
  useEffect(() => {
    if (!isNew) return;
    const controller = new AbortController();
    const timer = setTimeout(() => {
      for (const sign of SIGNS_OF_LIFE) addEventListener(sign, () => see(), controller);
    }, READING_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [isNew, number]);

  return { since: isNew ? seen : Math.min(since, number - 1), isNew };
}

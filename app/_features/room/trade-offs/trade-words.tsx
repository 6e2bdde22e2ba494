import type { ReactNode } from 'react';
import type { OpenGoal } from '@/lib/display/display-model';
import type { Frontier } from '@/lib/fgp/advice/types';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { type Pair, tradeFrom, tradeText } from './trade';
import { bestPart } from './use-curve';

interface TradeWordsProps {
  /** What becomes of the other goals, if there are any. It follows "if". */
  condition?: string;
  pair: Pair<OpenGoal>;
  plan: KnownOutcomes;
  frontier: Frontier;
}

/** What each of the two goals could gain on a plan, and at what cost to the other. */
export function TradeWords({ condition, pair, plan, frontier }: TradeWordsProps): ReactNode {
  const { proved, allowed } = frontier;
  const ways: Pair<OpenGoal>[] = [pair, [pair[1], pair[0]]];
  const trades = ways.map((way) => tradeFrom(plan, way, bestPart(frontier)));
  const sentences =
    proved && trades.every(({ kind }) => kind === 'none')
      ? ['Neither can do better.']
      : ways.map((way, i) => tradeText(way, trades[i], proved));
  return (
    <div className="space-y-1">
      <h4 className="text-[13px] text-muted">
        {allowed.length > 0 ? 'Within the asks' : 'With no asks'}
        {condition && `, if ${condition}`}
      </h4>
      {sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
    </div>
  );
}

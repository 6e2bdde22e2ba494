import type { ReactNode } from 'react';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { NewMark } from './marks';
import { useNews } from './news-context';
import { useDifference } from './use-difference';

interface WhatChangedProps {
  /** Leaves out what moved in the plan, to make room for an offer. */
  isBrief?: boolean;
  /** The card already asks me to accept this plan again. */
  isAgain?: boolean;
}

/** Two lines on what is different about the plan on show. For the present round, that is since I last saw it. */
export function WhatChanged({ isBrief, isAgain }: WhatChangedProps): ReactNode {
  const { view } = useRoom();
  const onShow = useOnShow();
  const { seenRound, changesRef } = useNews();
  const { round, plan } =
    onShow.kind === 'what-if' ? { round: view.round, plan: suggestedIn(view.round) } : onShow;
  const isPresent = onShow.kind === 'present';
  const since = onShow.kind === 'earlier' ? round.number - 1 : seenRound.since;
  const difference = useDifference(round, plan, since);
  if (!difference || onShow.kind === 'what-if') return null;

  const { lead, effect, changes } = difference;
  const isNew = isPresent && seenRound.isNew;
  const isCleared =
    isPresent && view.status === 'open' && (view.acceptedBefore?.round ?? -Infinity) >= since;
  return (
    <div
      ref={isPresent && !(plan && isOwnPlan(plan)) ? changesRef : undefined}
      role="group"
      aria-label="What changed"
      title={isBrief ? changes : undefined}
      className="py-0.5 text-[13px] tabular-nums"
    >
      <p>
        {isNew && <NewMark />} <span className="font-medium">{lead}:</span>{' '}
        {effect ? `${effect}.` : '…'}
        {isCleared && !isAgain && (
          <strong className="font-semibold"> Your acceptance was cleared.</strong>
        )}
      </p>
      {changes && !isBrief && (
        <p className="line-clamp-2 text-muted" title={changes}>
          {changes}
        </p>
      )}
    </div>
  );
}

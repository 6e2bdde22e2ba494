import clsx from 'clsx';
import type { ReactNode } from 'react';
import { isOwnPlan } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { NewMark } from './marks';
import { useNews } from './news-context';
import { useDifference } from './use-difference';

/** Two lines on what is different about the plan on show. For the present round, that is since I last saw it. */
export function WhatChanged(): ReactNode {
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
      className={clsx(
        '-mx-2 rounded-lg px-2 py-1 text-[13px] tabular-nums',
        isNew && 'bg-warn-soft',
      )}
    >
      <p>
        {isNew && <NewMark />} <span className="font-medium">{lead}:</span>{' '}
        {effect ? `${effect}.` : '…'}
        {isCleared && <strong className="font-semibold"> Your acceptance was cleared.</strong>}
      </p>
      {changes && (
        <p className={clsx('line-clamp-2', !isNew && 'text-muted')} title={changes}>
          {changes}
        </p>
      )}
    </div>
  );
}

import { EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { hiddenPositions, leftOutText } from '@/app/_shared/display/from-view';
import { Badge } from '@/app/_shared/ui/feedback';
import type { Offer } from '@/lib/display/offers';
import { hidesPositions, visibilityOf } from '@/lib/negotiation/privacy/visibility';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Preview, TrialProposal } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { PrivateMarks } from '../position/private-warnings';
import { DeadlockSummary } from './deadlock';
import { BackLink } from './plan-card';
import { FirstNote, PlanSummary } from './plan-summary';
import { useMainChanges } from './use-main-changes';

interface WhatIfProps {
  preview: Preview;
  /** Its suggested plan, unless it is a deadlock or lacks a goal. */
  offer: Offer | undefined;
}

/** What my unsent changes would make of the suggested plan. */
export function WhatIfResult({ preview, offer }: WhatIfProps): ReactNode {
  const room = useRoom();
  const { view } = room;
  const { show, plan } = useOnShow();
  const before = suggestedIn<TrialProposal>(preview.baseline ?? view.round);
  const changes = useMainChanges(before?.point, plan?.point);
  const { deadlock } = preview.round;
  const without = [
    preview.leftOut && leftOutText(room),
    hidesPositions(visibilityOf(view), view.round) &&
      `the others’ private ${hiddenPositions(view)}`,
  ].filter(Boolean);
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-2">
        <Badge tone="warn">
          <EyeOff aria-hidden /> Not sent: only you see this
        </Badge>
        <BackLink onClick={() => show({})}>{`Look at round ${view.round.number}`}</BackLink>
      </div>
      {deadlock && <DeadlockSummary round={preview.round} deadlock={deadlock} widening="fill" />}
      {offer && !preview.leftOut && (
        <div className="space-y-0.5">
          <PlanSummary offer={offer} round={preview.round} />
          <PrivateMarks plan={offer.lead} />
          <FirstNote round={preview.round} isCrowded />
        </div>
      )}
      {before && plan && (
        <p className="line-clamp-3">
          <span className="font-medium">
            Against {preview.baseline ? 'your sent asks' : `round ${view.round.number}`}:
          </span>{' '}
          {changes || 'no change in the plan'}.
        </p>
      )}
      {without.length > 0 && (
        <p className="text-muted">
          This is worked out without {without.join(' and ')}, so the real round may differ.
          {before && plan && ' Your sent asks are worked out in the same way.'}
        </p>
      )}
    </>
  );
}

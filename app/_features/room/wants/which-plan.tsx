import type { ReactNode } from 'react';
import { Badge } from '@/app/_shared/ui/feedback';
import { proposalName } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';

/** Names the plan on show, unless it is the one that would be expected: the agreed, or else the suggested. */
export function WhichPlan(): ReactNode {
  const { view, parties } = useRoom();
  const { kind, round, plan } = useOnShow();
  const usual = view.agreement?.proposal ?? suggestedIn(view.round)?.id;
  const other = plan && plan.id !== usual && proposalName(plan.id, parties);
  const name = { present: other, earlier: `Round ${round.number}`, 'what-if': 'If sent' }[kind];
  return (
    name && (
      <Badge tone="info" className="mr-auto min-w-0">
        <span className="truncate">{name}</span>
      </Badge>
    )
  );
}

import type { ReactNode } from 'react';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { satisfactionChange } from '@/lib/display/effects';
import type { WhatIf } from './use-what-if';
import { hiddenPositions, leftOutText } from '@/app/_shared/display/from-view';
import { isOpenGoal } from '@/lib/display/display-model';
import type { TrialProposal } from '@/lib/negotiation/types';
import { inBrief, partiesByNeed } from '@/lib/display/foremost';

/** What my unsent bounds would do to the suggested plan: for screen readers, and where the cards are out of sight. */
export function WhatIfSummary({ whatIf }: { whatIf: WhatIf | null }): ReactNode {
  const { view, parties, goals } = useRoom();
  const { round, baseline, leftOut } = whatIf?.preview ?? {};
  const before = suggestedIn<TrialProposal>(baseline ?? view.round);
  const after = round && suggestedIn<TrialProposal>(round);
  return (
    <p
      role="status"
      aria-label="If sent"
      className="flex flex-wrap items-baseline gap-x-3 gap-y-0.5 text-[13px] empty:sr-only lg:sr-only"
    >
      {round && (
        <>
          <span className="text-muted">
            {leftOut
              ? `If sent, leaving out ${leftOutText({ goals })}:`
              : baseline
                ? `If sent, leaving out the others’ ${hiddenPositions(view)}:`
                : 'If sent:'}
          </span>{' '}
          {after
            ? inBrief(partiesByNeed(parties, view.you.seat, after, round.priorities))
                .filter((party) => party.goals.every(isOpenGoal))
                .map((party) => (
                  <span key={party.id} className="min-w-0 font-medium">
                    {party.name}{' '}
                    {satisfactionChange(
                      party,
                      before && { plan: before, priorities: round.priorities },
                      { plan: after, priorities: round.priorities },
                    )}{' '}
                  </span>
                ))
            : 'a deadlock'}
        </>
      )}
    </p>
  );
}

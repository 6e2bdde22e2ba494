import type { ReactNode } from 'react';
import { hidesBounds, leftOutText } from '@/app/_shared/display/from-view';
import { Card } from '@/app/_shared/ui/surfaces';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ShownRound, TrialProposal } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { SuggestedOutcomes } from '../position/if-sent';
import { isOpenGoal } from '@/lib/display/display-model';

interface Props {
  round: ShownRound<TrialProposal>;
  baseline: ShownRound<TrialProposal>;
  upToDate: boolean;
}

/** A what-if that lacks a goal foretells no proposal, so it gets no cards. */
export function WhatIfWithoutGoals({ round, baseline, upToDate }: Props): ReactNode {
  const { view, goals } = useRoom();
  const suggested = suggestedIn(round)!;
  const before = suggestedIn(baseline);
  const isAlone = goals.filter(isOpenGoal).length === 1;
  return (
    <Card aria-busy={!upToDate} className="space-y-3 border-dashed border-warn p-4">
      <p>
        This is worked out without {leftOutText({ goals })}
        {hidesBounds(view) && ', and without the others’ private bounds'}, so only sending shows the
        real proposals.{' '}
        {isAlone
          ? 'The most that these bounds would leave you is:'
          : 'Between the remaining goals, the suggested plan would give:'}
      </p>
      <SuggestedOutcomes before={before} after={suggested} than="with my sent bounds" />
    </Card>
  );
}

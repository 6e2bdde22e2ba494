import type { ReactNode } from 'react';
import { hidesBounds, leftOutText } from '@/app/_shared/display/from-view';
import { Gain } from '@/app/_shared/display/gain';
import { Card } from '@/app/_shared/ui/surfaces';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { ByPartyList } from '../proposals/by-party-list';

interface Props {
  round: ShownRound;
  baseline: ShownRound;
  upToDate: boolean;
}

/** A what-if that lacks a goal foretells no proposal, so it gets no cards. */
export function WhatIfWithoutGoals({ round, baseline, upToDate }: Props): ReactNode {
  const { view, parties } = useRoom();
  const { values } = suggestedIn(round)!;
  const before = suggestedIn(baseline)?.values;
  const isAlone = parties.filter(({ hidden }) => !hidden).length === 1;
  return (
    <Card aria-busy={!upToDate} className="space-y-3 border-dashed border-warn p-4">
      <p>
        This is worked out without {leftOutText(view)}
        {hidesBounds(view) && ', and without the others’ private bounds'}, so only sending shows the
        real proposals.{' '}
        {isAlone
          ? 'The most that these bounds would leave you is:'
          : 'Between the remaining goals, the suggested plan would give:'}
      </p>
      <ByPartyList
        figure={(party) => (
          <>
            {outcomeAndSatisfaction(party, values)}
            {before && !party.hidden && (
              <span className="block text-xs">
                <Gain party={party} from={before} to={values} than="with my sent bounds" />
              </span>
            )}
          </>
        )}
      />
    </Card>
  );
}

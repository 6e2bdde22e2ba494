import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Round } from '@/lib/negotiation/types';
import type { Bounds } from '@/lib/problem/types';
import { namesOf } from '@/app/_shared/display/display-model';
import { useRoom } from '../context';
import { DeadlockCard } from './deadlock';
import { OfferGrid, type Since } from './offer-grid';
import { offersIn, type Offer } from '@/app/_shared/display/offers';

interface RoundResultProps {
  round: Round;
  since?: Since;
  unsent?: boolean;
  footer?: (offer: Offer) => ReactNode;
  onWiden?: (bounds: Bounds) => void;
}

/** The proposals of a round, or its deadlock: the same for the present round, an earlier one and a what-if. */
export function RoundResult({ round, onWiden, ...grid }: RoundResultProps): ReactNode {
  const { party } = useRoom();
  if (round.deadlock)
    return (
      <DeadlockCard
        round={round}
        deadlock={round.deadlock}
        unsent={grid.unsent}
        onWiden={onWiden}
      />
    );
  return (
    <div className="space-y-3">
      {round.status === 'beyond-tolerance' && (
        <Notice tone="warn" title="Beyond tolerance.">
          These bounds leave {namesOf(round.pastLimit?.map(party) ?? []) || 'someone'} worse off
          than if another party simply had its way. Wider bounds would help.
        </Notice>
      )}
      <OfferGrid round={round} offers={offersIn(round)} {...grid} />
    </div>
  );
}

import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import type { Round } from '@/lib/negotiation/types';
import type { Bounds } from '@/lib/problem/types';
import { namesOf } from '@/app/_shared/display/display-model';
import { useRoom } from '../context';
import { DeadlockCard } from './deadlock';
import { OfferGrid, type Since } from './offer-grid';
import { offersOnShow, type Offer } from '@/app/_shared/display/offers';
import { suggestedIn } from '@/lib/fgp/suggested';
import { isBelowZero } from '@/app/_shared/display/figures';
import type { ByParty, ProposalId } from '@/lib/fgp/types';

interface RoundResultProps {
  round: Round;
  since?: Since;
  unsent?: boolean;
  /** Left out for a round that can’t be accepted. */
  acceptances?: ByParty<ProposalId>;
  footer?: (offer: Offer, inFull: boolean) => ReactNode;
  onWiden?: (bounds: Bounds) => void;
}

function PoorRoundNotice({ round }: { round: Round }): ReactNode {
  const { parties } = useRoom();
  const { values } = suggestedIn(round)!;
  const losers = parties.filter((party) => isBelowZero(party, values));
  const beyond = round.status === 'beyond-tolerance';
  if (losers.length > 0) {
    return (
      <Notice tone="warn" title={beyond && 'Beyond tolerance.'}>
        These bounds leave {namesOf(losers)} worse off than if another party simply had its way,
        even in the suggested plan. Wider bounds would help.
      </Notice>
    );
  }
  return (
    beyond && (
      <Notice tone="neutral" title="Beyond tolerance.">
        The models’ estimates put someone below 0% in every plan within these bounds. The true
        figures are below.
      </Notice>
    )
  );
}

/** The proposals of a round, or its deadlock: the same for the present round, an earlier one and a what-if. */
export function RoundResult({ round, acceptances, onWiden, ...grid }: RoundResultProps): ReactNode {
  const { parties } = useRoom();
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
      <PoorRoundNotice round={round} />
      <OfferGrid round={round} offers={offersOnShow(round, parties, acceptances)} {...grid} />
    </div>
  );
}

import { askedIn } from '@/lib/display/demands';
import { unmetWalkAways } from '@/lib/fgp/caveats';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import type { ShownRound } from '@/lib/negotiation/types';
import { hasSeveralGoals, namesOf } from '@/lib/display/display-model';
import { useRoom } from '../context';
import type { Loosening } from '../position/use-position-forms';
import { DeadlockCard } from './deadlock';
import { OfferGrid, type Since } from './offer-grid';
import { offersOnShow, type Offer } from '@/lib/display/offers';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ByParty, ProposalId } from '@/lib/fgp/types';
import { OfferPages } from './offer-pages';
import { isBelowZero } from '@/lib/display/outcomes';

interface RoundResultProps {
  round: ShownRound;
  since?: Since;
  unsent?: boolean;
  /** Left out for a round that can’t be accepted. */
  acceptances?: ByParty<ProposalId>;
  footer?: (offer: Offer, inFull: boolean) => ReactNode;
  onWiden?: (looser: Loosening) => void;
}

function PoorRoundNotice({ round }: { round: ShownRound }): ReactNode {
  const suggested = suggestedIn(round)!;
  const { proved } = suggested;
  const losers = useRoom().goals.filter((goal) => isBelowZero(goal, suggested));
  const asked = askedIn(round);
  const isStated = losers.some(
    (goal) =>
      hasSeveralGoals(goal.party) || (goal.kind === 'open' && goal.stated.worst !== undefined),
  );
  const beyond = round.status === 'beyond-tolerance';
  if (round.meetsWalkAways === false) {
    return (
      <Notice tone="warn" title={unmetWalkAways(proved)}>
        {proved ? 'Someone must' : 'Someone may have to'} widen their bounds, or settle for less.
      </Notice>
    );
  }
  if (round.meetsToday === false) {
    return (
      <Notice
        tone="warn"
        title={
          proved
            ? `No plan within the ${asked} gives everyone as much as today.`
            : `The search found no plan within the ${asked} that gives everyone as much as today.`
        }
      >
        Someone must widen their {asked}, or settle for less.
      </Notice>
    );
  }
  if (losers.length > 0) {
    return (
      <Notice tone="warn" title={beyond && 'Beyond tolerance.'}>
        These {asked} leave {namesOf(losers)}{' '}
        {isStated ? 'below 0%' : 'worse off than if another party simply had its way'}, even in the
        suggested plan. Wider {asked} would help.
      </Notice>
    );
  }
  return (
    beyond && (
      <Notice tone="neutral" title="Beyond tolerance.">
        The models’ estimates put someone below 0% in every plan that they found within these
        bounds. The true figures are below.
      </Notice>
    )
  );
}

/** The proposals of a round, or its deadlock: the same for the present round, an earlier one and a what-if. */
export function RoundResult({
  round,
  since,
  acceptances,
  onWiden,
  ...grid
}: RoundResultProps): ReactNode {
  const offers = offersOnShow(round, useRoom(), acceptances);
  // An amendment may have changed a formula or a unit, and has changed what 100% is.
  const comparable = since?.round?.version === round.version ? since : undefined;
  return (
    <div className="space-y-3">
      {round.deadlock ? (
        <DeadlockCard
          round={round}
          deadlock={round.deadlock}
          unsent={grid.unsent}
          onWiden={onWiden}
        />
      ) : (
        <PoorRoundNotice round={round} />
      )}
      {offers.length > 0 && (
        <OfferPages round={round} offers={offers} acceptances={acceptances}>
          {(shown) => <OfferGrid round={round} offers={shown} since={comparable} {...grid} />}
        </OfferPages>
      )}
    </div>
  );
}

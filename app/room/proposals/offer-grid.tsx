import { useState, type ReactNode } from 'react';
import { own } from '@/lib/common/records';
import type { Round } from '@/lib/negotiation/types';
import type { RoomVariable } from '../cast';
import { useRoom, type RoomState } from '../context';
import { AllFigures } from './all-figures';
import { OfferCard, type Baseline } from './offer-card';
import { recommendedIn, type Offer } from './offers';

const MOST_DECISIONS = 6;
const DECISIONS_IN_BRIEF = 3;

/** All the decisions if they fit on a card. Otherwise a few: mine first, and those on which the offers differ most. */
function worthShowing({ variables, me }: RoomState, offers: Offer[]): RoomVariable[] {
  if (variables.length <= MOST_DECISIONS) return variables;
  const interest = ({ name, owner, range: [low, high] }: RoomVariable): number => {
    const values = offers.map(({ lead }) => own(lead.point, name)!);
    return (owner === me ? 1 : 0) + (Math.max(...values) - Math.min(...values)) / (high - low || 1);
  };
  const chosen = variables.toSorted((a, b) => interest(b) - interest(a)).slice(0, DECISIONS_IN_BRIEF);
  return variables.filter((variable) => chosen.includes(variable));
}

interface OfferGridProps {
  round: Round;
  offers: Offer[];
  /** The round to measure change from, and what to call it. */
  since?: { name: string; round: Round | undefined };
  unsent?: boolean;
  footer?: (offer: Offer) => ReactNode;
}

export function OfferGrid({ round, offers, since, unsent, footer }: OfferGridProps): ReactNode {
  const room = useRoom();
  const [showingAll, setShowingAll] = useState(false);
  const variables = worthShowing(room, offers);

  function baselinesFor({ lead }: Offer): Baseline[] {
    const earlier = since?.round;
    const namesake =
      earlier &&
      ((lead.id !== round.recommended && earlier.proposals.find(({ id }) => id === lead.id)) || recommendedIn(earlier));
    const noAgreement = room.view.stackelberg?.values;
    return [
      ...(namesake ? [{ name: since.name, values: namesake.values }] : []),
      ...(noAgreement ? [{ name: 'no deal', values: noAgreement }] : []),
    ];
  }

  return (
    <div className="grid grid-cols-[repeat(auto-fit,minmax(13rem,1fr))] gap-3 max-sm:grid-cols-1">
      {offers.map((offer) => (
        <OfferCard
          key={offer.proposals[0].id}
          offer={offer}
          among={offers}
          variables={variables}
          baselines={baselinesFor(offer)}
          unsent={unsent}
          onShowAll={() => setShowingAll(true)}
          footer={footer?.(offer)}
        />
      ))}
      {showingAll && <AllFigures round={round} unsent={unsent} decisionsFirst onClose={() => setShowingAll(false)} />}
    </div>
  );
}

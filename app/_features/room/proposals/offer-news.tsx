import { type ReactNode, useMemo } from 'react';
import { Button } from '@/app/_shared/ui/button';
import type { DisplayParty } from '@/lib/display/display-model';
import type { Bid, Offer } from '@/lib/display/offers';
import { changesText, planChanges } from '@/lib/display/plan-changes';
import type { ShownProposal } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { PrivateMarks } from '../position/private-warnings';
import { GivesMe } from './gives-me';
import { fewNamesOf } from './wording';

const MOST_CHANGES = 2;

function headline({ offer, authors, acceptors }: Bid, me: DisplayParty | undefined): string {
  if (acceptors.length > 0) {
    const who = fewNamesOf(acceptors, me).replace(/^you\b/, 'You');
    const isOneOther = acceptors.length === 1 && acceptors[0] !== me;
    return `${who} ${isOneOther ? 'has' : 'have'} accepted ${offer.name}`;
  }
  const others = authors.filter((party) => party !== me);
  if (others.length > 0)
    return `${fewNamesOf(others)} ${others.length === 1 ? 'offers' : 'offer'} a plan`;
  return authors.length > 0
    ? 'Your plan is on the table'
    : `${offer.name} is the plan that you had accepted`;
}

/** In what `to` differs most from `from`, in a few words. */
export function useDifference(from: ShownProposal | undefined, to: ShownProposal): string {
  const room = useRoom();
  const { view, variables } = room;
  return useMemo(
    () =>
      from
        ? changesText(
            planChanges(view, room, from.point, to.point, {
              seat: view.you.seat,
              most: MOST_CHANGES,
            }),
          )
        : '',
    // The room changes with every message, and this reads only its problem, for which `variables` stands.
    // eslint-disable-next-line react-hooks/exhaustive-deps
    [variables, from, to],
  );
}

interface OfferNewsProps {
  /** The first is told, and the rest are counted. */
  bids: Bid[];
  suggested: Offer | undefined;
}

/** A plan that is not on show, and that a party has offered or accepted. */
export function OfferNews({ bids, suggested }: OfferNewsProps): ReactNode {
  const { view, me } = useRoom();
  const { show } = useOnShow();
  const { offer } = bids[0];
  const other = offer.suggested ? undefined : suggested;
  const difference = useDifference(other?.lead, offer.lead);
  return (
    <div role="group" aria-label="Offer" className="rounded-lg bg-accent-soft px-2.5 py-1.5">
      <div className="flex items-center gap-2">
        <p className="min-w-0 flex-1">
          <strong className="font-semibold">{headline(bids[0], me)}.</strong>{' '}
          <span className="text-muted">
            <GivesMe
              plan={offer.lead}
              round={view.round}
              against={other && { name: 'suggested', plan: other.lead }}
            />
          </span>
        </p>
        <Button size="sm" onClick={() => show({ proposal: offer.lead.id })}>
          Show<span className="sr-only"> {offer.name}</span>
        </Button>
      </div>
      <div className="text-xs">
        <PrivateMarks plan={offer.lead} />
        <p className="flex justify-between gap-2 text-muted">
          <span title={difference} className="truncate">
            {difference}
          </span>
          {bids.length > 1 && <span className="shrink-0">{bids.length - 1} more in Compare</span>}
        </p>
      </div>
    </div>
  );
}

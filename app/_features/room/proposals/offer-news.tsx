import type { ReactNode } from 'react';
import type { DisplayParty } from '@/lib/display/display-model';
import type { Bid, Offer } from '@/lib/display/offers';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { PrivateMarks } from '../position/private-warnings';
import { GivesMe } from './gives-me';
import { useMainChanges } from './use-main-changes';
import { fewNamesOf } from './wording';

function headline({ offer, authors, acceptors }: Bid, me: DisplayParty | undefined): string {
  if (acceptors.length > 0) {
    const who = fewNamesOf(acceptors, me).replace(/^you\b/, 'You');
    const isOneOther = acceptors.length === 1 && acceptors[0] !== me;
    if (isOneOther && authors.includes(acceptors[0]))
      return `${who} offers a plan, and has accepted it`;
    return `${who} ${isOneOther ? 'has' : 'have'} accepted ${offer.name}`;
  }
  const others = authors.filter((party) => party !== me);
  if (others.length > 0)
    return `${fewNamesOf(others)} ${others.length === 1 ? 'offers' : 'offer'} a plan`;
  return authors.length > 0
    ? 'Your plan is on the table'
    : `${offer.name} is the plan that you had accepted`;
}

interface OfferNewsProps {
  /** The first is told, and the rest are counted. */
  bids: Bid[];
  suggested: Offer | undefined;
  /** Leaves out how the plan differs. */
  isBrief: boolean;
  /** Compare can always show it. */
  canShow: boolean;
}

/** A plan that is not on show, and that a party has offered or accepted. */
export function OfferNews({ bids, suggested, isBrief, canShow }: OfferNewsProps): ReactNode {
  const { me } = useRoom();
  const { show } = useOnShow();
  const [{ offer }, ...rest] = bids;
  const from = offer.suggested ? undefined : suggested?.lead;
  const changes = useMainChanges(isBrief ? undefined : from?.point, offer.lead.point);
  return (
    <div role="group" aria-label="Offer" className="-mx-2 rounded-lg bg-accent-soft px-2 py-1">
      <div className="flex items-baseline justify-between gap-3">
        <p className="min-w-0">
          <strong className="font-semibold">{headline(bids[0], me)}.</strong>{' '}
          {rest.length > 0 && (
            <span className="text-xs whitespace-nowrap text-muted">
              {rest.length} more in Compare
            </span>
          )}
        </p>
        {/* The focus must not stay on a button that has come to mean another plan. */}
        <button
          key={offer.lead.id}
          type="button"
          hidden={!canShow}
          className="link -my-0.5 min-h-6 shrink-0"
          onClick={({ detail: clicks }) => clicks < 2 && show({ proposal: offer.lead.id })}
        >
          Show<span className="sr-only"> {offer.name}</span>
        </button>
      </div>
      <p className="text-muted">
        <GivesMe plan={offer.lead} suggested={from} />
      </p>
      <div className="flex gap-x-1.5 text-xs *:first:max-w-full">
        <PrivateMarks plan={offer.lead} />
        <p title={changes} className="line-clamp-1 min-w-0 flex-1 text-muted">
          {changes}
        </p>
      </div>
    </div>
  );
}

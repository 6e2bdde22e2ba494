import { type ReactNode, useState } from 'react';
import { acceptorsOf, includes, type Offer } from '@/lib/display/offers';
import { Segmented } from '@/app/_shared/ui/tabs';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { isOwnPlan, planIdOf } from '@/lib/fgp/proposals/names';
import type { ByParty, ProposalId } from '@/lib/fgp/types';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';

const SIDE_BY_SIDE = { phone: 3, wider: 4 };

/** Parley's proposals, and then the parties' own plans, each page of those beside the suggested one. */
function pagesOf(offers: Offer[], most: number): Offer[][] {
  const ownPlans = offers.filter(({ lead }) => isOwnPlan(lead));
  if (offers.length <= most || ownPlans.length === 0) return [offers];
  const suggested = offers.filter((offer) => offer.suggested);
  const pages = [offers.filter((offer) => !ownPlans.includes(offer))];
  while (ownPlans.length > 0)
    pages.push([...suggested, ...ownPlans.splice(0, most - suggested.length)]);
  return pages.filter(({ length }) => length > 0);
}

interface OfferPagesProps {
  round: ShownRound;
  offers: Offer[];
  acceptances?: ByParty<ProposalId>;
  children: (shown: Offer[]) => ReactNode;
}

/** Where the plans are too many to stand side by side, it opens on the page with the one that is being talked about. */
export function OfferPages({
  round,
  offers,
  acceptances = {},
  children,
}: OfferPagesProps): ReactNode {
  const { parties } = useRoom();
  const pages = pagesOf(offers, SIDE_BY_SIDE[useNarrowerThan('sm') ? 'phone' : 'wider']);
  const [picked, setPicked] = useState<{ round: number; page: number }>();
  const pageWith = (isIt: (offer: Offer) => boolean): number =>
    pages.findIndex((page) => page.some(isIt));
  const likely = [
    pageWith((offer) => acceptorsOf(offer, parties, acceptances).length > 0),
    pageWith((offer) => round.by !== null && includes(offer, planIdOf(round.by))),
    0,
  ].find((page) => page >= 0)!;
  // Once the round is on show, an acceptance doesn't turn the page under my hand.
  if (picked?.round !== round.number) setPicked({ round: round.number, page: likely });
  const page = Math.min(picked?.round === round.number ? picked.page : likely, pages.length - 1);
  const options = pages.map((shown, index) => {
    const name = !shown.some(({ lead }) => isOwnPlan(lead))
      ? 'Parley’s'
      : index > 1
        ? 'More'
        : 'The parties’ own';
    const hasAccepted = shown.some(
      (offer) => !offer.suggested && acceptorsOf(offer, parties, acceptances).length > 0,
    );
    return {
      id: String(index),
      label: hasAccepted && index !== page ? `${name} (one accepted)` : name,
    };
  });
  return (
    <>
      {pages.length > 1 && (
        <Segmented
          label="Plans on show"
          options={options}
          value={String(page)}
          onChange={(id) => setPicked({ round: round.number, page: Number(id) })}
        />
      )}
      {children(pages[page])}
    </>
  );
}

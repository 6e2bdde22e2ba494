import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { namesOf } from '@/lib/display/display-model';
import { acceptorsOf, bidsAmong, type Offer } from '@/lib/display/offers';
import { useRoom } from '../context';
import { useNews } from '../history/news-context';
import { WhatChanged } from '../history/what-changed';
import { PrivateMarks } from '../position/private-warnings';
import { isWorseThanWalkAway } from '../position/walk-away';
import { sealingNews } from '../sealing/seals';
import { AcceptButton } from './accept-button';
import { DeadlockSummary } from './deadlock';
import { GivesMe } from './gives-me';
import { OfferNews } from './offer-news';
import { OtherActions } from './other-actions';
import { BeatenNote, FirstNote, PlanSummary } from './plan-summary';
import { useAcceptedBefore } from './use-accepted-before';
import { type Accepting, MOST_GOALS_AT_A_GLANCE } from './use-accepting';
import { fewNamesOf } from './wording';

function Acceptors({ offer }: { offer: Offer }): ReactNode {
  const { view, parties, me } = useRoom();
  const acceptors = acceptorsOf(offer, parties, view.acceptances);
  if (acceptors.length === 0) return null;
  const awaited = parties.filter((party) => !acceptors.includes(party));
  return (
    <p className="text-muted">
      <span title={namesOf(acceptors)} className="font-medium text-good">
        <Check aria-hidden className="inline size-3.5 align-[-2px]" /> Accepted by{' '}
        {fewNamesOf(acceptors, me)}.
      </span>{' '}
      <span title={namesOf(awaited)}>Waiting for {fewNamesOf(awaited, me)}.</span>
    </p>
  );
}

interface PresentRoundProps {
  offers: Offer[];
  /** The one on show. A deadlock may have none. */
  offer: Offer | undefined;
  accepting: Accepting;
  /** That link takes the place of another control. */
  hasWayBack: boolean;
}

/** The plan on show in an open negotiation's present round, and my answers to it. */
export function PresentRound({
  offers,
  offer,
  accepting,
  hasWayBack,
}: PresentRoundProps): ReactNode {
  const room = useRoom();
  const { view, parties, me, myGoals } = room;
  const { round } = view;
  const suggested = offers.find((each) => each.suggested);
  const before = useAcceptedBefore(offers);
  const again = before && !isWorseThanWalkAway(room, before.lead) ? before : undefined;
  const sealing = sealingNews(room, useNews().recent.entries);

  const bids = bidsAmong(offers, view, parties, view.you.seat);
  if (again && !bids.some((bid) => bid.offer === again))
    bids.push({ offer: again, authors: [], acceptors: [] });
  const elsewhere = bids.filter((bid) => bid.offer !== offer);
  const isCrowded = elsewhere.length > 0;
  const news = isCrowded && (
    <OfferNews
      bids={elsewhere}
      suggested={suggested}
      isBrief={!offer?.suggested}
      canShow={!hasWayBack}
    />
  );

  if (!offer)
    return (
      <>
        <DeadlockSummary round={round} deadlock={round.deadlock!} widening="sendNow">
          {me && <OtherActions isCrowded />}
        </DeadlockSummary>
        <WhatChanged isBrief={isCrowded} />
        {news}
      </>
    );
  return (
    <>
      <div className="space-y-0.5">
        <PlanSummary offer={offer} round={round} />
        {/* In one column, my outcomes are out of sight below this card. */}
        {myGoals.length <= MOST_GOALS_AT_A_GLANCE && (
          <p className="text-muted empty:hidden lg:hidden">
            <GivesMe plan={offer.lead} />
          </p>
        )}
        <PrivateMarks plan={offer.lead} />
        <BeatenNote offer={offer} round={round} />
        {offer.suggested && <FirstNote round={round} isCrowded={isCrowded || Boolean(sealing)} />}
        {offer === again && <p>This is the very plan that you had accepted.</p>}
        <Acceptors offer={offer} />
        {sealing && (
          <p className="text-muted">
            <span className="font-medium text-accent">{sealing.title}</span>{' '}
            {!isCrowded && sealing.detail}
          </p>
        )}
      </div>
      {me && (
        <div className="flex flex-wrap gap-2">
          <AcceptButton offer={offer} accepting={accepting} isAgain={offer === again} />
          <OtherActions isCrowded={isCrowded || hasWayBack} />
        </div>
      )}
      <WhatChanged isBrief={isCrowded} isAgain={offer === again} />
      {news}
    </>
  );
}

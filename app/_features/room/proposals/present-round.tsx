import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { bidsAmong, type Offer } from '@/lib/display/offers';
import { useRoom } from '../context';
import { Backing, Objectors } from '../deciding/backing';
import { isMineToDecide } from '../deciding/tally';
import { useDeciding } from '../deciding/use-deciding';
import { useNews } from '../history/news-context';
import { WhatChanged } from '../history/what-changed';
import { TryPlan } from '../own-plan/try-plan';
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
  const deciding = useDeciding(offers);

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
          {me ? <OtherActions isCrowded /> : <TryPlan />}
        </DeadlockSummary>
        <p className="empty:hidden">
          <Objectors />
        </p>
        <WhatChanged isBrief={isCrowded} />
        {news}
        {deciding.question}
      </>
    );
  const decides = isMineToDecide(room, offer);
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
        <Backing offer={offer} />
        {sealing && (
          <p className="text-muted">
            <span className="font-medium text-accent">{sealing.title}</span>{' '}
            {!isCrowded && sealing.detail}
          </p>
        )}
      </div>
      {me && (
        <div className="flex flex-wrap gap-2">
          {decides ? (
            <Button variant="primary" className="min-w-24" onClick={() => deciding.ask(offer)}>
              Decide…
            </Button>
          ) : (
            <AcceptButton offer={offer} accepting={accepting} isAgain={offer === again} />
          )}
          <OtherActions
            isCrowded={isCrowded || hasWayBack}
            displaced={decides ? { offer, accepting } : undefined}
          />
        </div>
      )}
      <TryPlan />
      <WhatChanged isBrief={isCrowded} isAgain={offer === again} />
      {news}
      {deciding.question}
    </>
  );
}

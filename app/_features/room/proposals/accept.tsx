import { Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { own } from '@/lib/common/own-keys';
import { namesOf } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { brokenDemands } from '../demands/read-demands';
import { BetterPlanWarning, Confirmation } from './confirmation';
import { acceptorsOf, betterOffers, type Offer } from '@/lib/display/offers';
import { isWorseThanWalkAway, outsideMyBounds } from '../position/walk-away';
import { useReadyToAccept } from './use-ready-to-accept';

interface AcceptProps {
  offer: Offer;
  /** The card has every decision of the plan. */
  inFull: boolean;
}

/** Give it the round's number as its key, so that a question about one round is never answered for the next. */
export function Accept({ offer, inFull }: AcceptProps): ReactNode {
  const room = useRoom();
  const { view, parties, me, canAct, outbox, live } = room;
  const [asking, setAsking] = useState<Offer | null>(null);
  const acceptors = acceptorsOf(offer, parties, view.acceptances);
  const ready = useReadyToAccept();
  const sending = outbox.some(
    (command) => command.type === 'accept' && command.proposal === offer.lead.id,
  );

  const isFinal = (chosen: Offer): boolean =>
    acceptorsOf(chosen, parties, view.acceptances).filter((party) => party !== me).length ===
    parties.length - 1;

  function accept({ lead }: Offer): void {
    setAsking(null);
    void live.send({ type: 'accept', round: view.round.number, proposal: lead.id });
  }

  const better = asking ? betterOffers(asking, view.round, room) : [];

  /** Any acceptance can become final through someone else's, so none is given without the whole plan in sight. */
  function consider(chosen: Offer, seenInFull: boolean): void {
    const beaten = betterOffers(chosen, view.round, room).length > 0;
    const goesTooFar =
      isWorseThanWalkAway(room, chosen.lead) ||
      outsideMyBounds(room, chosen.lead).length > 0 ||
      brokenDemands(room, chosen.lead).length > 0;
    if (beaten || goesTooFar || isFinal(chosen) || !seenInFull) setAsking(chosen);
    else accept(chosen);
  }

  const mine = me !== undefined && acceptors.includes(me);
  const acceptedBy =
    acceptors.length > 1
      ? `${acceptors.length} of ${parties.length}`
      : mine
        ? 'you'
        : namesOf(acceptors);
  const urged =
    !isWorseThanWalkAway(room, offer.lead) &&
    !(me && own(view.acceptances, me.id)) &&
    (acceptors.length > 0 || (offer.suggested && Object.keys(view.acceptances).length === 0));
  return (
    <div className="space-y-1.5">
      {acceptors.length > 0 && (
        <p className="flex gap-1 text-xs font-medium text-good">
          <Check aria-hidden className="mt-px size-3.5 shrink-0" />
          <span title={namesOf(acceptors)} className="min-w-0 sm:truncate">
            Accepted by {acceptedBy}
          </span>
        </p>
      )}
      {!me && acceptors.length === 0 && <p className="text-[13px] text-muted">Not accepted yet</p>}
      {me && (
        <Button
          variant={urged ? 'primary' : 'secondary'}
          className="w-full max-sm:flex-col max-sm:gap-0 max-sm:px-0.5 max-sm:py-1 max-sm:[&_svg]:hidden"
          busy={sending}
          disabled={!ready || !(canAct || mine)}
          onClick={() => (mine ? live.send({ type: 'withdraw' }) : consider(offer, inFull))}
        >
          {mine ? 'Withdraw' : 'Accept'}{' '}
          <span className="text-[11px] leading-tight font-normal sm:sr-only">
            {mine ? 'my acceptance' : offer.name}
          </span>
        </Button>
      )}
      {asking && better.length > 0 && (
        <BetterPlanWarning
          offer={asking}
          better={better}
          final={isFinal(asking)}
          onAccept={() => accept(asking)}
          onInstead={(other) => consider(other, true)}
          onClose={() => setAsking(null)}
        />
      )}
      {asking && better.length === 0 && (
        <Confirmation
          offer={asking}
          final={isFinal(asking)}
          onAccept={() => accept(asking)}
          onClose={() => setAsking(null)}
        />
      )}
    </div>
  );
}

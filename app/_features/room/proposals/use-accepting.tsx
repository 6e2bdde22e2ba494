// The one way to accept a plan, whichever button starts it.
import { type ReactNode, useEffect, useState } from 'react';
import { acceptorsOf, betterOffers, includes, type Offer } from '@/lib/display/offers';
import type { ProposalId } from '@/lib/fgp/types';
import { upperMayDecide } from '@/lib/display/rule-words';
import { useRoom } from '../context';
import { brokenDemands } from '../demands/read-demands';
import { useOnShow } from '../on-show';
import { isWorseThanWalkAway, outsideMyBounds } from '../position/walk-away';
import { BetterPlanWarning, Confirmation } from './confirmation';
import { useSettled } from './use-settled';

/** With more decisions or goals than this, the first view can't be taken as having shown me the plan. */
const MOST_DECISIONS_AT_A_GLANCE = 24;
export const MOST_GOALS_AT_A_GLANCE = 3;

export interface Accepting {
  /** The server would take an acceptance, and nothing that I have sent is still to change the round. */
  isPossible: boolean;
  /** Accepts at once, unless there is something to be told or asked first. */
  consider(offer: Offer): void;
  /** Shows the plan in full first. */
  ask(offer: Offer): void;
  /** The dialog, while it asks. */
  question: ReactNode;
}

/** `offers` are those of the present round. */
export function useAccepting(offers: Offer[], onAccept: () => void): Accepting {
  const room = useRoom();
  const { view, parties, variables, me, myGoals, canAct, outbox, refusal, live } = room;
  const { show, plan, kind } = useOnShow();
  const round = view.round.number;
  // With its round, so that a question about one round is never answered for the next.
  const [asked, setAsked] = useState<{ round: number; proposal: ProposalId } | null>(null);
  const asking =
    canAct && asked?.round === round
      ? offers.find((offer) => includes(offer, asked.proposal))
      : undefined;

  if (asked && !asking) setAsked(null);

  // The others all accepted while mine was on its way, so it now needs the last confirmation.
  const isAskable = canAct && kind === 'present';
  useEffect(() => {
    if (!isAskable || refusal?.command.type !== 'accept' || refusal.error.field !== 'unlessFinal')
      return;
    setAsked(refusal.command);
    live.dismissRefusal();
  }, [isAskable, refusal, live]);

  const isFinal = (offer: Offer): boolean =>
    acceptorsOf(offer, parties, view.acceptances).filter((party) => party !== me).length ===
    parties.length - 1;
  const isPossible = canAct && outbox.every(({ type }) => type === 'message');
  const isSettled = useSettled(asking ? `${asking.lead.id} ${isFinal(asking)}` : '');
  const isReady = isSettled && isPossible;

  function send(offer: Offer): void {
    setAsked(null);
    onAccept();
    if (!includes(offer, plan?.id)) show({ proposal: offer.lead.id });
    void live.send({
      type: 'accept',
      round,
      proposal: offer.lead.id,
      unlessFinal: !isFinal(offer),
    });
  }

  const ask = ({ lead }: Offer): void => setAsked({ round, proposal: lead.id });

  const needsAWord = (offer: Offer): boolean =>
    isFinal(offer) ||
    (upperMayDecide(view.rule) && !me?.upper) ||
    betterOffers(offer, view.round, room).length > 0 ||
    isWorseThanWalkAway(room, offer.lead) ||
    outsideMyBounds(room, offer.lead).length > 0 ||
    brokenDemands(room, offer.lead).length > 0;

  /** Any acceptance can become final through someone else's, so none is given for a plan that I haven't seen. */
  function consider(offer: Offer): void {
    const isInSight =
      variables.length <= MOST_DECISIONS_AT_A_GLANCE && myGoals.length <= MOST_GOALS_AT_A_GLANCE;
    if (needsAWord(offer) || !isInSight) ask(offer);
    else send(offer);
  }

  function question(offer: Offer): ReactNode {
    const better = betterOffers(offer, view.round, room);
    const props = {
      offer,
      isReady,
      final: isFinal(offer),
      onAccept: () => isReady && send(offer),
      onClose: () => setAsked(null),
    };
    if (better.length === 0) return <Confirmation {...props} />;
    const takeInstead = (other: Offer): void => (needsAWord(other) ? ask(other) : send(other));
    return (
      <BetterPlanWarning
        {...props}
        better={better}
        onInstead={(other) => isReady && takeInstead(other)}
      />
    );
  }

  return { isPossible, consider, ask, question: asking && question(asking) };
}

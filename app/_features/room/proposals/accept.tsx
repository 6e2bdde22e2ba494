import { Check } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { own } from '@/lib/common/own-keys';
import { namesOf } from '@/app/_shared/display/display-model';
import { useRoom } from '../context';
import { Confirmation } from './confirmation';
import { acceptorsOf, improvementOn, offersIn, type Offer } from '@/app/_shared/display/offers';

/** Long enough that a click meant for the last round's proposal can't land on the one that replaced it. */
const SETTLING_MS = 500;

/** Give it the round's number as its key, so that a question about one round is never answered for the next. */
export function Accept({ offer }: { offer: Offer }): ReactNode {
  const { view, parties, me, canAct, outbox, live } = useRoom();
  const [asking, setAsking] = useState<Offer | null>(null);
  const [settled, setSettled] = useState(false);
  useEffect(() => void setTimeout(setSettled, SETTLING_MS, true), []);
  const acceptors = acceptorsOf(offer, parties, view.acceptances);
  const ready = settled && outbox.every(({ type }) => type === 'message');
  const sending = outbox.some(
    (command) => command.type === 'accept' && command.proposal === offer.lead.id,
  );

  const improvedOn = (chosen: Offer): Offer | undefined =>
    improvementOn(chosen, offersIn(view.round), parties);
  const isFinal = (chosen: Offer): boolean =>
    acceptorsOf(chosen, parties, view.acceptances).filter((party) => party !== me).length ===
    parties.length - 1;

  // The others may withdraw while I am being asked.
  if (asking && !improvedOn(asking) && !isFinal(asking)) setAsking(null);

  function accept({ lead }: Offer): void {
    setAsking(null);
    void live.send({ type: 'accept', round: view.round.number, proposal: lead.id });
  }

  function consider(chosen: Offer): void {
    if (isFinal(chosen) || improvedOn(chosen)) setAsking(chosen);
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
    !(me && own(view.acceptances, me.id)) &&
    (acceptors.length > 0 || (offer.recommended && Object.keys(view.acceptances).length === 0));
  return (
    <div className="space-y-1.5">
      {acceptors.length > 0 && (
        <p className="flex gap-1 text-xs font-medium text-good">
          <Check aria-hidden className="mt-px size-3.5 shrink-0" />
          <span title={namesOf(acceptors)} className="truncate">
            Accepted by {acceptedBy}
          </span>
        </p>
      )}
      {!me && acceptors.length === 0 && <p className="text-[13px] text-muted">Not accepted yet</p>}
      {me && (
        <Button
          variant={urged ? 'primary' : 'secondary'}
          className="w-full"
          busy={sending}
          disabled={!ready || !(canAct || mine)}
          onClick={() => (mine ? live.send({ type: 'withdraw' }) : consider(offer))}
        >
          {mine ? 'Withdraw' : 'Accept'}{' '}
          <span className="sr-only">{mine ? 'my acceptance' : offer.name}</span>
        </Button>
      )}
      {asking && (
        <Confirmation
          offer={asking}
          improved={improvedOn(asking)}
          final={isFinal(asking)}
          onAccept={() => accept(asking)}
          onInstead={consider}
          onClose={() => setAsking(null)}
        />
      )}
    </div>
  );
}

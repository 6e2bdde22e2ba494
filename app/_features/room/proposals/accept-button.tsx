import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { own } from '@/lib/common/own-keys';
import { acceptorsOf, includes, type Offer } from '@/lib/display/offers';
import { useRoom } from '../context';
import { isWorseThanWalkAway } from '../position/walk-away';
import type { Accepting } from './use-accepting';
import { useSettled } from './use-settled';

interface AcceptButtonProps {
  offer: Offer;
  accepting: Accepting;
  /** I had accepted this very plan in an earlier round. */
  isAgain: boolean;
}

/** Accept and Withdraw are one button, which is never `disabled`, so that it keeps the focus. */
export function AcceptButton({ offer, accepting, isAgain }: AcceptButtonProps): ReactNode {
  const room = useRoom();
  const { view, parties, me, outbox, connected, live } = room;
  const accepted = own(view.acceptances, me!.id);
  const isMine = includes(offer, accepted);
  const isSending = outbox.some(({ type }) => type === 'accept' || type === 'withdraw');
  const isSettled = useSettled(`${view.round.number} ${offer.lead.id} ${isMine}`);
  const isPossible = isMine ? !isSending : accepting.isPossible;
  const isReady = isPossible && isSettled;
  const isBacked = acceptorsOf(offer, parties, view.acceptances).length > 0;
  const isUrged =
    !accepted &&
    !Object.hasOwn(view.objections, me!.id) &&
    !isWorseThanWalkAway(room, offer.lead) &&
    (isBacked || Object.keys(view.acceptances).length === 0);

  function label(): string {
    if (isSending) return connected ? 'Sending…' : 'Queued';
    if (isMine) return 'Withdraw';
    if (isAgain) return 'Accept it again';
    return accepted ? 'Accept instead' : 'Accept';
  }

  function press(): void {
    if (isMine) void live.send({ type: 'withdraw' });
    else accepting.consider(offer);
  }

  return (
    <Button
      variant={isUrged ? 'primary' : 'secondary'}
      className={clsx('min-w-24', !isPossible && 'opacity-50')}
      aria-disabled={!isReady}
      onClick={({ detail: clicks }) => isReady && clicks < 2 && press()}
    >
      {label()}
      {!isAgain && !isSending && (
        <span className="sr-only"> {isMine ? 'my acceptance' : offer.name}</span>
      )}
    </Button>
  );
}

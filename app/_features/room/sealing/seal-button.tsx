import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { useRoom } from '../context';
import { SealDialog } from './seal-dialog';
import { hasSealed } from './seals';

/** Give it the round's number as its key, so that a question about one round is never answered for the next. */
export function SealButton(): ReactNode {
  const room = useRoom();
  const { view, live, outbox } = room;
  const [asking, setAsking] = useState(false);
  const sending = outbox.some(({ type }) => type === 'withdraw');
  return (
    <>
      <Button
        size="sm"
        className="-my-1"
        busy={sending}
        onClick={() => (hasSealed(room) ? live.send({ type: 'withdraw' }) : setAsking(true))}
      >
        {hasSealed(room)
          ? 'Take my seal back'
          : view.sealed.length > 0
            ? 'Seal too…'
            : 'Try a sealed settlement…'}
      </Button>
      {asking && <SealDialog onClose={() => setAsking(false)} />}
    </>
  );
}

import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { Notice } from '@/app/_shared/ui/feedback';
import { useRoom } from '../context';
import { NoticeButton } from '../notice-button';
import { hasSealed } from '../sealing/seals';
import { myWalkAways } from './walk-away';

/** For a walk-away that was set when it still shaped Balanced. Setting it again tells the server that I have read this. */
export function CarriedOver(): ReactNode {
  const room = useRoom();
  const { view, canAct, live } = room;
  const held = myWalkAways(room).find(({ isHeld }) => isHeld);
  if (!view.walkAwayCarriedOver || !held || !canAct || hasSealed(room)) return null;
  const gotIt = (
    <NoticeButton
      onClick={() => live.send({ type: 'set-walk-away', goal: held.goal.id, value: held.value })}
    >
      Got it
    </NoticeButton>
  );
  return (
    <Notice icon={<Lock aria-hidden />} title="Walk-aways now stay secret." actions={gotIt}>
      Yours is kept, and marks the plans that are worse. New rounds take no account of it, since the
      others could work it out from Balanced, so Balanced may be worse for you.{' '}
      {hidesAdvice(view)
        ? 'To do better, propose a plan of your own.'
        : 'To do better, propose a plan of your own, or try a sealed settlement.'}
    </Notice>
  );
}

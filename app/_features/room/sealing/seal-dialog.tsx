import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { outcomeText, valueText } from '@/lib/display/figures';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { type RoomState, useRoom } from '../context';
import { heldWalkAway, isSuggestedTooPoor, myWalkAway } from '../position/walk-away';
import { sendOrThrow } from '../send-or-throw';
import { triesLeftText } from './seals';

interface Floor {
  tone: 'info' | 'warn';
  title: string;
  detail: string;
}

/** What a sealed plan is sure to give me. */
function myFloor(room: RoomState): Floor {
  const floor = myWalkAway(room);
  const { meetsToday } = room.view.round;
  const none = (detail: string): Floor => ({
    tone: 'warn',
    title: 'Nothing limits how little you could get.',
    detail: `${detail} Cancel, and set one first.`,
  });
  if (floor === undefined) return none('You have no walk-away.');
  const title = `The worst that you can get is ${valueText(room.myGoal!, floor)}.`;
  if (heldWalkAway(room) !== undefined)
    return { tone: 'info', title, detail: 'That is your walk-away.' };
  if (meetsToday) return { tone: 'info', title, detail: 'That is your outcome today.' };
  // A round that an earlier release stored doesn't say whether today can be matched.
  return none(
    `Today ${meetsToday === false ? 'can’t' : 'may not'} be matched for everyone, and then only a walk-away that you have set counts.`,
  );
}

export function SealDialog({ onClose }: Closable): ReactNode {
  const room = useRoom();
  const { view, parties, live, connected } = room;

  const { tone, title, detail } = myFloor(room);
  const suggested = suggestedIn(view.round)!;
  const isLast = view.sealed.length === parties.length - 1;
  return (
    <ConfirmDialog
      title="Try a sealed settlement?"
      description="You agree now, without seeing it, to whatever plan meets your walk-away and your bounds. When everyone has sealed, Parley looks for the fairest plan that does so for all."
      confirm="Seal, and agree in advance"
      disabled={!connected || myWalkAway(room) === undefined}
      onConfirm={() => sendOrThrow(live, { type: 'seal', round: view.round.number })}
      onClose={onClose}
    >
      <Notice tone={tone} title={title}>
        {detail}
      </Notice>
      <ul className="list-disc space-y-1 pl-5">
        <li>
          If there is such a plan, it is the agreement at once, and that is final.
          {!isSuggestedTooPoor(room) &&
            ` It may be worse for you than Balanced, which now gives you ${outcomeText(room.myGoal!, suggested)}.`}
        </li>
        <li>From that agreement, the others can work out your walk-away.</li>
        <li>
          If there is none, everyone learns only that, and it uses a try.{' '}
          {triesLeftText(view.sealedTriesLeft)}
        </li>
        <li>
          {isLast
            ? 'Yours is the last seal, so you can’t take it back.'
            : 'You can take your seal back until the last party seals.'}
        </li>
      </ul>
    </ConfirmDialog>
  );
}

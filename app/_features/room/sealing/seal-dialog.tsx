import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { outcomeText } from '@/lib/display/figures';
import { suggestedIn } from '@/lib/fgp/suggested';
import { type RoomState, useRoom } from '../context';
import { heldWalkAway, myWalkAway } from '../position/walk-away';
import { sendOrThrow } from '../send-or-throw';
import { triesLeftText } from './seals';

/** What a sealed plan is sure to give me. `isSure` is false where it may give me anything. */
function myFloor(room: RoomState): { title: string; detail: string; isSure: boolean } {
  const { view } = room;
  const me = room.me!;
  const floor = myWalkAway(room);
  const setOne = 'Cancel, and set a walk-away first.';
  if (floor === undefined) return { title: 'You have no floor.', detail: setOne, isSure: false };
  const title = `Your floor: ${me.maximises ? 'at least' : 'at most'} ${outcomeText(me, floor)}.`;
  if (heldWalkAway(room) !== undefined)
    return { title, detail: 'That is your walk-away.', isSure: true };
  if (view.round.meetsToday) return { title, detail: 'That is your outcome today.', isSure: true };
  const cause =
    view.round.meetsToday === false
      ? 'Today can’t be matched for everyone'
      : 'If today can’t be matched for everyone';
  return {
    title: view.round.meetsToday === false ? 'You have no floor.' : title,
    detail: `${cause}, ${view.round.meetsToday === false ? 'so ' : ''}only walk-aways that were set count, and you could get any outcome. To prevent that, cancel and set one.`,
    isSure: false,
  };
}

export function SealDialog({ onClose }: Closable): ReactNode {
  const room = useRoom();
  const { view, parties, live, connected } = room;
  const me = room.me!;
  const { title, detail, isSure } = myFloor(room);
  const suggested = suggestedIn(view.round)!;
  const isLast = view.sealed.length === parties.length - 1;
  return (
    <ConfirmDialog
      title="Try a sealed settlement?"
      description="You agree now, without seeing it, to whatever plan meets your floor and your bounds. When everyone has sealed, Parley looks for the fairest plan that meets every floor."
      confirm="Seal, and agree in advance"
      disabled={!connected || myWalkAway(room) === undefined}
      onConfirm={() => sendOrThrow(live, { type: 'seal', round: view.round.number })}
      onClose={onClose}
    >
      <Notice tone={isSure ? 'info' : 'warn'} title={title}>
        {detail}
      </Notice>
      <ul className="list-disc space-y-1 pl-5">
        <li>
          If there is such a plan, it is the agreement at once, and that is final. It may give you
          less than Balanced does now, which is {outcomeText(me, suggested.values)}.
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

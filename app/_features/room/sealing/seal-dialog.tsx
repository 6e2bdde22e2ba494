import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { list, plural } from '@/lib/common/wording';
import { demandsOf } from '@/lib/display/demands';
import { forGoal, type OpenGoal } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { type RoomState, useRoom } from '../context';
import {
  isSuggestedTooPoor,
  myWalkAways,
  type WalkAway,
  walkAwayText,
} from '../position/walk-away';
import { sendOrThrow } from '../send-or-throw';
import { triesLeftText } from './seals';

/** The walk-aways that a sealed plan is sure to meet. Today's outcomes count only if they can be matched for all. */
function myFloors(room: RoomState): WalkAway[] {
  return myWalkAways(room).filter(({ isHeld }) => isHeld || room.view.round.meetsToday);
}

function whyNoFloor({ view }: RoomState): string {
  if (!view.stackelberg?.today) return 'You have no walk-away.';
  // A round that an earlier release stored doesn't say whether today can be matched.
  return `Today ${view.round.meetsToday === false ? 'can’t' : 'may not'} be matched for everyone, and then only a walk-away that you have set counts.`;
}

/** What a sealed plan is sure to give one of my goals. */
function Floor({ goal }: { goal: OpenGoal }): ReactNode {
  const room = useRoom();
  const floor = myFloors(room).find((each) => each.goal === goal);
  return floor ? (
    <Notice title={`The worst that you can get is ${walkAwayText(floor)}.`}>
      That is your {floor.isHeld ? 'walk-away' : 'outcome today'}.
    </Notice>
  ) : (
    <Notice tone="warn" title={`Nothing limits how bad your outcome${forGoal(goal)} could be.`}>
      {whyNoFloor(room)} Cancel, and set one first.
    </Notice>
  );
}

export function SealDialog({ onClose }: Closable): ReactNode {
  const room = useRoom();
  const { view, parties, me, myGoals, live, connected } = room;

  const hasDemands = demandsOf(view.round, me!.id).length > 0;
  const suggested = suggestedIn(view.round)!;
  const isLast = view.sealed.length === parties.length - 1;
  return (
    <ConfirmDialog
      title="Try a sealed settlement?"
      description={`You agree now, without seeing it, to whatever plan meets your ${plural(myGoals.length, 'walk-away')} and your bounds${hasDemands ? ' and demands' : ''}. When everyone has sealed, Parley looks for the fairest plan that does so for all.`}
      confirm="Seal, and agree in advance"
      disabled={!connected || myWalkAways(room).length === 0}
      onConfirm={() => sendOrThrow(live, { type: 'seal', round: view.round.number })}
      onClose={onClose}
    >
      <div className="space-y-2">
        {myGoals.map((goal) => (
          <Floor key={goal.id} goal={goal} />
        ))}
      </div>
      <ul className="list-disc space-y-1 pl-5">
        <li>
          If there is such a plan, it is the agreement at once, and that is final.
          {!isSuggestedTooPoor(room) &&
            ` It may be worse for you than Balanced, which now gives you ${list(myGoals.map((goal) => outcomeText(goal, suggested) + forGoal(goal)))}.`}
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

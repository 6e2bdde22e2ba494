import clsx from 'clsx';
import { Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { list, plural } from '@/lib/common/wording';
import { type RoomState, useRoom } from '../context';
import { useOnShow } from '../on-show';
import { hasSealed } from '../sealing/seals';
import { useControls } from '../use-controls';
import { offersFinding } from './find-plan';
import { isWorseThanWalkAway, myWalkAways, walkAwayText } from './walk-away';
import { WalkAwayDialog } from './walk-away-dialog';

const MOST_NAMED = 3;

function walkAwayState(room: RoomState): string {
  const walkAways = myWalkAways(room);
  if (walkAways.length === 0) return 'none';
  if (hasSealed(room)) return `sealed at ${list(walkAways.map(walkAwayText), 'and', MOST_NAMED)}`;
  if (walkAways.every(({ isHeld }) => !isHeld))
    return walkAways.length > 1 ? 'as today' : `${walkAwayText(walkAways[0])}, as today`;
  const named = walkAways.filter(({ isHeld }) => isHeld).map(walkAwayText);
  return (
    list(named, 'and', MOST_NAMED) + (named.length < walkAways.length ? ', otherwise as today' : '')
  );
}

/** What only I know, in one line. */
export function WalkAwayLine(): ReactNode {
  const room = useRoom();
  const { myGoals, canAct, version } = room;
  const { plan, round } = useOnShow();
  const { isEditing } = useControls();
  const [isOpen, setOpen] = useState(false);
  const isWorse = plan && (round.version ?? 0) === version && isWorseThanWalkAway(room, plan);
  const isFixed = !canAct || hasSealed(room);
  const noun = plural(myGoals.length, 'walk-away');
  const state = walkAwayState(room);
  const verb = myWalkAways(room).some(({ isHeld }) => isHeld) ? 'Change' : 'Set';
  return (
    <div
      role="group"
      aria-label={`My ${noun}`}
      className="mt-1 flex min-h-6 items-center gap-1.5 text-[13px]"
    >
      <Lock role="img" aria-label="Private" className="size-3.5 shrink-0 text-muted" />
      <p
        title={`Only you see this: ${state}`}
        className="line-clamp-2 min-w-0 leading-tight text-muted"
      >
        <span className={clsx(isWorse && 'font-medium text-bad')}>
          {plural(myGoals.length, 'Walk-away')}
          {isWorse && ' not met'}:
        </span>{' '}
        <span className="text-ink">{state}</span>
      </p>
      <button
        type="button"
        hidden={isEditing}
        disabled={isFixed}
        className="link ml-auto min-h-6 min-w-6 shrink-0 text-right disabled:opacity-50"
        onClick={() => setOpen(true)}
      >
        {verb} <span className="sr-only">my {noun}</span>
        {!isFixed && offersFinding(room) && ' or find a plan'}
      </button>
      {isOpen && <WalkAwayDialog key={version} onClose={() => setOpen(false)} />}
    </div>
  );
}

import { Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { list, plural } from '@/lib/common/wording';
import { forGoal } from '@/lib/display/display-model';
import { Button } from '@/app/_shared/ui/button';
import { type RoomState, useRoom } from '../context';
import { hasSealed } from '../sealing/seals';
import { FindPlan } from './find-plan';
import { ObjectiveDialog } from './objective-dialog';
import { PositionRow } from './position-row';
import { myWalkAways, walkAwayText } from './walk-away';
import { WalkAwayDialog } from './walk-away-dialog';

const MOST_NAMED = 3;
const PRIVATE = <Lock role="img" aria-label="Private" />;

function walkAwayState(room: RoomState): string {
  const walkAways = myWalkAways(room);
  if (walkAways.length === 0) return 'none';
  if (hasSealed(room)) return `${list(walkAways.map(walkAwayText), 'and', MOST_NAMED)}, sealed`;
  if (walkAways.every(({ isHeld }) => !isHeld))
    return walkAways.length > 1 ? 'as today' : `${walkAwayText(walkAways[0])}, as today`;
  const named = walkAways.filter(({ isHeld }) => isHeld).map(walkAwayText);
  return (
    list(named, 'and', MOST_NAMED) + (named.length < walkAways.length ? ', otherwise as today' : '')
  );
}

/** What only I know: my walk-aways, and my objectives if they are confidential. */
export function PrivatePosition(): ReactNode {
  const room = useRoom();
  const { view, me, myGoals, canAct } = room;
  const [walkAwaysOpen, setWalkAwaysOpen] = useState(false);
  const [objectiveOpen, setObjectiveOpen] = useState<string>();
  const entering = myGoals.find(({ id }) => id === objectiveOpen);
  const walkAways = myWalkAways(room);
  const noun = plural(myGoals.length, 'walk-away');
  return (
    <>
      {me!.confidential && (
        <div className="max-h-48 divide-y overflow-y-auto">
          {myGoals.map((goal) => (
            <PositionRow
              key={goal.id}
              icon={PRIVATE}
              name={`My objective${forGoal(goal)}`}
              state={goal.entered ? 'confidential' : 'not entered yet'}
            >
              {!view.workshop && (
                <Button
                  size="sm"
                  variant={goal.entered ? 'secondary' : 'primary'}
                  disabled={!canAct}
                  onClick={() => setObjectiveOpen(goal.id)}
                >
                  {goal.entered ? 'Change' : 'Set'}{' '}
                  <span className="sr-only">my objective{forGoal(goal)}</span>
                </Button>
              )}
            </PositionRow>
          ))}
        </div>
      )}
      <PositionRow icon={PRIVATE} name={`My ${noun}`} state={walkAwayState(room)}>
        <Button
          size="sm"
          disabled={!canAct || hasSealed(room)}
          onClick={() => setWalkAwaysOpen(true)}
        >
          {walkAways.some(({ isHeld }) => isHeld) ? 'Change' : 'Set'}{' '}
          <span className="sr-only">my {noun}</span>
        </Button>
      </PositionRow>
      <FindPlan key={`${room.version} ${walkAways.map(({ value }) => value)}`} />
      {walkAwaysOpen && (
        <WalkAwayDialog key={room.version} onClose={() => setWalkAwaysOpen(false)} />
      )}
      {entering && <ObjectiveDialog goal={entering} onClose={() => setObjectiveOpen(undefined)} />}
    </>
  );
}

import { Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { valueText } from '@/lib/display/figures';
import { Button } from '@/app/_shared/ui/button';
import { Card } from '@/app/_shared/ui/surfaces';
import { useRoom } from '../context';
import { hasSealed } from '../sealing/seals';
import { FindPlan } from './find-plan';
import { ObjectiveDialog } from './objective-dialog';
import { heldWalkAway, myWalkAway } from './walk-away';
import { WalkAwayDialog } from './walk-away-dialog';

function Row({
  name,
  state,
  children,
}: {
  name: string;
  state: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div role="group" aria-label={name} className="flex items-center gap-2 py-1.5 pr-1.5 pl-4">
      <Lock role="img" aria-label="Private" className="size-3.5 shrink-0 text-muted" />
      <p className="min-w-0 flex-1 text-[13px] leading-tight">
        <span className="font-semibold">{name}</span> <span className="text-muted">{state}</span>
      </p>
      {children}
    </div>
  );
}

/** What only I know: my walk-away, and my objective if it is confidential. */
export function PrivatePosition(): ReactNode {
  const room = useRoom();
  const myGoal = room.myGoal!;
  const [open, setOpen] = useState<'walk-away' | 'objective'>();
  const isHeld = heldWalkAway(room) !== undefined;
  const walkAway = myWalkAway(room);
  const source = hasSealed(room) ? ', sealed' : isHeld ? '' : ', as today';
  const button = (opens: typeof open, isSet: boolean, what: string): ReactNode => (
    <Button
      size="sm"
      variant={!isSet && opens === 'objective' ? 'primary' : 'secondary'}
      disabled={!room.canAct || (opens === 'walk-away' && hasSealed(room))}
      onClick={() => setOpen(opens)}
    >
      {isSet ? 'Change' : 'Set'} <span className="sr-only">{what}</span>
    </Button>
  );
  return (
    <Card className="mb-2 shrink-0 divide-y">
      {myGoal.party.confidential && (
        <Row name="My objective" state={myGoal.entered ? 'confidential' : 'not entered yet'}>
          {!room.view.workshop && button('objective', myGoal.entered, 'my objective')}
        </Row>
      )}
      <Row
        name="My walk-away"
        state={walkAway === undefined ? 'none' : valueText(myGoal, walkAway) + source}
      >
        {button('walk-away', isHeld, 'my walk-away')}
      </Row>
      <FindPlan key={`${room.version} ${walkAway}`} />
      {open === 'walk-away' && (
        <WalkAwayDialog key={room.version} onClose={() => setOpen(undefined)} />
      )}
      {open === 'objective' && <ObjectiveDialog onClose={() => setOpen(undefined)} />}
    </Card>
  );
}

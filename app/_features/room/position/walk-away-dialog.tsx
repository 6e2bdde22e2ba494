import { type ReactNode, useState } from 'react';
import { valueText } from '@/lib/display/figures';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { NumberField } from '@/app/_shared/ui/number-field';
import { fieldText } from '@/lib/common/format';
import { labelWithUnit } from '@/lib/common/wording';
import { readNumberField } from '@/lib/language/numbers';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';
import { heldWalkAway, noDealOutcome } from './walk-away';

export function WalkAwayDialog({ onClose }: Closable): ReactNode {
  const room = useRoom();
  const { view, live } = room;
  const goal = room.myGoal!;
  const held = heldWalkAway(room);
  const noDeal = noDealOutcome(room);
  const [text, setText] = useState(fieldText(held ?? null));
  const reading = readNumberField(text);
  const value = 'value' in reading ? reading.value : undefined;

  function setToNoDeal(): void {
    void live.send({ type: 'set-walk-away', value: noDeal! });
    onClose();
  }

  return (
    <ConfirmDialog
      title="My walk-away"
      description="The worst outcome that you would agree to. Parley marks the plans that are worse, for you alone."
      confirm={value === null && held !== undefined ? 'Remove my walk-away' : 'Set my walk-away'}
      disabled={value === undefined || value === (held ?? null)}
      onConfirm={() => sendOrThrow(live, { type: 'set-walk-away', value: value! })}
      onClose={onClose}
    >
      <NumberField
        label={labelWithUnit(goal.sense === 'maximize' ? 'At least' : 'At most', goal.unit)}
        hint={`The best that any plan gives you is ${valueText(goal, goal.best)}. Leave it empty for ${view.stackelberg?.today ? 'your outcome today' : 'none'}.`}
        unit={goal.unit}
        signed={Math.min(goal.best, goal.worst) < 0}
        value={text}
        onChange={setText}
      />
      {noDeal !== undefined && (
        <Button size="sm" onClick={setToNoDeal}>
          Set it to my no-deal outcome, {valueText(goal, noDeal)}
        </Button>
      )}
      <p className="text-[13px] text-muted">
        {view.workshop?.showWalkAways
          ? 'This workshop shows it in the debrief. Until your table has ended, nobody else sees it.'
          : 'Nobody else sees it, not even the facilitator.'}{' '}
        Setting it makes no round, and changes nothing that the others see.
      </p>
    </ConfirmDialog>
  );
}

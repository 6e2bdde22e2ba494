import { type ReactNode, useState } from 'react';
import { hasSeveralGoals, type OpenGoal } from '@/lib/display/display-model';
import { valueText } from '@/lib/display/figures';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { type NumberEntry, NumberField } from '@/app/_shared/ui/number-field';
import { fieldText } from '@/lib/common/format';
import { labelWithUnit, plural } from '@/lib/common/wording';
import { readNumberField } from '@/lib/language/numbers';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';
import { FindPlan } from './find-plan';
import { heldWalkAway, noDealOutcome, walkAwayText } from './walk-away';

function WalkAwayField({ goal, ...entry }: NumberEntry & { goal: OpenGoal }): ReactNode {
  const { view } = useRoom();
  const side = goal.sense === 'maximize' ? 'At least' : 'At most';
  const label = hasSeveralGoals(goal.party) ? `${goal.shortName}: ${side.toLowerCase()}` : side;
  return (
    <NumberField
      label={labelWithUnit(label, goal.unit)}
      hint={`The best that any plan gives you is ${valueText(goal, goal.best)}. Leave it empty for ${view.stackelberg?.today ? 'your outcome today' : 'none'}.`}
      unit={goal.unit}
      {...entry}
    />
  );
}

interface WalkAwayDialogProps extends Closable {
  /** Asks for just this one of my goals, with this figure filled in. */
  start?: { goal: OpenGoal; value?: number };
}

export function WalkAwayDialog({ start, onClose }: WalkAwayDialogProps): ReactNode {
  const room = useRoom();
  const { view, live } = room;
  const myGoals = start ? [start.goal] : room.myGoals;
  const held = myGoals.map((goal) => heldWalkAway(room, goal) ?? null);
  const [texts, setTexts] = useState(held.map((value) => fieldText(start?.value ?? value)));
  const readings = texts.map((text) => readNumberField(text));
  const changes = readings.flatMap((reading, i) =>
    'value' in reading && reading.value !== held[i]
      ? { goal: myGoals[i].id, value: reading.value }
      : [],
  );
  const isRemoval = changes.length > 0 && changes.every(({ value }) => value === null);
  const noun = plural(myGoals.length, 'walk-away');
  const noDeal = myGoals.flatMap((goal) => {
    const value = noDealOutcome(room, goal);
    return value === undefined ? [] : { goal, value, isHeld: false };
  });

  async function send(): Promise<void> {
    for (const change of changes) await sendOrThrow(live, { type: 'set-walk-away', ...change });
  }
  function setToNoDeal(): void {
    for (const { goal, value } of noDeal)
      void live.send({ type: 'set-walk-away', goal: goal.id, value });
    onClose();
  }

  return (
    <ConfirmDialog
      title={`My ${noun}`}
      description={`The worst outcome that you would agree to${myGoals.length > 1 ? ', for each goal' : ''}. Parley marks the plans that are worse, for you alone.`}
      confirm={isRemoval ? `Remove my ${plural(changes.length, 'walk-away')}` : `Set my ${noun}`}
      disabled={changes.length === 0 || readings.some((reading) => 'error' in reading)}
      onConfirm={send}
      onClose={onClose}
    >
      {!start && <FindPlan disabled={changes.length > 0} onFound={onClose} />}
      {myGoals.map((goal, i) => (
        <WalkAwayField
          key={goal.id}
          goal={goal}
          value={texts[i]}
          onChange={(text) => setTexts(texts.with(i, text))}
        />
      ))}
      {noDeal.length > 0 && (
        <Button size="sm" onClick={setToNoDeal}>
          {noDeal.length > 1
            ? 'Set each to its no-deal outcome'
            : `Set it to my no-deal outcome, ${walkAwayText(noDeal[0])}`}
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

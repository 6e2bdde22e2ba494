import { type ReactNode, useState } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { NumberField } from '@/app/_shared/ui/number-field';
import { fieldText } from '@/lib/common/format';
import { priorityOf } from '@/lib/display/party-satisfaction';
import { readNumberField } from '@/lib/language/numbers';
import { useWhatIf } from '../bounds/use-what-if';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';
import { IfSent } from './if-sent';
import { Reason } from './reason';

const NOT_A_WEIGHT = 'Give a number above 0.';

function weightIn(text: string): number | undefined {
  const reading = readNumberField(text);
  return 'value' in reading && reading.value !== null && reading.value > 0
    ? reading.value
    : undefined;
}

/** For a party with several goals. */
export function PrioritiesDialog({ onClose }: Closable): ReactNode {
  const { view, myGoals, canAct, live } = useRoom();
  const present = myGoals.map((goal) => priorityOf(goal, view.round.priorities));
  const [texts, setTexts] = useState(present.map((weight) => fieldText(weight)));
  const [reason, setReason] = useState('');
  const typed = texts.map(weightIn);
  const isChanged = typed.some((weight, i) => weight !== present[i]);
  const weights = typed.includes(undefined)
    ? undefined
    : Object.fromEntries(myGoals.map(({ id }, i) => [id, typed[i]!]));
  const whatIf = useWhatIf(isChanged, weights && { priorities: weights });

  return (
    <ConfirmDialog
      title="My priorities"
      description="At twice the weight, a goal gives up half as much, or gains twice as much on today. Your top goal already counts in full, so raising it only asks less for your others: it can’t raise you above the other parties. Everyone sees it."
      confirm="Send priorities"
      disabled={!canAct || !isChanged || !weights}
      onConfirm={() =>
        sendOrThrow(live, {
          type: 'set-priorities',
          weights: weights!,
          reason: reason.trim() || undefined,
        })
      }
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-3">
        {myGoals.map((goal, i) => (
          <NumberField
            key={goal.id}
            label={goal.shortName}
            signed={false}
            error={typed[i] === undefined && NOT_A_WEIGHT}
            value={texts[i]}
            onChange={(text) => setTexts(texts.with(i, text))}
          />
        ))}
      </div>
      {weights && <IfSent whatIf={whatIf} />}
      {isChanged && <Reason value={reason} onChange={setReason} />}
    </ConfirmDialog>
  );
}

import { type ReactNode, useState } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { WHAT_SATISFACTION_SHOWS } from '@/app/_shared/display/privacy';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { AlgebraInput } from '@/app/_shared/problem/algebra-input';
import { Field } from '@/app/_shared/ui/field';
import { NumberChoices } from '@/app/_shared/ui/number-field';
import { firstQuestionIn } from '@/lib/problem/spelling';
import { Segmented } from '@/app/_shared/ui/tabs';
import { isolated } from '@/lib/common/bidi';
import { labelWithUnit, list } from '@/lib/common/wording';
import type { Sense } from '@/lib/problem/types';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';
import { useApi } from '@/app/_shared/client/use-api';
import type { View } from '@/lib/negotiation/types';
import { writtenOut } from '@/lib/problem/written-out';
import { useLinked } from '../linked-negotiations';
import { forGoal, type OpenGoal } from '@/lib/display/display-model';
import { goalsIn } from '@/lib/problem/goals';

const SENSES: { id: Sense; label: string }[] = [
  { id: 'maximize', label: 'Higher is better' },
  { id: 'minimize', label: 'Lower is better' },
];
const MOST_NAMES = 40;

/** The one that I had in the negotiation that this follows. The server doesn't carry it over, since that is my choice. */
function useEarlierObjective(mine: OpenGoal): { sense: Sense; text: string } | undefined {
  const { view } = useRoom();
  const id = useLinked()?.earlier?.id;
  const problem = useApi<View>(
    id && !mine.entered ? asSeat(`/api/negotiations/${id}`, view.forSeat) : null,
  ).data?.problem;
  const goal = problem && goalsIn(problem).find(({ id }) => id === mine.id);
  if (!goal?.formula) return undefined;
  return { sense: goal.sense, text: writtenOut(goal.formula, problem!, view.problem, goal.at) };
}

/** For the holder of a confidential objective. */
export function ObjectiveDialog({ goal, onClose }: Closable & { goal: OpenGoal }): ReactNode {
  const { view, live } = useRoom();
  const written = goalsIn(view.problem).find(({ id }) => id === goal.id)!;
  const earlier = useEarlierObjective(goal);
  const [chosenSense, setSense] = useState<Sense>();
  const [typed, setText] = useState<string>();
  const sense = chosenSense ?? earlier?.sense ?? goal.sense;
  const text = typed ?? earlier?.text ?? goal.formula;
  const question = firstQuestionIn(text);
  const { measures = [], variables } = view.problem;
  const names = [...measures, ...variables].map(({ name, label = name }) =>
    label === name ? name : `${name} (${isolated(label)})`,
  );
  return (
    <ConfirmDialog
      title={`My confidential objective${forGoal(goal)}`}
      description={`Nobody else sees this formula or your outcomes, not even the facilitator. ${WHAT_SATISFACTION_SHOWS}`}
      confirm="Use this objective"
      disabled={!text.trim() || question !== undefined}
      onConfirm={() => sendOrThrow(live, { type: 'set-objective', goal: goal.id, [sense]: text })}
      onClose={onClose}
    >
      <Segmented label="What I want" options={SENSES} value={sense} onChange={setSense} />
      <Field
        label={labelWithUnit('My outcome', goal.unit)}
        hint={`Write it with ${list(names, 'and', MOST_NAMES)}. Squares, products of two decisions, one ratio, max, min and abs are fine.`}
        error={
          question && (
            <>
              {question.error}{' '}
              <NumberChoices
                choices={question.choices}
                onPick={(choice) => setText(question.answered(choice))}
              />
            </>
          )
        }
      >
        {(control) => <AlgebraInput {...control} rows={4} value={text} onChange={setText} />}
      </Field>
      <p className="text-[13px] text-muted">
        {earlier && 'This is the one that you had last time. '}It makes a new round, and clears
        every acceptance.
        {written.at &&
          written.formula &&
          ' A formula that came with the problem is known to the other members of your set, but your figures in it are not.'}
        {written.formula &&
          ` A different formula takes away this goal’s ${written.worst === undefined ? 'walk-away' : 'walk-away, target and worst'}.`}
      </p>
    </ConfirmDialog>
  );
}

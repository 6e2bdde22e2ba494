// What the plan on show gives some goals, in their own units.
import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { greatestBy } from '@/lib/common/arithmetic';
import { formatCount } from '@/lib/common/format';
import type { OpenGoal } from '@/lib/display/display-model';
import { outcomeText, satisfactionText, withoutUnit } from '@/lib/display/figures';
import { satisfactionOf } from '@/lib/display/outcomes';
import { priorityOf } from '@/lib/display/party-satisfaction';
import { goalFigure } from '@/lib/display/plan-figures';
import { goalLabel, yardstickFor, yardstickText } from '@/lib/display/standing';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { TrialProposal } from '@/lib/negotiation/types';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { Against } from './against';
import { type Line, LineGrid } from './line-grid';

const MOST_AT_FIRST = 3;
const LINE = 'flex items-baseline justify-between gap-x-3';

function Outcome({ goal, isAlone }: { goal: OpenGoal; isAlone: boolean }): ReactNode {
  const room = useRoom();
  const onShow = useOnShow();
  const plan = goal.entered ? onShow.plan : undefined;
  const now = onShow.kind === 'what-if' ? suggestedIn<TrialProposal>(onShow.baseline) : undefined;
  const moves = plan && now && outcomeText(goal, now) !== outcomeText(goal, plan);
  const label = goalLabel(goal, room);
  return (
    <>
      <div className={LINE}>
        <span title={label} className="min-w-0 truncate">
          <span className="font-medium">{label}</span>{' '}
          {isAlone && goal.entered && (
            <span className="text-xs text-muted">
              {goal.sense === 'maximize' ? 'higher' : 'lower'} is better
            </span>
          )}
        </span>{' '}
        <span className="max-w-3/4 shrink-0 text-right leading-5">
          {moves && (
            <span className="text-[13px] text-muted">
              {outcomeText(withoutUnit(goal), now)} <span aria-hidden>→</span>
              <span className="sr-only">now, and if sent</span>{' '}
            </span>
          )}
          <span className={clsx('leading-5 font-semibold', isAlone ? 'text-lg' : 'text-[15px]')}>
            {plan ? outcomeText(goal, plan) : '–'}
          </span>
        </span>
      </div>{' '}
      <div className={clsx(LINE, 'text-xs text-muted')}>
        {plan && <Against goal={goal} plan={plan} />}{' '}
        {plan && (
          <span className="shrink-0">{satisfactionWords(satisfactionText(goal, plan))}</span>
        )}
        {!goal.entered && 'Its objective is not entered yet.'}
        {goal.entered && !plan && yardstickText(goal, yardstickFor(goal, room.view))}
      </div>
    </>
  );
}

const satisfactionWords = (text: string): string =>
  text.endsWith('%') ? `${text} satisfied` : text;

function Rest({ goals, isOpen }: { goals: OpenGoal[]; isOpen: boolean }): ReactNode {
  const { plan } = useOnShow();
  const worst = plan && greatestBy(goals, (goal) => -satisfactionOf(goal, plan));
  return (
    <div className={clsx(LINE, 'text-xs text-muted')}>
      <span className="link shrink-0">
        {isOpen ? 'Show fewer goals' : `+ ${formatCount(goals.length, 'more goal')}`}
      </span>{' '}
      {!isOpen && worst && (
        <span className="truncate">
          lowest {satisfactionText(worst, plan)}: {worst.shortName}
        </span>
      )}
    </div>
  );
}

/** Of many goals, those with the highest priority are shown at first. */
export function Outcomes({ label, goals }: { label: string; goals: OpenGoal[] }): ReactNode {
  const { canAct } = useRoom();
  const { priorities } = useOnShow().round;
  const { pointAt } = useAsks();
  const [isOpen, setOpen] = useState(false);
  const ranked =
    goals.length > MOST_AT_FIRST
      ? goals.toSorted((a, b) => priorityOf(b, priorities) - priorityOf(a, priorities))
      : goals;
  const rest = ranked.slice(MOST_AT_FIRST);
  const lines = (isOpen ? ranked : ranked.slice(0, MOST_AT_FIRST)).map((goal): Line => ({
    key: `goal ${goal.id}`,
    content: <Outcome goal={goal} isAlone={goals.length === 1} />,
    hint: canAct ? 'Ask for more or less of it, or see why it is so' : 'See why it is so',
    act: goal.entered ? (element) => pointAt(goalFigure(goal), element) : undefined,
  }));
  if (rest.length > 0)
    lines.push({
      key: 'rest',
      content: <Rest goals={rest} isOpen={isOpen} />,
      act: () => setOpen(!isOpen),
    });
  return <LineGrid label={label} lines={lines} />;
}

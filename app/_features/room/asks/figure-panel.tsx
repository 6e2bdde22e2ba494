// What pointing at a figure shows: where it stands, what I can ask of it, and why it is so.
import { type ReactNode, useState } from 'react';
import { Why } from '@/app/_features/advice/why';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { goalAsDemanded } from '@/lib/display/demands';
import { noDealIn, todayIn } from '@/lib/display/outcomes';
import type { PlanFigure } from '@/lib/display/plan-figures';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { type OnShow, useOnShow } from '../on-show';
import { AskForm, type AskFormProps, type OnDone } from './ask-form';
import { useAskMarks } from './ask-marks';
import { WalkAwayLink } from './readable-warning';
import { isPrivateAsk, subjectOf, valueIn } from './subject';
import { UnlessAmended } from './unless-amended';

function planName({ kind, round, plan }: OnShow): string {
  if (kind === 'what-if') return 'In my what-if';
  if (kind === 'earlier') return `In round ${round.number}`;
  return plan === suggestedIn(round) ? 'Now' : 'In this plan';
}

function Asking({
  figure,
  ...form
}: Omit<AskFormProps, 'subject'> & { figure: PlanFigure }): ReactNode {
  const room = useRoom();
  const me = room.me!.id;
  const [subject] = useState(() => subjectOf(figure, room));
  const isHidden = 'on' in subject && isPrivateAsk(room, me, subject);
  return (
    <>
      {'obstacle' in subject ? (
        <p>{subject.obstacle}</p>
      ) : (
        <UnlessAmended subject={subject}>
          <AskForm subject={subject} {...form} />
        </UnlessAmended>
      )}
      {figure.kind === 'goal' && figure.goal.party.id === me && (
        <p className="text-muted">
          {isHidden
            ? 'Even a hidden ask shapes the public plan, and a walk-away does not.'
            : 'A demand is public, and a walk-away is not.'}{' '}
          <WalkAwayLink goal={figure.goal}>Set my walk-away</WalkAwayLink>
        </p>
      )}
    </>
  );
}

export function FigurePanel({ figure, onDone }: { figure: PlanFigure; onDone: OnDone }): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const onShow = useOnShow();
  const { kind, round, plan } = onShow;
  const mark = useAskMarks()(
    figure.kind === 'goal' ? goalAsDemanded(figure.goal, room.problem) : figure.on,
  );
  const [asksWhy, setAsksWhy] = useState(false);
  const now = valueIn(figure, plan);
  const hasToday = todayIn(view) && round.version === view.round.version;
  const today = hasToday ? valueIn(figure, noDealIn(view)) : undefined;
  const isSuggested =
    kind === 'present' && plan !== undefined && plan.id === suggestedIn(round)?.id;
  const figures = [
    { name: planName(onShow), value: now },
    { name: 'Today', value: today },
  ];
  return (
    <div className="space-y-2.5 text-[13px]">
      <dl className="flex flex-wrap gap-x-6 gap-y-1 empty:hidden">
        {figures.map(
          ({ name, value }) =>
            value !== undefined && (
              <div key={name}>
                <dt className="text-xs text-muted">{name}</dt>
                <dd className="text-[15px] font-medium tabular-nums">{figure.text(value)}</dd>
              </div>
            ),
        )}
      </dl>
      {mark?.theirs && <p className="text-muted">{mark.theirs}.</p>}
      {me && view.status === 'open' && kind !== 'earlier' && (
        <Asking figure={figure} standing={{ now, today }} unit={figure.unit} onDone={onDone} />
      )}
      {isSuggested && !hidesAdvice(view) && (
        <div className="space-y-1.5 border-t pt-1.5">
          <button
            type="button"
            className="link min-h-6"
            aria-expanded={asksWhy}
            onClick={() => setAsksWhy(!asksWhy)}
          >
            Why is it so?
          </button>
          {asksWhy && <Why view={view} display={room} figure={figure} />}
        </div>
      )}
    </div>
  );
}

import { type ReactNode, useMemo } from 'react';
import { Folded } from '@/app/_shared/display/folded';
import { leftOutText } from '@/app/_shared/display/from-view';
import { Gain } from '@/app/_shared/display/gain';
import { Button } from '@/app/_shared/ui/button';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { PartyName } from '@/app/_shared/ui/party';
import { list } from '@/lib/common/wording';
import { hasSeveralGoals, isOpenGoal, type OpenGoal } from '@/lib/display/display-model';
import { outcomeText, satisfactionText } from '@/lib/display/figures';
import { gain, satisfactionOf } from '@/lib/display/outcomes';
import { cellsOf, partsOf } from '@/lib/display/parts/plan-parts';
import { planIdOf } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { TrialPlan } from '@/lib/negotiation/types';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { PrivateWarnings } from '../position/private-warnings';
import type { PlanForm } from './use-plan-form';

const IN_BRIEF = 3;
const MOST_BROKEN_NAMED = 4;

interface OutcomesProps {
  heading: string;
  goals: OpenGoal[];
  plan: TrialPlan;
}

function Outcomes({ heading, goals, plan }: OutcomesProps): ReactNode {
  const { view, me } = useRoom();
  const suggested = suggestedIn(view.round);
  if (goals.length === 0) return null;
  const row = (goal: OpenGoal): ReactNode => (
    <li key={goal.id} className="flex items-start justify-between gap-3 py-1">
      <PartyName
        index={goal.party.mark}
        name={goal.party === me && hasSeveralGoals(me) ? goal.shortName : goal.name}
      />
      <span className="shrink-0 text-right tabular-nums">
        <span className="font-medium">{outcomeText(goal, plan)}</span>{' '}
        <span className="text-muted">({satisfactionText(goal, plan)})</span>
        {suggested && (
          <span className="block text-xs">
            <Gain goal={goal} from={suggested} to={plan} than="suggested" />
          </span>
        )}
      </span>
    </li>
  );
  return (
    <div className="text-[13px]">
      <h3 className="font-semibold">{heading}</h3>
      <Folded
        items={goals}
        brief={goals.length > IN_BRIEF + 1 ? goals.slice(0, IN_BRIEF) : goals}
        noun="goal"
      >
        {(shown) => <ul aria-label={heading}>{shown.map(row)}</ul>}
      </Folded>
    </div>
  );
}

function Scored({ plan }: { plan: TrialPlan }): ReactNode {
  const { view, goals, myGoals, me } = useRoom();
  const suggested = suggestedIn(view.round);
  // In a deadlock there is nothing to compare with, so the worst-served come first.
  const effectOn = (goal: OpenGoal): number =>
    suggested ? Math.abs(gain(goal, suggested, plan)) : -satisfactionOf(goal, plan);
  const others = goals
    .filter(isOpenGoal)
    .filter(({ party }) => party !== me)
    .sort((a, b) => effectOn(b) - effectOn(a));
  const isRanked = suggested && others.length > IN_BRIEF + 1;
  const leftOut = leftOutText({ goals });
  return (
    <>
      <Outcomes heading="What it gives me" goals={myGoals} plan={plan} />
      <Outcomes
        heading={`${me ? 'The others' : 'What it gives each party'}${isRanked ? ', most affected first' : ''}`}
        goals={others}
        plan={plan}
      />
      {leftOut && (
        <p className="text-xs text-muted">
          This is worked out without {leftOut}, and so is anything filled in or rounded.
          {me && ' You see how it suits them, roughly, once it is on the table.'}
        </p>
      )}
      {me && <PrivateWarnings plan={{ id: planIdOf(me.id), ...plan }} />}
    </>
  );
}

/** By how much the first few constraints are broken, as in "Capacity, Lille, Jan: 112% of the limit". */
function useOverruns(point: Point): string[] {
  const room = useRoom();
  const parts = partsOf(room.view, room);
  return useMemo(
    () =>
      parts
        .filter(({ kind }) => kind === 'constraint')
        .flatMap(cellsOf)
        .filter((figure) => figure.stateAt?.(point) === 'broken')
        .slice(0, IN_BRIEF)
        .flatMap(({ label, text, valueAt }) => {
          const use = valueAt(point);
          return use === undefined ? [] : `${label}: ${text(use)}`;
        }),
    [parts, point],
  );
}

interface BrokenProps {
  broken: string[];
  nearest: TrialPlan;
  form: PlanForm;
}

function Broken({ broken, nearest, form }: BrokenProps): ReactNode {
  const { draft, point, upToDate, change } = form;
  const overruns = useOverruns(point);
  const canKeepTyped = draft.typed.length > 0 && Object.keys(draft.untyped).length > 0;
  const keepTyped = (): void =>
    change({ ...draft, untyped: {} }, 'Parley now fills in every decision that you haven’t typed.');
  const moveToNearest = (): void =>
    change(
      { ...draft, untyped: nearest.point, typed: [] },
      'This is the nearest possible plan. Your own figures may have moved too.',
    );
  const ways = (
    <>
      {canKeepTyped && (
        <Button size="sm" onClick={keepTyped}>
          Keep my changes, and fill in the rest
        </Button>
      )}
      <Button size="sm" disabled={!upToDate} onClick={moveToNearest}>
        Use the nearest possible plan
      </Button>
    </>
  );
  return (
    <Notice tone="warn" actions={ways} className="text-[13px]">
      This plan breaks {list(broken, 'and', MOST_BROKEN_NAMED)}.
      {Object.keys(draft.untyped).length === 0 &&
        ' No way of filling in the rest fits the figures that you typed.'}
      {upToDate &&
        overruns.map((overrun) => (
          <span key={overrun} className="block text-muted">
            {overrun}
          </span>
        ))}
    </Notice>
  );
}

/** What the draft gives everyone, or what it breaks. */
export function PlanScore({ form }: { form: PlanForm }): ReactNode {
  const { connected } = useRoom();
  const { draft, check, upToDate, error, unread } = form;
  if (error)
    return (
      <Notice tone="warn" className="text-[13px]">
        {connected ? error : 'You are offline.'} Your figures are kept, and Parley keeps trying to
        score them.
      </Notice>
    );
  if (unread.length > 0)
    return <p className="text-[13px] text-muted">It is scored once every figure can be read.</p>;
  if (!check) return <Spinner>Scoring your plan…</Spinner>;
  if ('broken' in check && !upToDate && Object.keys(draft.untyped).length === 0)
    return <Spinner>Filling in the rest…</Spinner>;
  return 'plan' in check ? <Scored plan={check.plan} /> : <Broken {...check} form={form} />;
}

// A what-if in a few lines, for a popover or a dialog, which hides the cards that show it in full.
import { clsx } from 'clsx';
import { Fragment, type ReactNode } from 'react';
import { hidesBounds, leftOutText } from '@/app/_shared/display/from-view';
import { Gain } from '@/app/_shared/display/gain';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { greatestBy } from '@/lib/common/arithmetic';
import { formatCount } from '@/lib/common/format';
import { theConstraint, list, listAll } from '@/lib/common/wording';
import { sideTexts } from '@/lib/display/demands';
import { type DisplayGoal, hasSeveralGoals, isOpenGoal } from '@/lib/display/display-model';
import { changeIn, outcomeText, withoutUnit } from '@/lib/display/figures';
import { gain } from '@/lib/display/outcomes';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Deadlock } from '@/lib/fgp/types';
import type { KnownOutcomes, Preview, TrialProposal } from '@/lib/negotiation/types';
import { expanded } from '@/lib/problem/expanded';
import type { WhatIf } from '../bounds/use-what-if';
import { type RoomState, useRoom } from '../context';

const MOST_OWN_GOALS = 4;
const MOST_CAUSES = 3;

interface Outcomes {
  /** Left out if it is a deadlock now. */
  before: KnownOutcomes | undefined;
  after: KnownOutcomes;
}

/** Mine, then whoever else gains most and loses most. */
function goalsToTell(
  { goals, me, myGoals }: RoomState,
  { before, after }: Outcomes,
): DisplayGoal[] {
  if (!before) return myGoals.slice(0, MOST_OWN_GOALS);
  const rise = (goal: DisplayGoal): number => gain(goal, before, after);
  const mine =
    myGoals.length > MOST_OWN_GOALS
      ? myGoals.toSorted((a, b) => Math.abs(rise(b)) - Math.abs(rise(a))).slice(0, MOST_OWN_GOALS)
      : myGoals;
  const moved = goals
    .filter(isOpenGoal)
    .filter((goal) => goal.party !== me && changeIn(goal, before, after));
  const most = (sign: number): DisplayGoal | undefined =>
    greatestBy(
      moved.filter((goal) => sign * rise(goal) > 0),
      (goal) => sign * rise(goal),
    );
  return [...mine, most(1), most(-1)].filter((goal) => goal !== undefined);
}

function NowAndThen({ before, after }: Outcomes): ReactNode {
  const room = useRoom();
  const { me, goals } = room;
  if (before && !goals.filter(isOpenGoal).some((goal) => changeIn(goal, before, after)))
    return <p>Nobody’s outcome would change.</p>;
  const nameOf = (goal: DisplayGoal): string =>
    goal.party !== me ? goal.name : hasSeveralGoals(me) ? goal.shortName : 'My outcome';
  return (
    <dl className="grid max-w-sm grid-cols-[minmax(4.5rem,1fr)_auto] gap-x-3 gap-y-0.5 tabular-nums">
      {goalsToTell(room, { before, after }).map((goal) => (
        <Fragment key={goal.id}>
          <dt className={goal.party === me ? 'font-medium' : 'text-muted'}>{nameOf(goal)}</dt>
          <dd className="text-right">
            {goal.party === me && (
              <span className="block">
                {before &&
                  changeIn(goal, before, after) &&
                  `${outcomeText(withoutUnit(goal), before)} → `}
                {outcomeText(goal, after)}{' '}
              </span>
            )}
            {before && <Gain goal={goal} from={before} to={after} />}
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** What stands against my asks: the others' first, and then the problem's own. */
function causesOf(deadlock: Deadlock, room: RoomState): string[] {
  const { view, me, variable, party } = room;
  const labels = new Map(
    expanded(view.problem).constraints.map(({ name, label }) => [name, label]),
  );
  const limited = [...new Set(deadlock.limits.map((limit) => limit.variable))];
  const causes = [
    ...deadlock.bounds
      .map((bound) => variable(bound.variable))
      .filter(({ owner }) => owner !== me)
      .map(({ owner, label }) => `the bound of ${owner.name} on ${label}`),
    ...sideTexts(deadlock.demands ?? [], room)
      .filter((demand) => demand.party !== me?.id)
      .map((demand) => `the demand of ${party(demand.party).name} for ${demand.text}`),
    ...deadlock.constraints.map((name) => theConstraint(labels.get(name) ?? name)),
    ...(limited.length > 1
      ? [`the limits of ${formatCount(limited.length, 'decision')}`]
      : limited.map((name) => `the limits of ${variable(name).label}`)),
  ];
  return causes.length > 0 ? [...new Set(causes)] : ['another ask of yours'];
}

export function Foreseen({
  preview: { round, baseline, leftOut },
}: {
  preview: Preview;
}): ReactNode {
  const room = useRoom();
  const { view, goals } = room;
  const before = suggestedIn<TrialProposal>(baseline ?? view.round);
  const without = [
    ...(leftOut ? [leftOutText({ goals })] : []),
    ...(hidesBounds(view) ? ['the others’ private asks'] : []),
  ];
  return (
    <>
      {round.deadlock ? (
        <p>
          <strong className="font-medium text-bad">
            {before ? 'No plan would fit.' : 'There would still be a deadlock.'}
          </strong>{' '}
          The clash is with {list(causesOf(round.deadlock, room), 'and', MOST_CAUSES)}.
        </p>
      ) : (
        <>
          <p className="text-xs text-muted">In the suggested plan, if you send this</p>
          <NowAndThen before={before} after={suggestedIn<TrialProposal>(round)!} />
        </>
      )}
      {without.length > 0 && (
        <p className="text-xs text-muted">
          This is worked out without {listAll(without)}, so the real round may differ.
        </p>
      )}
    </>
  );
}

export function IfSent({
  whatIf,
  children,
}: {
  whatIf: WhatIf | null;
  children?: ReactNode;
}): ReactNode {
  const { connected } = useRoom();
  if (!whatIf || !connected) return null;
  const { preview, error, upToDate } = whatIf;
  if (error) return <Notice tone="bad">{error}</Notice>;
  return (
    <div
      role="status"
      aria-label="If sent"
      aria-busy={!upToDate}
      className={clsx(
        'relative min-h-16 space-y-1 rounded-lg bg-canvas p-2.5 text-[13px]',
        !upToDate && 'grayscale',
      )}
    >
      {preview && <Foreseen preview={preview} />}
      {!upToDate && (
        <Spinner className={preview ? 'absolute top-1.5 right-0' : 'text-xs'}>
          <span className={preview && 'sr-only'}>Working out what this would do…</span>
        </Spinner>
      )}
      {children}
    </div>
  );
}

import clsx from 'clsx';
import { BookOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { tabStore } from '@/app/_shared/client/tab-store';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { PartyName } from '@/app/_shared/ui/party';
import { formatNumber } from '@/lib/common/format';
import {
  type DisplayGoal,
  type DisplayParty,
  isWritten,
  MOST_IN_FULL,
  namesOf,
  type OpenGoal,
} from '@/lib/display/display-model';
import { useRoom } from './context';
import { valueText } from '@/lib/display/figures';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { listAll } from '@/lib/common/wording';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { LinkedNegotiations } from './linked-negotiations';
import { NoticeButton } from './notice-button';
import { TermList } from './terms';
import { expanded } from '@/lib/problem/expanded';
import { Folded } from '@/app/_shared/display/folded';
import { goalsByNeed } from '@/lib/display/foremost';
import { hasMiddleLevel } from '@/lib/display/tree';
import { upperOf } from '@/lib/display/answers';
import { procedureText } from '@/lib/display/rule-words';

function statedLevels(goal: OpenGoal): string {
  const { target, worst } = goal.stated;
  const levels = [
    ...(target === undefined ? [] : [`The target is ${valueText(goal, target)}.`]),
    ...(worst === undefined ? [] : [`Satisfaction is 0% at ${valueText(goal, worst)}.`]),
  ];
  return levels.map((level) => ` ${level}`).join('');
}

function aimOf(goal: DisplayGoal): string {
  if (goal.kind === 'hidden')
    return 'Its objective is confidential. You see only how satisfied it is.';
  return `${goal.sense === 'maximize' ? 'Higher' : 'Lower'} is better. The best possible outcome is ${valueText(goal, goal.best)}.${statedLevels(goal)}`;
}

/** Of many parties, those of one weight are named together. */
function weightsText(parties: DisplayParty[], weights: number[]): string {
  if (parties.length <= MOST_IN_FULL)
    return listAll(parties.map(({ name, index }) => `${name} ${formatNumber(weights[index])}`));
  const having = (weight: number): string =>
    namesOf(parties.filter(({ index }) => weights[index] === weight));
  return [...new Set(weights)]
    .map((weight) => `${formatNumber(weight)} for ${having(weight)}`)
    .join('; ');
}

export function BriefDialog({ onClose }: Closable): ReactNode {
  const { view, parties, goals, measures: cells, me } = useRoom();
  const weights = expanded(view.problem).parties.map(({ weight = 1 }) => weight);
  const isWeighted = new Set(weights).size > 1;
  const placeOf = ({ reportsTo }: DisplayParty): string =>
    !reportsTo
      ? 'upper level'
      : hasMiddleLevel(parties)
        ? `reports to ${reportsTo.name}`
        : 'lower level';
  // A measure over sets is listed once, as it was written.
  const { measures = [] } = view.problem;
  const isPrivate = (entry: number): boolean =>
    cells.some((cell, i) => cell.isPrivate && expanded(view.problem).measures[i].entry === entry);
  const observers = listAll(view.observers.map(({ name }) => name));
  return (
    <Dialog
      wide
      title={view.problem.title}
      description={view.problem.description}
      onClose={onClose}
    >
      {me?.brief && (
        <div className="mb-5 rounded-lg bg-accent-soft p-4">
          <h3 className="mb-1 font-semibold">Your brief as {me.name}</h3>
          <p className="whitespace-pre-line">{me.brief}</p>
        </div>
      )}
      <h3 className="font-semibold">What each party wants</h3>
      <Folded items={goalsByNeed(goals, me?.id, null)} noun="goal">
        {(shown) => (
          <ul className="divide-y">
            {shown.map((goal) => (
              <li key={goal.id} className="py-2.5">
                <PartyName index={goal.party.mark} name={goal.name} className="font-medium" />{' '}
                <span className="text-muted">({placeOf(goal.party)})</span>
                <p>{aimOf(goal)}</p>
                {isWritten(goal) && (
                  <p className="line-clamp-2 text-[13px] text-muted">
                    {goal.sense === 'maximize' ? 'Maximise' : 'Minimise'}{' '}
                    <code className="font-sans">{goal.formula}</code>
                  </p>
                )}
              </li>
            ))}
          </ul>
        )}
      </Folded>
      {isWeighted && (
        <p className="text-muted">The parties’ weights: {weightsText(parties, weights)}.</p>
      )}
      {measures.length > 0 && (
        <>
          <h3 className="mt-3 font-semibold">Measures</h3>
          <ul className="space-y-1 py-1 text-[13px]">
            {measures.map(({ name, label = name, formula }, entry) => (
              <li key={name} className="line-clamp-2">
                <bdi>{label}</bdi>
                {isPrivate(entry) && ' (private)'}:{' '}
                <code className="font-sans text-muted">{`${name} = ${formula}`}</code>
              </li>
            ))}
          </ul>
        </>
      )}
      <h3 className="mt-3 font-semibold">How it works</h3>
      <ol className="mt-1 list-decimal space-y-1 pl-5 text-muted">
        <li>
          Each party can send bounds on the decisions that it controls, make demands on anything
          else, and propose a plan of its own. Its private walk-away marks the plans that are worse,
          and moves nothing.
        </li>
        <li>
          Every change starts a new round, with new proposals that fit everyone’s bounds and
          demands.{' '}
          {hidesAdvice(view)
            ? 'They work from estimates, so you may find a better plan yourselves.'
            : 'Parley suggests Balanced, which does best by the party that gains least.'}
        </li>
        <li>
          {procedureText(view, upperOf(parties).name)} The agreement is final.
          {!hidesAdvice(view) && ' If talks get stuck, they can try a sealed settlement.'}
        </li>
      </ol>
      <details className="mt-3">
        <summary className="font-semibold">What the terms mean</summary>
        <TermList />
      </details>
      <p className="mt-4 text-[13px] text-muted">
        Facilitated by {view.facilitator.name}. {observers && `Observed by ${observers}.`}{' '}
        {view.privateBounds &&
          `Bounds are private: only their owner, and a neutral facilitator, can see them. ${WHAT_PLANS_SHOW} Trying bound after bound also shows where a deadlock begins.`}
      </p>
      <LinkedNegotiations />
    </Dialog>
  );
}

/** A longer brief is cut short in the room, and read in the dialog. */
const LONGEST_IN_FULL = 400;

/** A newcomer's role, until they have read it. After that it is behind Brief. */
export function FirstBrief({ me }: { me: DisplayParty }): ReactNode {
  const store = tabStore<boolean>(`briefed:${useRoom().view.negotiationId}:${me.id}`);
  const [isRead, setRead] = useState(() => store.load());
  const [isOpen, setOpen] = useState(false);
  if (isRead || !me.brief) return null;

  function dismiss(): void {
    store.save(true);
    setRead(true);
  }
  const isLong = me.brief.length > LONGEST_IN_FULL;
  const button = (
    <NoticeButton onClick={isLong ? () => setOpen(true) : dismiss}>
      {isLong ? 'Read it all' : 'Got it'}
    </NoticeButton>
  );
  return (
    <div role="region" aria-label="Your brief">
      <Notice icon={<BookOpen aria-hidden />} actions={button}>
        <p className={clsx(isLong && 'line-clamp-4 lg:line-clamp-2')}>
          <strong className="font-semibold">Your brief as {me.name}.</strong> {me.brief}
        </p>
      </Notice>
      {isOpen && <BriefDialog onClose={dismiss} />}
    </div>
  );
}

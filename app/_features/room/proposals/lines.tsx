import clsx from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { SATISFACTION_NOISE } from '@/lib/common/format';
import {
  type DisplayGoal,
  type DisplayParty,
  type DisplayVariable,
  hasSeveralGoals,
} from '@/lib/display/display-model';
import {
  type Change,
  changeIn,
  decisionText,
  distanceText,
  outcomeText,
  satisfactionText,
  valueText,
  withoutUnit,
} from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { TERMS } from '@/app/_shared/ui/terms';
import { greatestBy } from '@/lib/common/arithmetic';
import { own } from '@/lib/common/own-keys';
import { type MeasureFigure, measureText } from '@/lib/display/measures';
import { partySatisfactionOf, partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { ByGoal } from '@/lib/fgp/types';
import type { KnownOutcomes, ShownProposal } from '@/lib/negotiation/types';
import { isBelowZero } from '@/lib/display/outcomes';
import type { Point } from '@/lib/problem/types';

/** One line of every card. Where the cards stand side by side, its label is written once. */
export interface Line {
  label: ReactNode;
  term?: keyof typeof TERMS;
  /** On a phone a label takes a row of its own, so one that goes without saying is left out. */
  obvious?: boolean;
  /** It starts a goal's lines, or stands alone. */
  spaced?: boolean;
  className: string;
  figure(proposal: ShownProposal): ReactNode;
}

/** What to measure a proposal's outcomes against. */
export interface Baseline {
  label: string;
  planFor(proposal: ShownProposal): KnownOutcomes;
}

const DETAIL = 'text-xs text-muted';

function Indented({ children }: { children: ReactNode }): ReactNode {
  return <span className="sm:ml-4">{children}</span>;
}

interface LabelProps {
  /** Of the party whose mark it has. */
  index?: number;
  name: string;
  /** Its unit, and whatever else there is to say in a few words. */
  notes: (string | false | undefined)[];
}

function Labelled({ index, name, notes }: LabelProps): ReactNode {
  return (
    <span className="relative ml-4 block">
      {index !== undefined && (
        <PartyMark index={index} className="absolute top-[0.3em] -left-4 size-2.5!" />
      )}
      {name}{' '}
      {notes.filter(Boolean).map((note, i) => (
        <Fragment key={i}>
          <span className="text-xs font-normal whitespace-nowrap text-muted">
            {i > 0 && '· '}
            {note}
          </span>{' '}
        </Fragment>
      ))}
    </span>
  );
}

function Trend({ change }: { change: Change | undefined }): ReactNode {
  if (change?.direction === 'better')
    return (
      <ArrowUp role="img" aria-label="better than before" className="size-3 shrink-0 text-good" />
    );
  if (change?.direction === 'worse')
    return (
      <ArrowDown role="img" aria-label="worse than before" className="size-3 shrink-0 text-bad" />
    );
  return null;
}

interface SatisfactionProps {
  party: DisplayParty;
  plan: KnownOutcomes;
  priorities?: ByGoal;
  /** With this, an arrow shows which way a sole goal has moved. */
  before?: KnownOutcomes;
}

function Satisfaction({ party, plan, priorities, before }: SatisfactionProps): ReactNode {
  const satisfaction = partySatisfactionOf(party, plan, priorities);
  const below = satisfaction < -SATISFACTION_NOISE;
  return (
    <div className="flex items-center gap-1.5">
      <span
        className={clsx(
          'flex min-w-9 shrink-0 items-center whitespace-nowrap',
          hasSeveralGoals(party) || 'font-medium',
          below ? 'text-bad' : 'text-ink',
          before && 'min-w-11',
        )}
      >
        {partySatisfactionText(party, plan, priorities)}
        {before && <Trend change={changeIn(party.goals[0], before, plan)} />}
      </span>
      {!below && <Bar value={satisfaction} colour={partyColour(party.mark)} />}
    </div>
  );
}

/** What outcomes are compared with. Each of `baselines` gets a line, and a change from `trend` gets just an arrow. */
interface Comparisons {
  baselines: Baseline[];
  trend?: Baseline;
}

function targetNote(goal: DisplayGoal): string | undefined {
  if (goal.kind === 'hidden' || goal.stated.target === undefined) return undefined;
  return `target ${valueText(withoutUnit(goal), goal.stated.target)}`;
}

function gainLines(goal: DisplayGoal, baselines: Baseline[]): Line[] {
  return baselines.map(({ label, planFor }) => ({
    label: <Indented>{label}</Indented>,
    className: DETAIL,
    figure: (proposal) => <Gain goal={withoutUnit(goal)} from={planFor(proposal)} to={proposal} />,
  }));
}

function soleGoalLines(
  party: DisplayParty,
  name: string,
  { baselines, trend }: Comparisons,
  isFirst: boolean,
): Line[] {
  const [goal] = party.goals;
  return [
    {
      label: <Labelled index={party.mark} name={name} notes={[goal.unit, targetNote(goal)]} />,
      spaced: true,
      className: 'font-semibold',
      figure: (plan) =>
        goal.kind === 'hidden' ? (
          <span className="text-xs font-normal text-muted">Confidential</span>
        ) : (
          outcomeText(withoutUnit(goal), plan)
        ),
    },
    {
      label: <Indented>{TERMS.satisfaction.name}</Indented>,
      term: isFirst ? 'satisfaction' : undefined,
      obvious: !isFirst,
      className: DETAIL,
      figure: (plan) => <Satisfaction party={party} plan={plan} before={trend?.planFor(plan)} />,
    },
    ...gainLines(goal, baselines),
  ];
}

/** For one of a party's several goals: its outcome, with its own satisfaction beside it. */
function goalLine(goal: DisplayGoal, trend: Baseline | undefined): Line {
  const notes = [goal.kind === 'hidden' ? 'confidential' : goal.unit, targetNote(goal)];
  return {
    label: <Labelled name={goal.shortName} notes={notes} />,
    className: 'pt-0.5 text-[13px]',
    figure: (plan) => (
      <span className="inline-flex flex-wrap items-baseline gap-x-1.5">
        {goal.kind === 'open' && (
          <span className="font-medium">{outcomeText(withoutUnit(goal), plan)} </span>
        )}
        <span
          className={clsx(
            'flex items-center text-xs whitespace-nowrap',
            isBelowZero(goal, plan) ? 'text-bad' : 'text-muted',
          )}
        >
          ({satisfactionText(goal, plan)})
          {trend && <Trend change={changeIn(goal, trend.planFor(plan), plan)} />}
        </span>
      </span>
    ),
  };
}

/** A party's satisfaction, and the outcomes of its goals. Without `withGoals`, only a sole goal's is given. */
export function partyLines(
  party: DisplayParty,
  name: string,
  comparisons: Comparisons,
  priorities: ByGoal | undefined,
  { isFirst, withGoals }: { isFirst: boolean; withGoals: boolean },
): Line[] {
  if (!hasSeveralGoals(party)) return soleGoalLines(party, name, comparisons, isFirst);
  return [
    {
      label: <Labelled index={party.mark} name={name} notes={['satisfaction (μ)']} />,
      spaced: true,
      className: 'font-semibold',
      figure: (plan) => <Satisfaction party={party} plan={plan} priorities={priorities} />,
    },
    ...(withGoals ? party.goals : []).flatMap((goal) => [
      goalLine(goal, comparisons.trend),
      ...gainLines(goal, comparisons.baselines),
    ]),
  ];
}

/** For the parties that have no line, since each plan may have another that it serves worst. */
export function restLine(rest: DisplayParty[], priorities: ByGoal | undefined): Line {
  return {
    label: <Indented>Lowest of the other {rest.length}</Indented>,
    spaced: true,
    className: DETAIL,
    figure(plan) {
      const worst = greatestBy(rest, (party) => -partySatisfactionOf(party, plan, priorities))!;
      return `${partySatisfactionText(worst, plan, priorities)}, ${worst.name}`;
    },
  };
}

export function measureLine(measure: MeasureFigure, today: Point | undefined): Line {
  const { label, unit, isPrivate } = measure;
  const textAt = (point: Point): string => measureText(withoutUnit(measure), point);
  const notes = [unit, today && `today ${textAt(today)}`, isPrivate && 'private'];
  return {
    label: <Labelled name={label} notes={notes} />,
    className: 'pt-0.5 text-[13px]',
    figure: ({ point }) => textAt(point),
  };
}

export function decisionLine(variable: DisplayVariable): Line {
  const { name, label, unit, owner } = variable;
  return {
    label: <Labelled index={owner.mark} name={label} notes={[unit]} />,
    className: 'pt-0.5 text-[13px]',
    figure: ({ point }) => decisionText(withoutUnit(variable), own(point, name)!),
  };
}

export const DISTANCE_LINE: Line = {
  label: <Indented>{TERMS.distance.name}</Indented>,
  term: 'distance',
  spaced: true,
  className: DETAIL,
  figure: distanceText,
};

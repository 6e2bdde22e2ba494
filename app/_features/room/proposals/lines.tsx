import clsx from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DisplayGoal, DisplayVariable } from '@/lib/display/display-model';
import {
  type Change,
  changeIn,
  decisionText,
  distanceText,
  outcomeText,
  satisfactionText,
  withoutUnit,
} from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { TERMS } from '@/app/_shared/ui/terms';
import { own } from '@/lib/common/own-keys';
import type { KnownOutcomes, ShownProposal } from '@/lib/negotiation/types';
import { isBelowZero, satisfactionOf } from '@/lib/display/outcomes';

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

function Labelled({
  index,
  name,
  unit,
}: {
  index: number;
  name: string;
  unit?: string;
}): ReactNode {
  return (
    <span className="relative ml-4 block">
      <PartyMark index={index} className="absolute top-[0.3em] -left-4 size-2.5!" />
      {name}{' '}
      {unit && <span className="text-xs font-normal whitespace-nowrap text-muted">{unit}</span>}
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
  goal: DisplayGoal;
  plan: KnownOutcomes;
  /** With this, an arrow shows which way it has moved. */
  before?: KnownOutcomes;
}

function Satisfaction({ goal, plan, before }: SatisfactionProps): ReactNode {
  const below = isBelowZero(goal, plan);
  return (
    <div className="flex items-center gap-1.5">
      <span
        className={clsx(
          'flex min-w-9 shrink-0 items-center font-medium whitespace-nowrap',
          below ? 'text-bad' : 'text-ink',
          before && 'min-w-11',
        )}
      >
        {satisfactionText(goal, plan)}
        {before && <Trend change={changeIn(goal, before, plan)} />}
      </span>
      {!below && <Bar value={satisfactionOf(goal, plan)} colour={partyColour(goal.party.index)} />}
    </div>
  );
}

/** Each of `baselines` gets a line. A change from `trend` gets just an arrow. */
export function outcomeLines(
  goal: DisplayGoal,
  name: string,
  baselines: Baseline[],
  trend?: Baseline,
): Line[] {
  const bare = withoutUnit(goal);
  return [
    {
      label: <Labelled index={goal.party.index} name={name} unit={goal.unit} />,
      spaced: true,
      className: 'font-semibold',
      figure: (plan) =>
        goal.kind === 'hidden' ? (
          <span className="text-xs font-normal text-muted">Confidential</span>
        ) : (
          outcomeText(bare, plan)
        ),
    },
    {
      label: <Indented>{TERMS.satisfaction.name}</Indented>,
      term: goal.index === 0 ? 'satisfaction' : undefined,
      obvious: goal.index > 0,
      className: DETAIL,
      figure: (proposal) => (
        <Satisfaction goal={goal} plan={proposal} before={trend?.planFor(proposal)} />
      ),
    },
    ...baselines.map(({ label, planFor }): Line => ({
      label: <Indented>{label}</Indented>,
      className: DETAIL,
      figure: (proposal) => <Gain goal={bare} from={planFor(proposal)} to={proposal} />,
    })),
  ];
}

export function decisionLine(variable: DisplayVariable): Line {
  const { name, label, unit, owner } = variable;
  return {
    label: <Labelled index={owner.index} name={label} unit={unit} />,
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

import clsx from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DisplayParty, DisplayVariable } from '@/lib/display/display-model';
import {
  decisionText,
  distanceText,
  isBelowZero,
  outcomeText,
  roundedGain,
  satisfactionOf,
  satisfactionText,
  withoutUnit,
} from '@/lib/display/figures';
import { Gain } from '@/app/_shared/display/gain';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { TERMS } from '@/app/_shared/ui/terms';
import { own } from '@/lib/common/own-keys';
import type { ByParty, Proposal } from '@/lib/fgp/types';

/** One line of every card. Where the cards stand side by side, its label is written once. */
export interface Line {
  label: ReactNode;
  term?: keyof typeof TERMS;
  /** On a phone a label takes a row of its own, so one that goes without saying is left out. */
  obvious?: boolean;
  /** It starts a party's lines, or stands alone. */
  spaced?: boolean;
  className: string;
  figure(proposal: Proposal): ReactNode;
}

/** What to measure a proposal's outcomes against. */
export interface Baseline {
  label: string;
  valuesFor(proposal: Proposal): ByParty;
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

function Trend({ amount }: { amount: number }): ReactNode {
  if (amount > 0)
    return (
      <ArrowUp role="img" aria-label="better than before" className="size-3 shrink-0 text-good" />
    );
  if (amount < 0)
    return (
      <ArrowDown role="img" aria-label="worse than before" className="size-3 shrink-0 text-bad" />
    );
  return null;
}

interface SatisfactionProps {
  party: DisplayParty;
  values: ByParty;
  /** With these, an arrow shows which way it has moved. */
  before?: ByParty;
}

function Satisfaction({ party, values, before }: SatisfactionProps): ReactNode {
  const below = isBelowZero(party, values);
  return (
    <div className="flex items-center gap-1.5">
      <span
        className={clsx(
          'flex min-w-9 shrink-0 items-center font-medium whitespace-nowrap',
          below ? 'text-bad' : 'text-ink',
          before && 'min-w-11',
        )}
      >
        {satisfactionText(party, values)}
        {before && <Trend amount={roundedGain(party, before, values)} />}
      </span>
      {!below && <Bar value={satisfactionOf(party, values)} colour={partyColour(party.index)} />}
    </div>
  );
}

/** Each of `baselines` gets a line. A change from `trend` gets just an arrow. */
export function outcomeLines(
  party: DisplayParty,
  name: string,
  baselines: Baseline[],
  trend?: Baseline,
): Line[] {
  const bare = withoutUnit(party);
  return [
    {
      label: (
        <Labelled index={party.index} name={name} unit={party.hidden ? undefined : party.unit} />
      ),
      spaced: true,
      className: 'font-semibold',
      figure: ({ values }) =>
        party.hidden ? (
          <span className="text-xs font-normal text-muted">Confidential</span>
        ) : (
          outcomeText(bare, values)
        ),
    },
    {
      label: <Indented>{TERMS.satisfaction.name}</Indented>,
      term: party.index === 0 ? 'satisfaction' : undefined,
      obvious: party.index > 0,
      className: DETAIL,
      figure: (proposal) => (
        <Satisfaction party={party} values={proposal.values} before={trend?.valuesFor(proposal)} />
      ),
    },
    ...baselines.map(({ label, valuesFor }): Line => ({
      label: <Indented>{label}</Indented>,
      className: DETAIL,
      figure: (proposal) => <Gain party={bare} from={valuesFor(proposal)} to={proposal.values} />,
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

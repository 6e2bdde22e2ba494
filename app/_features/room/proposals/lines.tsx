import type { ReactNode } from 'react';
import { Bar } from '@/app/_shared/ui/feedback';
import { digitsToTellApart, formatPercent, formatDistance } from '@/lib/common/format';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { TERMS } from '@/app/_shared/ui/terms';
import { own } from '@/lib/common/own-keys';
import type { ByParty, Proposal } from '@/lib/fgp/types';
import type { DisplayParty, DisplayVariable } from '@/app/_shared/display/display-model';
import { decisionFormat, outcomeFormat } from '@/app/_shared/display/figures';
import { Gain } from '@/app/_shared/display/gain';

/** One line of every card. Where the cards stand side by side, its label is written once, to their left. */
export interface Line {
  label: ReactNode;
  term?: keyof typeof TERMS;
  className: string;
  figure(proposal: Proposal): ReactNode;
}

/** What to measure a proposal's outcomes against. */
export interface Baseline {
  label: string;
  valuesFor(proposal: Proposal): ByParty;
}

const DETAIL = 'text-xs text-muted';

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
    <span className="relative">
      <PartyMark index={index} className="absolute top-[0.3em] -left-4 size-2.5!" />
      {name}{' '}
      {unit && <span className="text-xs font-normal whitespace-nowrap text-muted">{unit}</span>}
    </span>
  );
}

export function outcomeLines(
  party: DisplayParty,
  name: string,
  proposals: Proposal[],
  baselines: Baseline[],
): Line[] {
  const bare = { ...party, unit: undefined };
  const format = outcomeFormat(
    bare,
    proposals.map(({ values }) => values),
  );
  return [
    {
      label: <Labelled index={party.index} name={name} unit={party.unit} />,
      className: `font-semibold ${baselines.length > 0 ? 'pt-2' : 'pt-1'}`,
      figure: ({ values }) => format(own(values, party.id)!),
    },
    {
      label: TERMS.satisfaction.name,
      term: party.index === 0 ? 'satisfaction' : undefined,
      className: DETAIL,
      figure: ({ memberships }) => (
        <div className="flex min-w-28 items-center gap-1.5">
          <Bar value={own(memberships, party.id)!} colour={partyColour(party.index)} />
          <span className="w-9 shrink-0 text-right font-medium text-ink">
            {formatPercent(own(memberships, party.id)!)}
          </span>
        </div>
      ),
    },
    ...baselines.map(({ label, valuesFor }): Line => ({
      label,
      className: DETAIL,
      figure: (proposal) => <Gain party={bare} from={valuesFor(proposal)} to={proposal.values} />,
    })),
  ];
}

export function decisionLine(variable: DisplayVariable, proposals: Proposal[]): Line {
  const { name, label, unit, owner } = variable;
  const format = decisionFormat(
    { ...variable, unit: undefined },
    proposals.map(({ point }) => own(point, name)!),
  );
  return {
    label: <Labelled index={owner.index} name={label} unit={unit} />,
    className: 'pt-0.5 text-[13px]',
    figure: ({ point }) => format(own(point, name)!),
  };
}

export function distanceLine(proposals: Proposal[]): Line {
  const digits = digitsToTellApart(
    proposals.map(({ l2 }) => l2),
    1e-6,
  );
  return {
    label: TERMS.distance.name,
    term: 'distance',
    className: `${DETAIL} pt-2`,
    figure: ({ l2 }) => formatDistance(l2, digits),
  };
}

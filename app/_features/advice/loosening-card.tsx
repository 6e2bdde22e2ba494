import type { ReactNode } from 'react';
import type { DisplayModel } from '@/app/_shared/display/display-model';
import { describeInterval } from '@/app/_shared/display/intervals';
import { Gain } from '@/app/_shared/display/gain';
import { Button } from '@/app/_shared/ui/button';
import {
  digitsToTellApart,
  formatNumber,
  formatPercent,
  formatQuantity,
} from '@/lib/common/format';
import { listAll } from '@/lib/common/wording';
import { PartyName } from '@/app/_shared/ui/party';
import { TERMS } from '@/app/_shared/ui/terms';
import type { HeldBound, Loosening, Recommendation } from '@/lib/fgp/advice/types';
import { PROPOSAL_NAMES } from '@/lib/fgp/names';

const MOST_NAMED = 4;

interface LooseningCardProps {
  display: DisplayModel;
  now: Recommendation;
  loosening: HeldBound | Loosening;
  onTry?: () => void;
}

export function LooseningCard({ display, now, loosening, onTry }: LooseningCardProps): ReactNode {
  const { outcome } = loosening;
  const { title, why } =
    'variable' in loosening ? describeOne(display, loosening) : describeSeveral(display, loosening);
  return (
    <li className="flex min-w-0 flex-col gap-2 rounded-lg border p-3">
      <h3 className="font-semibold">{title}</h3>
      <dl className="space-y-1 text-[13px] tabular-nums">
        {display.parties.map((party) => (
          <Line key={party.id} name={<PartyName index={party.index} name={party.name} />}>
            <Gain party={party} from={now.values} to={outcome.values} /> ·{' '}
            {formatPercent(now.memberships[party.id])} →{' '}
            {formatPercent(outcome.memberships[party.id])}
          </Line>
        ))}
        <Line name={TERMS.distance.name}>
          {formatNumber(now.l2, 3)} → {formatNumber(outcome.l2, 3)}
        </Line>
      </dl>
      <p className="flex-1 text-xs text-muted">
        {why}
        {now.status !== 'ok' &&
          outcome.status === 'ok' &&
          ' It would bring everyone back within tolerance.'}
      </p>
      {onTry && (
        <Button size="sm" className="self-start" aria-label={`Try it: ${title}`} onClick={onTry}>
          Try it
        </Button>
      )}
    </li>
  );
}

function Line({ name, children }: { name: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap justify-between gap-x-3">
      <dt>{name}</dt>
      <dd className="ml-auto text-muted">{children}</dd>
    </div>
  );
}

function describeOne(
  display: DisplayModel,
  { variable, side, value, loosenTo, rate, model }: HeldBound,
): { title: string; why: string } {
  const { label, unit } = display.variable(variable);
  const digits = Math.max(5, digitsToTellApart([value, loosenTo]));
  const change = `from ${formatNumber(value, digits)} to ${formatQuantity(loosenTo, unit, digits)}`;
  const shortfall = model === 'model-1' ? 'total shortfall (α)' : 'largest shortfall (γ)';
  const cause =
    rate > 0
      ? `At first, the ${shortfall} of ${PROPOSAL_NAMES[model]} falls by ${formatNumber(rate, 3)} per ${unit ?? 'unit'} that you give.`
      : `${PROPOSAL_NAMES[model]} rates several plans equally, and this bound rules out one that is nearer the ideal.`;
  return {
    title: `${side === 'low' ? 'Lower your minimum' : 'Raise your maximum'} for ${label} ${change}`,
    why: `${cause} Going further brings nothing more.`,
  };
}

function describeSeveral(
  display: DisplayModel,
  { bounds }: Loosening,
): { title: string; why: string } {
  const changes = Object.entries(bounds).map(([name, interval]) => {
    const { label, unit } = display.variable(name);
    return `${label}: ${describeInterval(interval, unit)}`;
  });
  const more = changes.length > MOST_NAMED ? [`${changes.length - MOST_NAMED} more`] : [];
  return {
    title: 'Loosen all of your bounds that are in the way',
    why: `${listAll([...changes.slice(0, MOST_NAMED), ...more])}.`,
  };
}

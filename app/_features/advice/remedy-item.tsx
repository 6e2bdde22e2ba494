import type { ReactNode } from 'react';
import { demandsOf, demandText, notAmong, quantityOf } from '@/lib/display/demands';
import type { DisplayModel } from '@/lib/display/display-model';
import { describeBounds } from '@/lib/display/intervals';
import { Button } from '@/app/_shared/ui/button';
import {
  digitsToTellApart,
  formatCount,
  formatNumber,
  formatQuantity,
  yesOrNo,
} from '@/lib/common/format';
import { list, listAll } from '@/lib/common/wording';
import type { BoundInTheWay, DemandInTheWay, Remedy } from '@/lib/fgp/advice/types';
import type { Demand } from '@/lib/problem/types';
import { type Comparison, OutcomeChanges } from './outcome-changes';

const MOST_LISTED = 4;
/** A bound is someone's own figure, so it keeps more digits than an outcome. */
const BOUND_DIGITS = 5;

interface RemedyItemProps extends Comparison {
  remedy: BoundInTheWay | DemandInTheWay | Remedy;
  onTry?: () => void;
}

export function RemedyItem({ remedy, onTry, ...comparison }: RemedyItemProps): ReactNode {
  const { view, display } = comparison;
  const { title, detail } =
    'side' in remedy
      ? describeOne(display, remedy)
      : describeSeveral(display, remedy, demandsOf(view.round, view.you.seat!));
  return (
    <li className="flex min-w-0 flex-col gap-1.5 py-2">
      <h4 className="font-medium">{title}</h4>
      <OutcomeChanges {...comparison} to={remedy} />
      <p className="text-xs text-muted">{detail}</p>
      {onTry && (
        <Button size="sm" className="self-start" aria-label={`Try it: ${title}`} onClick={onTry}>
          Try it
        </Button>
      )}
    </li>
  );
}

function describeOne(
  display: DisplayModel,
  held: BoundInTheWay | DemandInTheWay,
): { title: string; detail: string } {
  const { side, value, loosenTo } = held;
  const noun = 'on' in held ? 'demand' : 'bound';
  const { label, unit, type } =
    'on' in held ? quantityOf(held.on, display) : display.variable(held.variable);
  if (type === 'binary')
    return {
      title: `Allow ${yesOrNo(loosenTo)} for “${label}”`,
      detail: `Your ${noun} becomes “either”.`,
    };
  const digits = Math.max(BOUND_DIGITS, digitsToTellApart([value, loosenTo]));
  const change = `from ${formatNumber(value, digits)} to ${formatQuantity(loosenTo, unit, digits)}`;
  return {
    title: `${side === 'low' ? 'Lower your minimum' : 'Raise your maximum'} for ${label} ${change}`,
    detail: `Going further with this ${noun} alone brings nothing more.`,
  };
}

function describeSeveral(
  display: DisplayModel,
  { bounds, demands }: Remedy,
  standing: Demand[],
): { title: string; detail: string } {
  const changes = Object.entries(bounds).map(([name, interval]) => {
    const decision = display.variable(name);
    return `${decision.label}: ${describeBounds(decision, interval)}`;
  });
  const loosened = demands ? notAmong(standing, demands).length : 0;
  const parts = [
    ...(changes.length > 0 ? [`your bounds on ${formatCount(changes.length, 'decision')}`] : []),
    ...(loosened > 0 ? [`${formatCount(loosened, 'demand')} of yours`] : []),
  ];
  const newDemands = notAmong(demands ?? [], standing).map((demand) => demandText(demand, display));
  return {
    title: `Loosen ${listAll(parts)}`,
    detail: `${list([...changes, ...newDemands], 'and', MOST_LISTED)}.`,
  };
}

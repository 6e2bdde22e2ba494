import type { ReactNode } from 'react';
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
import { list } from '@/lib/common/wording';
import type { BoundInTheWay, Remedy } from '@/lib/fgp/advice/types';
import { type Comparison, OutcomeChanges } from './outcome-changes';

const MOST_LISTED = 4;
/** A bound is someone's own figure, so it keeps more digits than an outcome. */
const BOUND_DIGITS = 5;

interface RemedyCardProps extends Comparison {
  remedy: BoundInTheWay | Remedy;
  onTry?: () => void;
}

export function RemedyCard({ remedy, onTry, ...comparison }: RemedyCardProps): ReactNode {
  const { display } = comparison;
  const { title, detail } =
    'variable' in remedy ? describeOne(display, remedy) : describeSeveral(display, remedy);
  return (
    <li className="flex min-w-0 flex-col gap-2 rounded-lg border p-3">
      <h3 className="font-semibold">{title}</h3>
      <OutcomeChanges {...comparison} to={remedy} />
      <p className="flex-1 text-xs text-muted">{detail}</p>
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
  { variable, side, value, loosenTo }: BoundInTheWay,
): { title: string; detail: string } {
  const { label, unit, type } = display.variable(variable);
  if (type === 'binary')
    return {
      title: `Allow ${yesOrNo(loosenTo)} for “${label}”`,
      detail: 'Your bound becomes “either”.',
    };
  const digits = Math.max(BOUND_DIGITS, digitsToTellApart([value, loosenTo]));
  const change = `from ${formatNumber(value, digits)} to ${formatQuantity(loosenTo, unit, digits)}`;
  return {
    title: `${side === 'low' ? 'Lower your minimum' : 'Raise your maximum'} for ${label} ${change}`,
    detail: 'Going further with this bound alone brings nothing more.',
  };
}

function describeSeveral(
  display: DisplayModel,
  { bounds }: Remedy,
): { title: string; detail: string } {
  const changes = Object.entries(bounds).map(([name, interval]) => {
    const decision = display.variable(name);
    return `${decision.label}: ${describeBounds(decision, interval)}`;
  });
  return {
    title: `Loosen your bounds on ${formatCount(changes.length, 'decision')}`,
    detail: `${list(changes, 'and', MOST_LISTED)}.`,
  };
}

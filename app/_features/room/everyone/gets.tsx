import type { ReactNode } from 'react';
import type { DisplayGoal } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import { goalFigure } from '@/lib/display/plan-figures';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { useControls } from '../use-controls';

/** A sole goal's outcome. I point at my own in the first card. */
export function Gets({ goal, plan }: { goal: DisplayGoal; plan: KnownOutcomes }): ReactNode {
  const { me } = useRoom();
  const { pointAt } = useAsks();
  const { pointsAtOthers } = useControls();
  const look = 'block min-h-6 max-w-full truncate text-xs leading-6 text-muted';
  if (goal.kind === 'hidden') return <p className={look}>Confidential goal</p>;
  const outcome = outcomeText(goal, plan);
  if (!pointsAtOthers || !goal.entered || goal.party === me)
    return <p className={look}>Gets {outcome}</p>;
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      className={look}
      onClick={({ currentTarget }) => pointAt(goalFigure(goal), currentTarget)}
    >
      <span className="sr-only">{goal.name}: </span>Gets <span className="link">{outcome}</span>
    </button>
  );
}

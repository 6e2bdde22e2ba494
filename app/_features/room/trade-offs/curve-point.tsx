import type { ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { Gain } from '@/app/_shared/display/gain';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { ParleyError } from '@/lib/common/errors';
import type { OpenGoal } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import { outcomeOf } from '@/lib/display/outcomes';
import type { Frontier } from '@/lib/fgp/advice/types';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useNavigation } from '../navigation';
import type { Pair } from './trade';
import { bestPart, type Curve } from './use-curve';

interface CurvePointProps {
  pair: Pair<OpenGoal>;
  curve: Curve;
  stops: KnownOutcomes[];
  /** The place of the chosen stop. */
  place: number;
  onChoose: (place: number) => void;
  /** What it is compared with. */
  plan: KnownOutcomes | undefined;
}

/** Moves along the curve, and starts a plan of my own from any point of it. */
export function CurvePoint({
  pair,
  curve,
  stops,
  place,
  onChoose,
  plan,
}: CurvePointProps): ReactNode {
  const { canTry } = useRoom();
  const { startPlan } = useNavigation();
  const finding = useTask();
  const stop = stops[place];

  async function start(): Promise<void> {
    const level = encodeURIComponent(outcomeOf(pair[0], stop).value);
    const [found] = bestPart(await api<Frontier>(`${curve.path}&level=${level}`)).flat();
    if (!found)
      throw new ParleyError('invalid', 'No plan was found at that point. Try one beside it.');
    startPlan({ from: found.point });
  }

  return (
    <div role="group" aria-label="A point of the curve" className="space-y-1.5 text-[13px]">
      <h4 className="text-muted">
        {stops.length > 1 ? 'Try a point of the curve' : 'The best found for both'}
      </h4>
      {stops.length > 1 && (
        <input
          type="range"
          aria-label="Place on the curve"
          aria-valuetext={pair
            .map((goal) => `${goal.name} about ${outcomeText(goal, stop)}`)
            .join(', ')}
          className="block h-6 w-full accent-accent"
          max={stops.length - 1}
          value={place}
          onChange={({ target }) => onChoose(target.valueAsNumber)}
        />
      )}
      {pair.map((goal) => (
        <p key={goal.id} className="flex justify-between gap-3">
          {goal.name}{' '}
          <span className="shrink-0 text-right tabular-nums">
            about {outcomeText(goal, stop)}
            {plan && (
              <span className="block text-xs">
                <Gain goal={goal} from={plan} to={stop} />
              </span>
            )}
          </span>
        </p>
      ))}
      {canTry && (
        <Button
          size="sm"
          aria-busy={finding.busy}
          onClick={() => finding.busy || finding.run(start)}
        >
          {finding.busy ? 'Finding the plan…' : 'Start my own plan from here'}
        </Button>
      )}
      {finding.error && <Notice tone="bad">{finding.error}</Notice>}
    </div>
  );
}

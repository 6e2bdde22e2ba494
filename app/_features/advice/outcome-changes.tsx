import type { ReactNode } from 'react';
import {
  type DisplayModel,
  isOpenGoal,
  MOST_IN_FULL,
  type OpenGoal,
} from '@/lib/display/display-model';
import { Gain } from '@/app/_shared/display/gain';
import { PartyName } from '@/app/_shared/ui/party';
import { satisfactionText } from '@/lib/display/figures';
import type { KnownOutcomes, View } from '@/lib/negotiation/types';
import { gain } from '@/lib/display/outcomes';
import { Folded } from '@/app/_shared/display/folded';

export interface Comparison {
  view: View;
  display: DisplayModel;
  /** The outcomes before the change. */
  from: KnownOutcomes;
}

/** What each goal gains or loses, in its own unit and in satisfaction. */
export function OutcomeChanges({
  view,
  display,
  from,
  to,
}: Comparison & { to: KnownOutcomes }): ReactNode {
  // Advice is worked out without the goals that are hidden.
  const goals = display.goals.filter(isOpenGoal);
  // Mine, then those that it moves most.
  const moved = (goal: OpenGoal): number =>
    goal.party.id === view.you.seat ? Number.MAX_VALUE : Math.abs(gain(goal, from, to));
  const ordered =
    goals.length > MOST_IN_FULL ? goals.toSorted((a, b) => moved(b) - moved(a)) : goals;
  function satisfactions(goal: OpenGoal): string {
    const [before, after] = [from, to].map((plan) => satisfactionText(goal, plan));
    return before === after ? after : `${before} → ${after}`;
  }
  return (
    <Folded items={ordered} noun="goal">
      {(shown) => (
        <dl className="space-y-1 text-[13px] tabular-nums">
          {shown.map((goal) => (
            <div key={goal.id} className="flex flex-wrap justify-between gap-x-3">
              <dt>
                <PartyName index={goal.party.mark} name={goal.name} />
              </dt>
              <dd className="ml-auto text-muted">
                <Gain goal={goal} from={from} to={to} /> · {satisfactions(goal)}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </Folded>
  );
}

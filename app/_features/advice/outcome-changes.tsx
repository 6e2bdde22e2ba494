import type { ReactNode } from 'react';
import {
  type DisplayModel,
  isOpenGoal,
  MOST_IN_FULL,
  type OpenGoal,
} from '@/lib/display/display-model';
import { Gain } from '@/app/_shared/display/gain';
import { PartyName } from '@/app/_shared/ui/party';
import { formatSatisfaction } from '@/lib/common/format';
import type { KnownOutcomes, View } from '@/lib/negotiation/types';
import { gain, satisfactionOf } from '@/lib/display/outcomes';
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
  // A gain too small to show in whole percents gets a decimal, for every goal alike.
  const looksUnchanged = goals.some(
    (goal) =>
      gain(goal, from, to) !== 0 &&
      formatSatisfaction(satisfactionOf(goal, from)) ===
        formatSatisfaction(satisfactionOf(goal, to)),
  );
  const decimals = looksUnchanged ? 1 : 0;
  // Mine, then those that it moves most.
  const moved = (goal: OpenGoal): number =>
    goal.party.id === view.you.seat ? Number.MAX_VALUE : Math.abs(gain(goal, from, to));
  const ordered =
    goals.length > MOST_IN_FULL ? goals.toSorted((a, b) => moved(b) - moved(a)) : goals;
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
                <Gain goal={goal} from={from} to={to} /> ·{' '}
                {formatSatisfaction(satisfactionOf(goal, from), decimals)} →{' '}
                {formatSatisfaction(satisfactionOf(goal, to), decimals)}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </Folded>
  );
}

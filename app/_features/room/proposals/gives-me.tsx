import { Fragment, type ReactNode } from 'react';
import { Gain } from '@/app/_shared/display/gain';
import { greatestBy } from '@/lib/common/arithmetic';
import { forGoal, hasSeveralGoals } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import { gain } from '@/lib/display/outcomes';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { ShownProposal, ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';

interface GivesMeProps {
  plan: ShownProposal;
  round: ShownRound;
  /** The plan that it is measured from, such as the suggested one. */
  against?: { name: string; plan: ShownProposal };
}

/** "Gives you 4.1 M€, 0.1 M€ worse than Balanced." Of several goals, it names the one that loses most, or else gains most. */
export function GivesMe({ plan, round, against }: GivesMeProps): ReactNode {
  const { me, myGoals } = useRoom();
  if (!me) return null;
  if (!against)
    return (
      <>
        Gives you{' '}
        {myGoals.map((goal, index) => (
          <Fragment key={goal.id}>
            {index > 0 && ', '}
            <span className="font-medium text-ink">{outcomeText(goal, plan)}</span>
            {forGoal(goal)}
          </Fragment>
        ))}
        .
      </>
    );
  const rises = myGoals.map((goal) => ({ goal, rise: gain(goal, against.plan, plan) }));
  const hasLoss = rises.some(({ rise }) => rise < 0);
  const { goal } = greatestBy(rises, ({ rise }) => (hasLoss ? -rise : rise))!;
  return (
    <>
      Gives you <span className="font-medium text-ink">{outcomeText(goal, plan)}</span>
      {forGoal(goal)}: <Gain goal={goal} from={against.plan} to={plan} than={against.name} />.
      {hasSeveralGoals(me) && ` In all, ${partySatisfactionText(me, plan, round.priorities)}.`}
    </>
  );
}

import { Fragment, type ReactNode } from 'react';
import { Gain } from '@/app/_shared/display/gain';
import { forGoal, type OpenGoal } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import { gain } from '@/lib/display/outcomes';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { useRoom } from '../context';

/** The goal that loses most and the one that gains most, so that a short line is never one-sided. */
function extremes(goals: OpenGoal[], from: KnownOutcomes, to: KnownOutcomes): OpenGoal[] {
  const ranked = goals.toSorted((a, b) => gain(a, from, to) - gain(b, from, to));
  return [...new Set([ranked[0], ranked.at(-1)!])];
}

interface GivesMeProps {
  plan: KnownOutcomes;
  /** To measure it from. */
  suggested?: KnownOutcomes;
}

/** "Gives you 4.1 M€ (0.1 M€ worse than suggested)." */
export function GivesMe({ plan, suggested }: GivesMeProps): ReactNode {
  const { myGoals } = useRoom();
  if (myGoals.length === 0) return null;
  const goals = suggested ? extremes(myGoals, suggested, plan) : myGoals;
  return (
    <>
      Gives you{' '}
      {goals.map((goal, index) => (
        <Fragment key={goal.id}>
          {index > 0 && ', '}
          <span className="font-medium text-ink">{outcomeText(goal, plan)}</span>
          {forGoal(goal)}
          {suggested && (
            <>
              {' '}
              (
              <Gain
                goal={goal}
                from={suggested}
                to={plan}
                than={index === 0 ? 'suggested' : undefined}
              />
              )
            </>
          )}
        </Fragment>
      ))}
      .
    </>
  );
}

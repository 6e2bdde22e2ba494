'use client';
import type { ReactNode } from 'react';
import { hasSeveralGoals } from '@/lib/display/display-model';
import { Figure } from '../plot/figure';
import { outcomeTable, type OutcomeData } from './outcome-data';
import { OutcomePlane } from './outcome-plane';
import { OutcomeBars } from './outcome-bars';

const PLANE_HOW_TO_READ = 'Up and to the right is better for both';
const LINE_HOW_TO_READ = ', and on the thin line neither side can gain without the other losing';
const BARS_HOW_TO_READ =
  'Each party’s satisfaction and outcome under each plan. A full bar is that party’s ideal.';

const GOAL_BARS_HOW_TO_READ =
  'Each goal’s satisfaction and outcome under each plan. A full bar is that goal’s target, or else its ideal.';

export function whyNoTradeOffs(leftOut: string): string {
  return `The best possible trade-offs would give away ${leftOut}, so they aren’t drawn. Confidential satisfaction is to the nearest 10 points.`;
}

export function CurveNotes({ frontier }: Pick<OutcomeData, 'frontier'>): ReactNode {
  if (!frontier) return null;
  if (!frontier.proved)
    return (
      <p>The search stopped early. These trade-offs can be reached, but better ones may exist.</p>
    );
  return (
    frontier.whole.length > 1 && (
      <p>
        The line has gaps: a blend of two of its pieces is impossible, or is beaten by another plan.
      </p>
    )
  );
}

export function OutcomeChart({ note, ...data }: OutcomeData & { note?: ReactNode }): ReactNode {
  const { goals, frontier } = data;
  const twoGoals = goals.length === 2;
  const arePlain = goals.every(
    (goal) =>
      !hasSeveralGoals(goal.party) && (goal.kind === 'hidden' || goal.stated.target === undefined),
  );
  return (
    <Figure
      title="Who gets what"
      howToRead={
        twoGoals
          ? `${PLANE_HOW_TO_READ}${frontier ? LINE_HOW_TO_READ : ''}.`
          : arePlain
            ? BARS_HOW_TO_READ
            : GOAL_BARS_HOW_TO_READ
      }
      table={() => outcomeTable(data)}
      note={
        <>
          {(twoGoals || !frontier?.proved) && <CurveNotes frontier={frontier} />}
          {note}
        </>
      }
    >
      {twoGoals ? <OutcomePlane {...data} /> : <OutcomeBars {...data} />}
    </Figure>
  );
}

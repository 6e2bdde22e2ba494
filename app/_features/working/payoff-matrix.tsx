import type { ReactNode } from 'react';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { Tex } from '@/app/_shared/ui/math';
import { labelWithUnit } from '@/lib/common/wording';
import { type DisplayGoal, MOST_IN_FULL, type OpenGoal } from '@/lib/display/display-model';
import { valueText, withoutUnit } from '@/lib/display/figures';
import { hasTarget, payoffTex, targetOf } from './steps';

/** With many goals it is a grid, in their order, which draws only what is in sight. */
export function PayoffMatrix({ goals }: { goals: DisplayGoal[] }): ReactNode {
  if (goals.length <= MOST_IN_FULL) return <Tex block tex={payoffTex(goals)} />;
  const rows: { label: string; valueOf: (goal: OpenGoal) => number }[] = [
    { label: 'Worst (W)', valueOf: ({ worst }: OpenGoal) => worst },
    ...(hasTarget(goals) ? [{ label: 'Target (T)', valueOf: targetOf }] : []),
    ...goals.map(({ name, index }) => ({
      label: name,
      valueOf: ({ valueAtIdeals }: OpenGoal) => valueAtIdeals[index],
    })),
  ];
  const columns = goals.map(({ name, unit }) => ({ label: labelWithUnit(name, unit) }));
  const sets = Object.entries({ 'Ideal of': rows, Outcome: columns }).map(([name, members]) => ({
    name,
    members: members.map(({ label }, place) => ({ id: String(place), label })),
  }));
  return (
    <PivotGrid
      label="Payoff matrix"
      sets={sets}
      cellAt={([row, column]) => {
        const goal = goals[Number(column)];
        if (goal.kind === 'hidden') return { text: '?', meaning: 'confidential' };
        const value = rows[Number(row)].valueOf(goal);
        return { value, text: valueText(withoutUnit(goal), value) };
      }}
    />
  );
}

import type { ReactNode } from 'react';
import { type DisplayGoal, type DisplayModel, hasSeveralGoals } from '@/lib/display/display-model';
import { outcomeText } from '@/lib/display/figures';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import { Td, Th } from '@/app/_shared/ui/table';
import { worstServedOf } from './board/branches';
import type { OtherPlan } from './other-plans';
import { PersonName, ReportTable } from './parts';

/** With more goals, a plan is told by the upper party, its author and the least satisfied. */
const MOST_COLUMNS = 3;

interface Column {
  heading: string;
  text(plan: OtherPlan): string;
}

/** A goal that an amendment added has no figure in an earlier plan. */
function goalColumn({ id, name }: DisplayGoal): Column {
  return {
    heading: name,
    text: ({ display, figures }) => {
      const then = display.goals.find((goal) => goal.id === id);
      return then ? outcomeText(then, figures) : '–';
    },
  };
}

const FOR_AUTHOR: Column = {
  heading: 'For its author',
  text: ({ author, display, figures }) => {
    const goal = author && display.party(author).goals[0];
    return goal
      ? `${outcomeText(goal, figures)}${hasSeveralGoals(goal.party) ? `, ${goal.shortName}` : ''}`
      : '–';
  },
};

const LEAST_SATISFIED: Column = {
  heading: 'Least satisfied',
  text: ({ display, figures, priorities }) => {
    const { party } = worstServedOf(display.parties, figures, priorities);
    return `${partySatisfactionText(party, figures, priorities)}, ${party.name}`;
  },
};

function columnsFor({ goals }: DisplayModel, plans: OtherPlan[]): Column[] {
  if (goals.length <= MOST_COLUMNS) return goals.map(goalColumn);
  return [
    goalColumn(goals.find(({ party }) => party.upper)!),
    ...(plans.some(({ author }) => author) ? [FOR_AUTHOR] : []),
    LEAST_SATISFIED,
  ];
}

/** Who offered each plan, and what it would have given. */
export function PlansTable({
  label,
  plans,
  display,
}: {
  label: string;
  plans: OtherPlan[];
  display: DisplayModel;
}): ReactNode {
  const columns = columnsFor(display, plans);
  const headings = [
    { text: 'Plan', width: 21 },
    { text: 'Offered by', width: 22 },
    { text: 'Round', numeric: true },
    ...columns.map(({ heading }) => ({ text: heading, numeric: true })),
  ];
  return (
    <ReportTable label={label} headings={headings}>
      <tbody>
        {plans.map((plan, k) => (
          <tr key={k}>
            <Th scope="row">
              <bdi>{plan.name}</bdi>
            </Th>
            <Td>
              {plan.by && <PersonName person={plan.by} />}
              {plan.author === null && 'Parley'}
            </Td>
            <Td numeric>{plan.round}</Td>
            {columns.map(({ text }, column) => (
              <Td key={column} className="text-right tabular-nums">
                <bdi>{text(plan)}</bdi>
              </Td>
            ))}
          </tr>
        ))}
      </tbody>
    </ReportTable>
  );
}

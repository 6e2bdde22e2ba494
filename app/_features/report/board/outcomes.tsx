import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { listAll } from '@/lib/common/wording';
import type { DisplayGoal } from '@/lib/display/display-model';
import { changeIn, satisfactionText } from '@/lib/display/figures';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { Td, Th } from '@/app/_shared/ui/table';
import { featuredOffer } from '../featured';
import { goalTitle } from '../goal-terms';
import { PartyLabel, ReportTable, type SectionProps } from '../parts';
import { differenceText, outcomeOrConfidential, type Yardstick, yardstickOf } from '../yardstick';
import { Block } from './block';
import { outcomeRows } from './branches';

/** "Against today, the plan is better for 9 and worse for 3 of the 12 goals." */
function tally(goals: DisplayGoal[], { name, outcomes }: Yardstick, plan: KnownOutcomes): string {
  const directions = goals.map((goal) => changeIn(goal, outcomes, plan)?.direction ?? 'the same');
  const counts = ['better', 'the same', 'worse'].flatMap((word) => {
    const count = directions.filter((direction) => direction === word).length;
    return count > 0 ? `${word} for ${count}` : [];
  });
  return `Against ${name}, the plan is ${listAll(counts)} of the ${goals.length} goals.`;
}

export function BoardOutcomes(section: SectionProps): ReactNode {
  const { record, display } = section;
  const plan = featuredOffer(record, display)?.lead;
  if (!plan) return null;
  const yardstick = yardstickOf(record, display);
  const { goals, branches, moreUpperGoals, moreBranches } = outcomeRows(
    display,
    plan,
    record.round.priorities,
  );
  const headings = [
    { text: 'Party', width: 20 },
    { text: 'Goal', width: 26 },
    { text: record.agreement ? 'Agreed' : 'Suggested', numeric: true },
    { text: yardstick.heading, numeric: true },
    { text: 'Difference', numeric: true },
    { text: 'Satisfied', numeric: true },
  ];
  const figures = (goal: DisplayGoal): ReactNode => (
    <>
      <Td numeric className="font-semibold">
        {outcomeOrConfidential(goal, plan)}
      </Td>
      <Td numeric>{yardstick.textOf(goal)}</Td>
      <Td numeric>{differenceText(goal, yardstick.outcomes, plan)}</Td>
      <Td numeric>{satisfactionText(goal, plan)}</Td>
    </>
  );
  const note = [
    branches.length > 0 && tally(display.goals, yardstick, plan),
    moreUpperGoals > 0 &&
      `This leaves out ${formatCount(moreUpperGoals, 'goal')} of the upper party.`,
    moreBranches > 0 &&
      `${moreBranches} more ${moreBranches === 1 ? 'branch is' : 'branches are'} served as well or better.`,
    branches.length > 0 && 'The appendix has every goal.',
    yardstick.heading === 'No deal' &&
      'With no deal, the upper party decides first, and the others then do what is best for themselves.',
    'A goal is 100% satisfied at its target, or else at the best that any plan gives it.',
  ];
  return (
    <Block
      title={record.agreement ? 'What it gives' : 'What the suggested plan would give'}
      note={note.filter(Boolean).join(' ')}
    >
      <ReportTable label="Outcomes in brief" headings={headings}>
        <tbody>
          {goals.map((goal) => (
            <tr key={goal.id}>
              <Th scope="row">
                <PartyLabel party={goal.party} />
              </Th>
              <Td>{goalTitle(goal, section)}</Td>
              {figures(goal)}
            </tr>
          ))}
        </tbody>
        {branches.length > 0 && (
          <tbody>
            <tr className="text-xs text-muted">
              <Th scope="rowgroup">Branch</Th>
              <Td colSpan={headings.length - 1} className="font-medium">
                Its worst served
              </Td>
            </tr>
            {branches.map(({ head, parties, worstServed }) => (
              <tr key={head.id}>
                <Th scope="row">
                  <PartyLabel party={head} />
                  {parties.length > 1 && (
                    <span className="font-normal text-muted"> +{parties.length - 1}</span>
                  )}
                </Th>
                <Td>
                  {parties.length > 1 && `${worstServed.party.name}: `}
                  {goalTitle(worstServed, section)}
                </Td>
                {figures(worstServed)}
              </tr>
            ))}
          </tbody>
        )}
      </ReportTable>
    </Block>
  );
}

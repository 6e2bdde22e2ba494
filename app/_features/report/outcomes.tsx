import type { ReactNode } from 'react';
import type { DisplayGoal } from '@/lib/display/display-model';
import {
  changeIn,
  distanceText,
  outcomeText,
  satisfactionText,
  withoutUnit,
} from '@/lib/display/figures';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { TERMS } from '@/app/_shared/ui/terms';
import type { Stackelberg } from '@/lib/fgp/types';
import { featuredHeading, featuredOffer } from './featured';
import { Note, ReportTable, Section, type SectionProps } from './parts';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { atIdealOf, noDealIn, satisfactionOf } from '@/lib/display/outcomes';

function fallbackNote(stackelberg: Stackelberg | null): string {
  if (!stackelberg) return 'The outcome without agreement is still being worked out.';
  if (!stackelberg.values)
    return `There is no outcome without agreement to compare with. ${stackelberg.reason ?? ''}`;
  if (stackelberg.today) return 'Without agreement, the plan of the day carries on.';
  const caveat = stackelberg.proved
    ? ''
    : ' The search for it stopped early, so the upper level might do better.';
  return `Without agreement, the upper level decides first, and each lower level then does what is best for itself.${caveat}`;
}

function withoutBoundsNote({ withoutBounds }: SectionProps['record']): string {
  if (withoutBounds)
    return 'The plan with nobody’s bounds is the one that Parley suggests if no party asks for anything, so the difference is what the asks won or cost.';
  return withoutBounds === null
    ? 'The plan with nobody’s bounds was not on the table after the last amendment, and is left out because it depends on a confidential objective.'
    : 'The plan with nobody’s bounds was not ready in time. Reload to compare with it.';
}

function outcomeOrConfidential(goal: DisplayGoal, plan: KnownOutcomes): string {
  return goal.kind === 'open' ? outcomeText(goal, plan) : 'confidential';
}

/** An outcome to compare with, and under it how the plan does against it. */
function Comparison({
  goal,
  other,
  plan,
}: {
  goal: DisplayGoal;
  other: KnownOutcomes;
  plan?: KnownOutcomes;
}): ReactNode {
  const change = plan && changeIn(goal, other, plan);
  return (
    <Td numeric>
      {outcomeOrConfidential(goal, other)}
      {plan && (
        <div className="min-w-28 pl-3 text-xs whitespace-normal text-muted">
          {change
            ? `plan is ${change.size} ${change.direction}`
            : `plan is ${goal.kind === 'hidden' ? 'about ' : ''}the same`}
        </div>
      )}
    </Td>
  );
}

export function Outcomes({ record, display }: SectionProps): ReactNode {
  const plan = featuredOffer(record, display)?.lead;
  const fallback = noDealIn(record);
  const unbounded = record.withoutBounds;
  const headings = [
    { text: 'Party' },
    !!plan && { text: featuredHeading(record), numeric: true },
    { text: 'Its ideal', numeric: true },
    !!unbounded && { text: 'With nobody’s bounds', numeric: true },
    !!fallback && { text: 'Without agreement', numeric: true },
    !!plan && { text: TERMS.satisfaction.name, numeric: true },
  ];

  function row(goal: DisplayGoal): ReactNode {
    const { id, name, party, unit } = goal;
    const bare = withoutUnit(goal);
    const compared = (other: KnownOutcomes): ReactNode => (
      <Comparison goal={bare} other={other} plan={plan} />
    );
    return (
      <tr key={id}>
        <Th scope="row">
          <PartyName index={party.index} name={name} className="wrap-anywhere" />
          <div className="text-xs font-normal text-muted">
            {unit && (
              <>
                <bdi>{unit}</bdi>,{' '}
              </>
            )}
            {goal.kind === 'open' && `${goal.sense === 'maximize' ? 'more' : 'less'} is better`}
          </div>
        </Th>
        {plan && (
          <Td numeric className="font-semibold">
            {outcomeOrConfidential(bare, plan)}
          </Td>
        )}
        {compared(atIdealOf(goal, display.goals))}
        {unbounded && compared(unbounded)}
        {fallback && compared(fallback)}
        {plan && (
          <Td numeric>
            {satisfactionText(goal, plan)}
            <div className="mt-1 ml-auto w-20">
              <Bar value={satisfactionOf(goal, plan)} colour={partyColour(party.index)} />
            </div>
          </Td>
        )}
      </tr>
    );
  }

  const unproved = display.goals.filter(({ proved }) => !proved);
  return (
    <Section title={record.agreement ? 'What each party gets' : 'What was at stake'} whole>
      <ReportTable label="Outcomes" headings={headings}>
        <tbody>{display.goals.map(row)}</tbody>
      </ReportTable>
      <Note>
        A party’s ideal is what it would get if it decided everything. {withoutBoundsNote(record)}{' '}
        {fallbackNote(record.stackelberg)}
        {plan &&
          ' Satisfaction is 100% at the ideal, and 0% at the worst that another party’s ideal would bring.'}
        {plan && ` The plan’s distance from everyone’s ideal (L2) is ${distanceText(plan)}.`}
        {unproved.map(
          ({ name }) =>
            ` The ideal of ${name} is the best found, and is not proved to be the best.`,
        )}
      </Note>
    </Section>
  );
}

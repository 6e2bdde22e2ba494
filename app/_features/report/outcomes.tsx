import type { ReactNode } from 'react';
import type { DisplayParty } from '@/lib/display/display-model';
import {
  distanceText,
  gainText,
  outcomeText,
  roundedGain,
  satisfactionOf,
  satisfactionText,
  withoutUnit,
} from '@/lib/display/figures';
import { Bar } from '@/app/_shared/ui/feedback';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { Td, Th } from '@/app/_shared/ui/table';
import { TERMS } from '@/app/_shared/ui/terms';
import type { ByParty, Stackelberg } from '@/lib/fgp/types';
import { featuredHeading, featuredOffer } from './featured';
import { Note, ReportTable, Section, type SectionProps } from './parts';

function fallbackNote(stackelberg: Stackelberg | null): string {
  if (!stackelberg) return 'The outcome without agreement is still being worked out.';
  if (!stackelberg.values)
    return `There is no outcome without agreement to compare with. ${stackelberg.reason ?? ''}`;
  if (stackelberg.today) return 'Without agreement, the plan of the day carries on.';
  const doubt = stackelberg.proved
    ? ''
    : ' The search for it stopped early, so the upper level might do better.';
  return `Without agreement, the upper level decides first, and each lower level then does what is best for itself.${doubt}`;
}

function withoutBoundsNote({ withoutBounds }: SectionProps['record']): string {
  if (withoutBounds)
    return 'The plan with nobody’s bounds is the one that Parley suggests if no party asks for anything, so the difference is what the asks won or cost.';
  return withoutBounds === null
    ? 'The plan with nobody’s bounds was not on the table after the last amendment, and is left out because it depends on a confidential objective.'
    : 'The plan with nobody’s bounds was not ready in time. Reload to compare with it.';
}

/** An outcome to compare with, and under it how the plan does against it. */
function Comparison({
  party,
  other,
  plan,
}: {
  party: DisplayParty;
  other: ByParty;
  plan?: ByParty;
}): ReactNode {
  const amount = plan && roundedGain(party, other, plan);
  return (
    <Td numeric>
      {outcomeText(party, other)}
      {amount !== undefined && (
        <div className="min-w-28 pl-3 text-xs whitespace-normal text-muted">
          {amount === 0
            ? `plan is ${party.hidden ? 'about ' : ''}the same`
            : `plan is ${gainText(party, amount)} ${amount > 0 ? 'better' : 'worse'}`}
        </div>
      )}
    </Td>
  );
}

export function Outcomes({ record, display }: SectionProps): ReactNode {
  const plan = featuredOffer(record)?.lead;
  const fallback = record.stackelberg?.values;
  const unbounded = record.withoutBounds?.values;
  const ideals = Object.fromEntries(display.parties.map(({ id, best }) => [id, best]));
  const headings = [
    { text: 'Party' },
    !!plan && { text: featuredHeading(record), numeric: true },
    { text: 'Its ideal', numeric: true },
    !!unbounded && { text: 'With nobody’s bounds', numeric: true },
    !!fallback && { text: 'Without agreement', numeric: true },
    !!plan && { text: TERMS.satisfaction.name, numeric: true },
  ];

  function row(party: DisplayParty): ReactNode {
    const { id, index, name, maximises, unit } = party;
    const bare = withoutUnit(party);
    const compared = (other: ByParty): ReactNode => (
      <Comparison party={bare} other={other} plan={plan?.values} />
    );
    return (
      <tr key={id}>
        <Th scope="row">
          <PartyName index={index} name={name} className="wrap-anywhere" />
          <div className="text-xs font-normal text-muted">
            {unit && !party.hidden && (
              <>
                <bdi>{unit}</bdi>,{' '}
              </>
            )}
            {!party.hidden && `${maximises ? 'more' : 'less'} is better`}
          </div>
        </Th>
        {plan && (
          <Td numeric className="font-semibold">
            {outcomeText(bare, plan.values)}
          </Td>
        )}
        {compared(ideals)}
        {unbounded && compared(unbounded)}
        {fallback && compared(fallback)}
        {plan && (
          <Td numeric>
            {satisfactionText(party, plan.values)}
            <div className="mt-1 ml-auto w-20">
              <Bar value={satisfactionOf(party, plan.values)} colour={partyColour(index)} />
            </div>
          </Td>
        )}
      </tr>
    );
  }

  const unproved = display.parties.filter(({ proved }) => !proved);
  return (
    <Section title={record.agreement ? 'What each party gets' : 'What was at stake'} whole>
      <ReportTable label="Outcomes" headings={headings}>
        <tbody>{display.parties.map(row)}</tbody>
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

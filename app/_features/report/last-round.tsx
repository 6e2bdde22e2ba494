import type { ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import { hasSeveralGoals, namesOf } from '@/lib/display/display-model';
import { distanceText, outcomeAndSatisfaction } from '@/lib/display/figures';
import { isModel, offersIn } from '@/lib/display/offers';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { ShownProposal } from '@/lib/negotiation/types';
import { Td, Th } from '@/app/_shared/ui/table';
import { TERMS } from '@/app/_shared/ui/terms';
import { mostTurnedDown } from './board/turned-down';
import { featuredOffer } from './featured';
import { otherPlans } from './other-plans';
import { Note, PartyLabel, ReportTable, Section, type SectionProps, Shortened } from './parts';
import { PlansTable } from './plans-table';

/** With more goals, only the full report has each of them under its party. */
const MOST_GOALS = 20;

/** Both of the paper's models, beside the suggested plan and the agreed one. */
export function LastRound({ record, display, full }: SectionProps): ReactNode {
  const { round, agreement } = record;
  const featured = featuredOffer(record, display);
  if (!featured) return null;
  const isFeatured = ({ lead }: typeof featured): boolean => lead === featured.lead;
  const offers = offersIn(round, display.parties).filter(
    (offer) => isFeatured(offer) || offer.suggested || offer.proposals.some(isModel),
  );
  const headings = [
    { text: 'Party' },
    ...offers.map((offer) => {
      const marks = [agreement && isFeatured(offer) && 'agreed', offer.suggested && 'suggested'];
      const mark = marks.filter(Boolean).join(', ');
      return {
        text: mark ? `${offer.name} (${mark})` : offer.name,
        numeric: true,
        width: 66 / offers.length,
      };
    }),
  ];
  const row = (key: string, name: ReactNode, text: (plan: ShownProposal) => string): ReactNode => (
    <tr key={key}>
      <Th scope="row">{name}</Th>
      {offers.map(({ lead }) => (
        <Td key={lead.id} numeric>
          {text(lead)}
        </Td>
      ))}
    </tr>
  );
  const showsGoals = full || display.goals.length <= MOST_GOALS;
  const rows = display.parties.flatMap((party) => [
    row(party.id, <PartyLabel party={party} />, (plan) =>
      hasSeveralGoals(party)
        ? partySatisfactionText(party, plan, round.priorities)
        : outcomeAndSatisfaction(party.goals[0], plan),
    ),
    ...(showsGoals && hasSeveralGoals(party) ? party.goals : []).map((goal) =>
      row(goal.id, <bdi className="pl-4.5 font-normal">{goal.shortName}</bdi>, (plan) =>
        outcomeAndSatisfaction(goal, plan),
      ),
    ),
  ]);
  return (
    <Section title={`The last round: round ${round.number}`}>
      <ReportTable label="The last round" headings={headings} isDense={rows.length > MOST_GOALS}>
        <tbody>
          {row('', TERMS.distance.name, distanceText)}
          {rows}
        </tbody>
      </ReportTable>
      <Note>
        A percentage is satisfaction, which is the membership μ of Pramanik and Dey’s Models I and
        II. L2 is how far the outcomes are, taken together, from everyone getting their best, so
        smaller is better.
        {round.status === 'beyond-tolerance' &&
          ` This round was beyond tolerance: the two models’ estimates put ${namesOf(display.goals.filter(({ id }) => round.pastLimit?.includes(id)))} below 0%.`}
      </Note>
    </Section>
  );
}

/** Where page one had no room for them all. */
export function AllOtherPlans({ record, display, full }: SectionProps): ReactNode {
  const plans = otherPlans(record, display);
  if (plans.length <= mostTurnedDown(record)) return null;
  return (
    <Section title="The other plans">
      <PlansTable label="All the other plans" {...{ plans, display }} />
      {record.earlierOffers > 0 && (
        <Note>
          <Shortened {...{ record, full }}>
            This leaves out the first {formatCount(record.earlierOffers, 'offer')}.
          </Shortened>
        </Note>
      )}
    </Section>
  );
}

import type { ReactNode } from 'react';
import type { ReportData } from '@/lib/records/report-types';
import { type OtherPlan, otherPlans } from '../other-plans';
import type { SectionProps } from '../parts';
import { PlansTable } from '../plans-table';
import { Block } from './block';

/** Those who dissented take some of its rows. */
export const mostTurnedDown = ({ agreement }: ReportData): number =>
  agreement?.dissent?.length ? 2 : 5;

/** However many offers there were, one of Parley's own plans keeps a row. */
function foremost(plans: OtherPlan[], most: number): OtherPlan[] {
  const parleys = plans.filter(({ author }) => author === null);
  const offers = plans.filter(({ author }) => author !== null);
  const room = most - Math.min(1, parleys.length);
  return [...offers.slice(0, room), ...parleys].slice(0, most);
}

export function TurnedDown({ record, display }: SectionProps): ReactNode {
  const { failedTries } = record;
  const all = otherPlans(record, display);
  const plans = foremost(all, mostTurnedDown(record));
  const more = all.length - plans.length;
  const note = [
    all.length === 0 && 'No other plan was on the table.',
    failedTries > 0 &&
      `${failedTries === 1 ? 'One try' : `${failedTries} tries`} at a sealed settlement made no agreement.`,
    more > 0 && `${more} more ${more === 1 ? 'is' : 'are'} listed with the rounds.`,
    record.earlierOffers > 0 && `Before those, parties made ${record.earlierOffers} more.`,
    plans.some((plan) => plan.display !== display) &&
      'A plan from before an amendment has the figures of its time.',
    record.status === 'open' &&
      plans.some(({ isOnTable }) => !isOnTable) &&
      'Not all of them are still on the table.',
  ];
  return (
    <Block
      title={record.agreement ? 'Plans that were turned down' : 'Other plans that were put forward'}
      note={note.filter(Boolean).join(' ')}
    >
      {plans.length > 0 && <PlansTable label="Other plans" plans={plans} display={display} />}
    </Block>
  );
}

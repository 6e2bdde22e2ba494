import { includes, type Offer, offersIn } from '@/lib/display/offers';
import type { ReportData } from '@/lib/records/report-types';
import { displayPartiesOf } from '@/lib/display/display-model';

/** What the report's tables show: the agreed plan, or else the last round's suggested one. None in a deadlock. */
export function featuredOffer({
  agreement,
  round,
  problem,
  analysis,
}: ReportData): Offer | undefined {
  return offersIn(round, displayPartiesOf(problem, analysis)).find((offer) =>
    agreement ? includes(offer, agreement.proposal) : offer.suggested,
  );
}

export function featuredHeading({ agreement }: ReportData): string {
  return agreement ? 'Agreed' : 'Suggested (not\u00a0agreed)';
}

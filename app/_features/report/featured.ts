import { includes, type Offer, offersIn } from '@/lib/display/offers';
import type { ReportData } from '@/lib/records/report-types';
import type { DisplayModel } from '@/lib/display/display-model';

/** What the report's tables show: the agreed plan, or else the last round's suggested one. None in a deadlock. */
export function featuredOffer(
  { agreement, round }: ReportData,
  { parties }: DisplayModel,
): Offer | undefined {
  return offersIn(round, parties).find((offer) =>
    agreement ? includes(offer, agreement.proposal) : offer.suggested,
  );
}

export function featuredHeading({ agreement }: ReportData): string {
  return agreement ? 'Agreed' : 'Suggested (not\u00a0agreed)';
}

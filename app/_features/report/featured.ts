import { includes, type Offer, offersIn } from '@/lib/display/offers';
import type { ReportData } from '@/lib/records/report-types';
import { type DisplayModel, displayModelOf } from '@/lib/display/display-model';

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

/** For each version of the problem, so that an entry is told in the names and units of its time. */
export function displayIn(
  { earlierVersions = [] }: ReportData,
  last: DisplayModel,
): (version?: number) => DisplayModel {
  const earlier = earlierVersions.map(({ problem, analysis }) => displayModelOf(problem, analysis));
  return (version = 0) => earlier[version] ?? last;
}

import { includes, type Offer, offersIn } from '@/app/_shared/display/offers';
import type { RecordFile } from '@/lib/records/record-file';

/** What the report's tables show: the agreed plan, or else the last round's suggested one. None in a deadlock. */
export function featuredOffer({ agreement, rounds }: RecordFile): Offer | undefined {
  return offersIn(rounds.at(-1)!).find((offer) =>
    agreement ? includes(offer, agreement.proposal) : offer.suggested,
  );
}

export function featuredHeading({ agreement }: RecordFile): string {
  return agreement ? 'Agreed' : 'Suggested (not\u00a0agreed)';
}

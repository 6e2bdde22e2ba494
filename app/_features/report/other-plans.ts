// The plans that were on the table besides the agreed or suggested one.
import type { DisplayModel } from '@/lib/display/display-model';
import { includes, offersOnShow } from '@/lib/display/offers';
import { authorOf, planIdOf, proposalName } from '@/lib/fgp/proposals/names';
import type { ByGoal } from '@/lib/fgp/types';
import type { Person, ShownFigures } from '@/lib/negotiation/types';
import type { ReportData } from '@/lib/records/report-types';
import { displayIn, featuredOffer } from './featured';

export interface OtherPlan {
  name: string;
  /** The round in which it was offered. For one of Parley's, the last. */
  round: number;
  /** The party whose plan it is. Null for one of Parley's. */
  author: string | null;
  by?: Person;
  isOnTable: boolean;
  figures: ShownFigures;
  /** Of the version and the round that gave it those figures. */
  display: DisplayModel;
  priorities?: ByGoal;
}

/** The parties' own, the latest first, and then Parley's. A plan that still stands has its figures of the last round. */
export function otherPlans(record: ReportData, display: DisplayModel): OtherPlan[] {
  const { round, offers, acceptances } = record;
  const featured = featuredOffer(record, display);
  const displayFor = displayIn(record, display);
  const onShow = offersOnShow(round, display, acceptances);
  const standing = onShow
    .filter((offer) => !includes(offer, featured?.lead.id))
    .map((offer): OtherPlan => {
      const author = offer.proposals.map(({ id }) => authorOf(id)).find(Boolean) ?? null;
      const made = offers.findLast(({ stillAs }) => includes(offer, stillAs))?.entry;
      return {
        name: offer.name,
        round: made?.round.number ?? round.number,
        author: made?.seat ?? author,
        by: made?.actor,
        isOnTable: true,
        figures: offer.lead,
        display,
        priorities: round.priorities,
      };
    });
  const gone = offers
    .filter(({ stillAs }) => !onShow.some((offer) => includes(offer, stillAs)))
    .map(({ entry }): OtherPlan => {
      const then = displayFor(entry.round.version);
      return {
        name: proposalName(planIdOf(entry.seat!), then.parties),
        round: entry.round.number,
        author: entry.seat,
        by: entry.actor,
        isOnTable: false,
        figures: entry.offered!,
        display: then,
        priorities: entry.round.priorities,
      };
    });
  const order = ({ author, round }: OtherPlan): number => (author === null ? -1 : round);
  return [...standing, ...gone].sort((a, b) => order(b) - order(a));
}

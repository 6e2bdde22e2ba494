// The plans that parties put on the table, in any round. Their entries may be among those that a report leaves out.
import { makeWay } from '../common/make-way';
import { samePoint } from '../fgp/points';
import { planIdOf } from '../fgp/proposals/names';
import type { HistoryEntry } from '../negotiation/kept';
import type { Role, Snapshot } from '../negotiation/model';
import { entryFor } from '../negotiation/privacy/view';
import { findRound } from '../negotiation/storage/event-queries';
import type { Queries } from '../store/database';
import type { ReportOffer } from './report-types';

type Proposing = HistoryEntry & { type: 'propose' };

/** Of all the offers' decisions together. */
const MOST_FIGURES = 30_000;

export async function readOffers(
  db: Queries,
  { negotiation, role, round: last }: Snapshot & { role: Role },
  entries: Proposing[],
): Promise<ReportOffer[]> {
  const offers: ReportOffer[] = [];
  let figures = 0;
  for (const stored of entries.toReversed()) {
    await makeWay();
    const round = (await findRound(db, negotiation.id, stored.round.number))!;
    const plan = round.proposals.find(({ id }) => id === planIdOf(stored.seat!));
    const entry = entryFor(negotiation, role, stored);
    if (!plan || entry.type !== 'propose' || !entry.offered) continue;
    figures += Object.keys(plan.point).length;
    offers.unshift({
      entry,
      point: figures <= MOST_FIGURES ? plan.point : undefined,
      stillAs: last.proposals.find(({ point }) => samePoint(point, plan.point))?.id,
    });
  }
  return offers;
}

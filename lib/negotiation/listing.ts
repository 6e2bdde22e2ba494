import { own } from '../common/own-keys';
import type { Queries } from '../store/database';
import { readStandings } from '../store/events';
import { type Heading, OBSERVER, seatName, seatOf, type Standing } from './model';
import type { HistoryEntry, NegotiationListing } from './types';

function waitingFor(
  seat: string | null,
  facilitator: boolean,
  standing: Standing,
  latest: HistoryEntry,
): string | null {
  if (standing.status !== 'open' || standing.paused) return null;
  if (standing.deadline !== null && Date.parse(standing.deadline) <= Date.now())
    return facilitator ? 'Time is up: give more, or close it' : null;
  const seatsEmpty = Object.values(standing.seats).includes(null);
  if (seat === null || seat === OBSERVER) return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;

  if (own(standing.acceptances, seat)) {
    const allAccepted = Object.keys(standing.acceptances).length === Object.keys(standing.seats).length;
    if (allAccepted && latest.seat !== seat) return 'The parties accepted different proposals';
    return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;
  }
  if (standing.summary.status === 'deadlock') return 'The bounds clash: look at the way out';
  if (Object.keys(standing.acceptances).length > 0) return 'Another party has accepted a proposal';
  return standing.bidders.includes(seat) ? 'Accept a proposal, or change your bounds' : 'Set your bounds';
}

/** A person's negotiations, most recently active first. A facilitator's workshop tables are on the workshop's board. */
export async function listNegotiations(db: Queries, userId: string): Promise<NegotiationListing[]> {
  const [facilitated, memberships] = await Promise.all([
    db.negotiation.findMany({ where: { facilitatorId: userId, workshopId: null } }),
    db.member.findMany({ where: { userId }, include: { negotiation: true } }),
  ]);
  const rows = new Map(
    [...facilitated, ...memberships.map(({ negotiation }) => negotiation)].map((row) => [row.id, row]),
  );
  const standings = await readStandings(db, [...rows.keys()]);

  const listings = [...rows.values()].flatMap(({ id, heading: text, facilitatorId }): NegotiationListing[] => {
    const event = standings.get(id);
    if (!event) return [];
    const { standing, latest } = event;
    const heading: Heading = JSON.parse(text);
    const seat = seatOf(standing, userId);
    return [
      {
        id,
        title: heading.title,
        status: standing.status,
        roundNumber: standing.summary.number,
        roundStatus: standing.summary.status,
        role: seat === null ? 'Facilitator' : seatName(heading, seat),
        parties: heading.parties.map((party) => ({
          ...party,
          holder: own(standing.seats, party.id)?.name ?? null,
          accepted: Object.hasOwn(standing.acceptances, party.id),
        })),
        waitingForMe: waitingFor(seat, facilitatorId === userId, standing, latest),
        updatedAt: latest.at,
      },
    ];
  });
  return listings.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
}

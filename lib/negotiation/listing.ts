import { own } from '../common/own-keys';
import type { Queries } from '../store/database';
import { timeIsUp } from './rules/deadline';
import { readStoredStates } from './storage/event-queries';
import { type Heading, OBSERVER, seatName, seatOf, type StoredState } from './model';
import { withFailedInvitations } from './invitations';
import type { Hindrance, NegotiationListing } from './types';
import type { HistoryEntry } from './kept';
import { countUnread } from './bookmarks';
import { hasSealed, sealsIn } from './rules/seals';

function waitingFor(
  seat: string | null,
  facilitator: boolean,
  storedState: StoredState,
  latest: HistoryEntry,
): string | null {
  if (storedState.status !== 'open' || storedState.paused) return null;
  if (timeIsUp(storedState.deadline, Date.now()))
    return facilitator ? 'Time is up: give more, or close it' : null;
  const seatsEmpty = Object.values(storedState.seats).includes(null);
  if (seat === null || seat === OBSERVER)
    return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;

  if (sealsIn(storedState).parties.length > 0)
    return hasSealed(storedState, seat) ? null : 'Another party has sealed';
  if (own(storedState.acceptances, seat)) {
    const allAccepted =
      Object.keys(storedState.acceptances).length === Object.keys(storedState.seats).length;
    if (allAccepted && latest.seat !== seat) return 'The parties accepted different proposals';
    return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;
  }
  if (storedState.summary.status === 'deadlock') return 'The bounds clash: look at the way out';
  if (Object.keys(storedState.acceptances).length > 0)
    return 'Another party has accepted a proposal';
  return [...storedState.bidders, ...(storedState.confiders ?? [])].includes(seat)
    ? 'Accept a proposal, or change your bounds'
    : 'Set your bounds';
}

function hindrancesIn(storedState: StoredState, facilitatorId: string): Hindrance[] {
  const { status, paused, deadline, departedFacilitator } = storedState;
  if (status !== 'open') return [];
  const applies: Record<Hindrance, boolean> = {
    paused,
    'time-up': timeIsUp(deadline, Date.now()),
    'no-facilitator': departedFacilitator === facilitatorId,
  };
  return (Object.keys(applies) as Hindrance[]).filter((hindrance) => applies[hindrance]);
}

/** A person's negotiations, most recently active first. A facilitator's workshop tables are on the workshop's board. */
export async function listNegotiations(
  db: Queries,
  userId: string,
  archived = false,
): Promise<NegotiationListing[]> {
  const [facilitated, joined, marks] = await Promise.all([
    db.negotiation.findMany({ where: { facilitatorId: userId, workshopId: null } }),
    db.negotiation.findMany({ where: { members: { some: { userId } } } }),
    db.bookmark.findMany({ where: { userId } }),
  ]);
  const bookmarks = new Map(marks.map((bookmark) => [bookmark.negotiationId, bookmark]));
  const rows = new Map(
    [...facilitated, ...joined]
      .filter(({ id }) => (bookmarks.get(id)?.archived ?? false) === archived)
      .map((row) => [row.id, row]),
  );
  const storedStates = await readStoredStates(db, [...rows.keys()]);
  const spans = [...storedStates].flatMap(([id, { latest }]) =>
    rows.get(id)!.workshopId
      ? []
      : { id, seen: bookmarks.get(id)?.seenSeq ?? 0, latest: latest.seq },
  );
  const unread = await countUnread(db, userId, spans);
  const unmailed = await withFailedInvitations(db, userId, storedStates);

  const listings = [...rows.values()].flatMap(
    ({ id, heading: text, facilitatorId, workshopId }): NegotiationListing[] => {
      const event = storedStates.get(id);
      if (!event) return [];
      const { storedState, latest } = event;
      const heading: Heading = JSON.parse(text);
      const seat = seatOf(storedState, userId);
      return [
        {
          id,
          title: heading.title,
          status: storedState.status,
          roundNumber: storedState.summary.number,
          roundStatus: storedState.summary.status,
          role: seat === null ? 'Facilitator' : seatName(heading, seat),
          parties: heading.parties.map((party) => ({
            ...party,
            holder: own(storedState.seats, party.id)?.name ?? null,
            accepted: Object.hasOwn(storedState.acceptances, party.id),
          })),
          waitingForMe: unmailed.has(id)
            ? 'An invitation’s mail failed'
            : waitingFor(seat, facilitatorId === userId, storedState, latest),
          hindrances: hindrancesIn(storedState, facilitatorId),
          unread: unread.get(id) ?? { entries: 0, messages: 0 },
          facilitating: facilitatorId === userId && !workshopId,
          updatedAt: latest.at,
        },
      ];
    },
  );
  return listings.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
}

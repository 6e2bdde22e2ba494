// The home page's list of a person's negotiations.
import { ACTIVE } from '../auth/user';
import { nullIfRefused } from '../common/errors';
import { own } from '../common/own-keys';
import { list } from '../common/wording';
import type { Queries } from '../store/database';
import { whatClashes } from './rules/asks';
import { timeIsUp } from './rules/deadline';
import { withLatestEvents } from './storage/list-queries';
import { type ListedState, OBSERVER, partiesOf, seatName, seatOf } from './model';
import { withFailedInvitations } from './invitations';
import type { Hindrance, NegotiationList, NegotiationListing } from './types';
import type { HistoryEntry } from './kept';
import { countUnread } from './bookmarks';
import { answerOf, ballotOf } from './rules/answers';
import { type Ballot, decidablePlans, isAwaited } from './rules/deciding';
import type { EventLog } from './storage/event-log';
import { procedureIn } from './rules/procedure';
import { hasSealed } from './rules/seals';

const MOST_ROLES_NAMED = 3;

/** By id, for those that go on under a rule for deciding. Only these are loaded, since it takes their votes and plans. */
async function ballotsOf(
  eventLog: EventLog,
  rows: { id: string; storedState: ListedState }[],
  userId: string,
): Promise<Map<string, Ballot>> {
  const ballots = new Map<string, Ballot>();
  for (const { id, storedState } of rows) {
    const { rule, status, paused } = storedState;
    if (!rule || status !== 'open' || paused || partiesOf(storedState, userId).length === 0)
      continue;
    const snapshot = await eventLog.read(id).catch(nullIfRefused);
    if (snapshot) ballots.set(id, ballotOf(snapshot, new Date().toISOString()));
  }
  return ballots;
}

/** What the rule for deciding lets any of my parties do, or asks of one. */
function turnUnder(ballot: Ballot | undefined, mine: string[]): string | undefined {
  if (!ballot) return undefined;
  if (mine.some((party) => decidablePlans(ballot, party).length > 0)) return 'You may decide now';
  return mine.some((party) => isAwaited(ballot, party))
    ? 'Accept a proposal, or object'
    : undefined;
}

function decidedOver({ agreement }: ListedState, mine: string[]): string | undefined {
  const dissents = agreement?.dissent?.some(({ party }) => mine.includes(party));
  return dissents ? 'Decided without your acceptance' : undefined;
}

function waitingFor(
  seat: string | null,
  facilitator: boolean,
  storedState: ListedState,
  latest: HistoryEntry,
): string | null {
  if (storedState.status !== 'open' || storedState.paused) return null;
  if (timeIsUp(storedState.deadline, Date.now()))
    return facilitator ? 'Time is up: give more, or close it' : null;
  const seatsEmpty = Object.values(storedState.seats).includes(null);
  if (seat === null || seat === OBSERVER)
    return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;

  if (storedState.seals.parties.length > 0)
    return hasSealed(storedState, seat) ? null : 'Another party has sealed';
  const { objections, rule } = storedState;
  if (Object.hasOwn(objections, seat))
    return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;
  // Under any other rule, an objection stops nobody.
  if (!rule && Object.keys(objections).length > 0) return 'Another party has objected';
  if (own(storedState.acceptances, seat)) {
    const allAccepted =
      Object.keys(storedState.acceptances).length === Object.keys(storedState.seats).length;
    if (allAccepted && latest.seat !== seat) return 'The parties accepted different proposals';
    return facilitator && seatsEmpty ? 'Invite people to the empty seats' : null;
  }
  if (storedState.summary.status === 'deadlock')
    return `The ${whatClashes(storedState)} clash: look at the way out`;
  if (Object.keys(storedState.acceptances).length > 0)
    return 'Another party has accepted a proposal';
  return [...storedState.bidders, ...storedState.secretsEnteredBy].includes(seat)
    ? 'Accept a proposal, or change your bounds'
    : 'Set your bounds';
}

function hindrancesIn(
  { status, paused, deadline }: ListedState,
  facilitator: { status: string },
): Hindrance[] {
  if (status !== 'open') return [];
  const applies: Record<Hindrance, boolean> = {
    paused,
    'time-up': timeIsUp(deadline, Date.now()),
    'no-facilitator': facilitator.status !== ACTIVE.status,
  };
  return (Object.keys(applies) as Hindrance[]).filter((hindrance) => applies[hindrance]);
}

/** A person's negotiations, most recently active first. A facilitator's workshop tables are on the workshop's board. */
export async function listNegotiations(
  db: Queries,
  eventLog: EventLog,
  userId: string,
  archived = false,
): Promise<NegotiationList> {
  const include = { facilitator: { select: { status: true } } };
  const [facilitated, joined, marks] = await Promise.all([
    db.negotiation.findMany({ where: { facilitatorId: userId, workshopId: null }, include }),
    db.negotiation.findMany({ where: { members: { some: { userId } } }, include }),
    db.bookmark.findMany({ where: { userId } }),
  ]);
  const bookmarks = new Map(marks.map((bookmark) => [bookmark.negotiationId, bookmark]));
  const rows = new Map(
    [...facilitated, ...joined]
      .filter(({ id }) => (bookmarks.get(id)?.archived ?? false) === archived)
      .map((row) => [
        row.id,
        { ...row, facilitating: row.facilitatorId === userId && !row.workshopId },
      ]),
  );
  const { readable, damaged } = await withLatestEvents(db, [...rows.values()]);
  const spans = readable.flatMap(({ id, workshopId, latest }) =>
    workshopId ? [] : { id, seen: bookmarks.get(id)?.seenSeq ?? 0, latest: latest.seq },
  );
  const unread = await countUnread(db, userId, spans);
  const unmailed = await withFailedInvitations(db, userId, readable);
  const ballots = await ballotsOf(eventLog, readable, userId);

  const listings = readable.map((row): NegotiationListing => {
    const { id, title, heading, storedState, latest } = row;
    const held = partiesOf(storedState, userId);
    const seats = held.length > 0 ? held : [seatOf(storedState, userId)];
    const roles = seats.map((seat) => (seat === null ? 'Facilitator' : seatName(heading, seat)));
    const isUnread = (bookmarks.get(id)?.seenSeq ?? 0) < (storedState.ended ?? latest).seq;
    const ofRule =
      turnUnder(ballots.get(id), held) ??
      (isUnread && !row.workshopId ? decidedOver(storedState, held) : undefined);
    return {
      id,
      title,
      status: storedState.status,
      roundNumber: storedState.summary.number,
      roundStatus: storedState.summary.status,
      role: list(roles, 'and', MOST_ROLES_NAMED),
      parties: heading.parties.map((party) => ({
        id: party.id,
        name: party.name,
        holder: own(storedState.seats, party.id)?.name ?? null,
        ...answerOf(storedState, party.id),
      })),
      ...procedureIn(storedState),
      waitingForMe: unmailed.has(id)
        ? 'An invitation’s mail failed'
        : (ofRule ??
          seats
            .map((each) => waitingFor(each, row.facilitatorId === userId, storedState, latest))
            .find(Boolean) ??
          null),
      hindrances: hindrancesIn(storedState, row.facilitator),
      unread: unread.get(id) ?? { entries: 0, messages: 0 },
      facilitating: row.facilitating,
      updatedAt: latest.at,
    };
  });
  return {
    negotiations: listings.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt)),
    ...(damaged.length > 0 && {
      damaged: damaged.map(({ id, title, facilitating, error: { message } }) => ({
        id,
        title,
        facilitating,
        message,
      })),
    }),
  };
}

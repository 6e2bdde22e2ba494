// How far each seat has come in this round: from not invited to answered.
import { own } from '../../common/own-keys';
import type { Queries } from '../../store/database';
import type { Invitation } from '../../store/generated/client';
import type { Snapshot } from '../model';
import { ballotOf } from '../rules/answers';
import type { Ballot } from '../rules/deciding';
import { ofType, seqOfRound } from '../storage/event-queries';
import type { Person } from '../types';
import { answerOf, isWaitedFor } from './reminder-words';
import type { SeatAttendance } from './types';

/** To act is to have looked, but to take a seat is not. */
async function whoHasLooked(db: Queries, { negotiation, round }: Snapshot): Promise<Set<string>> {
  const negotiationId = negotiation.id;
  const since = { gte: await seqOfRound(db, negotiationId, round.number) };
  const readers = await db.bookmark.findMany({
    where: { negotiationId, seenSeq: { ...since, gt: 0 } },
  });
  const actors = await db.event.groupBy({
    by: ['actorId'],
    where: { negotiationId, seq: since, NOT: ofType('seated') },
  });
  return new Set([...readers.map(({ userId }) => userId), ...actors.map(({ actorId }) => actorId)]);
}

export const ballotNow = (snapshot: Snapshot): Ballot =>
  ballotOf(snapshot, new Date().toISOString());

/** The seats whose holders could answer now, and are waited for. */
export function seatsWaitedFor(snapshot: Snapshot): { seat: string; holder: Person }[] {
  const { status, paused, seats, seals } = snapshot.storedState;
  if (status !== 'open' || paused) return [];
  const ballot = ballotNow(snapshot);
  return Object.entries(seats).flatMap(([seat, holder]) =>
    holder && !holder.automated && isWaitedFor(ballot, seals.parties, seat) ? { seat, holder } : [],
  );
}

/** `invitations` are the unused ones that have an address. */
export async function attendanceIn(
  db: Queries,
  snapshot: Snapshot,
  invitations: Invitation[],
): Promise<SeatAttendance[]> {
  const { negotiation, storedState } = snapshot;
  // A workshop keeps no bookmarks, and everyone is in its room.
  const looked = negotiation.workshop ? undefined : await whoHasLooked(db, snapshot);
  const ballot = ballotNow(snapshot);
  return negotiation.heading.parties.map(({ id: seat }): SeatAttendance => {
    const holder = own(storedState.seats, seat);
    if (holder) {
      const answer = answerOf(ballot, storedState.seals.parties, seat);
      if (answer) return { seat, stage: 'answered', answer };
      const hasLooked = !looked || holder.automated || looked.has(holder.id);
      return { seat, stage: hasLooked ? 'not-answered' : 'not-looked' };
    }
    const invitation = invitations.find((each) => each.seat === seat);
    if (!invitation) return { seat, stage: 'not-invited' };
    return {
      seat,
      stage: 'invited',
      email: invitation.email!,
      delivery: (invitation.delivery ?? 'sent') as SeatAttendance['delivery'],
      ...(invitation.expiresAt <= new Date() && { expired: true }),
    };
  });
}

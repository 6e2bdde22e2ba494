// A guest belongs to one workshop at a time, and keeps their seats in the games that they played before it.
import { deleteSignIns } from '../auth/sign-ins';
import { ParleyError } from '../common/errors';
import type { Queries } from '../store/database';

/** Safe to repeat. */
export async function addGuest(
  db: Queries,
  guest: { id: string; name: string; guestOf: string },
): Promise<void> {
  await db.user.createMany({ data: guest, skipDuplicates: true });
  // This waits for a deletion that is under way, which may have missed the new guest.
  const workshops = await db.$queryRaw<unknown[]>`
    SELECT id FROM "Workshop" WHERE id = ${guest.guestOf} FOR KEY SHARE`;
  if (workshops.length > 0) return;
  await db.user.deleteMany({ where: { id: guest.id, guestOf: guest.guestOf } });
  throw new ParleyError('not-found', 'That workshop has just been deleted.', 'code');
}

/**
 * For a workshop that is being deleted, once its seats have gone. A guest with a seat in another game goes
 * back to the latest of those, and the rest are deleted. Gives the sign-ins that ended with them.
 */
export async function releaseGuests(db: Queries, workshopId: string): Promise<string[]> {
  // Locked first, so that nobody is given a seat or a sign-in between the look and the deletion.
  await db.$queryRaw`SELECT id FROM "User" WHERE "guestOf" = ${workshopId} ORDER BY id FOR UPDATE`;
  await db.$executeRaw`
    UPDATE "User" SET "guestOf" = coalesce((
      SELECT "Workshop".id FROM "Member" JOIN "Workshop" ON "Workshop".id = "Member"."workshopId"
      WHERE "userId" = "User".id ORDER BY "Workshop"."createdAt" DESC LIMIT 1
    ), "guestOf")
    WHERE "guestOf" = ${workshopId}`;

  const guests = { guestOf: workshopId };
  const ended = await deleteSignIns(db, { user: guests });
  await db.user.deleteMany({ where: guests });
  return ended;
}

// Someone who is removed, or whose negotiation is deleted, can no longer read its history. So they are left a note.
import { hoursFromNow } from '../../auth/tokens';
import { ACTIVE } from '../../auth/user';
import { isId } from '../../common/input';
import type { Queries } from '../../store/database';
import type { Removal } from '../types';
import { titleIn } from './list-queries';

const KEPT_DAYS = 30;

/** A workshop's guests get none. Nobody is mailed about a workshop, or about what they have archived. */
export async function noteRemoval(
  db: Queries,
  userIds: string[],
  removal: Omit<Removal, 'at'>,
  { atWorkshop = false } = {},
): Promise<void> {
  const { negotiationId } = removal;
  const accounts = await db.user.findMany({
    where: { ...ACTIVE, id: { in: userIds }, guestOf: null },
    select: { id: true, bookmarks: { where: { negotiationId, archived: true } } },
  });
  if (accounts.length === 0) return;
  await db.removal.createMany({
    data: accounts.map(({ id, bookmarks }) => ({
      ...removal,
      userId: id,
      mailDue: !atWorkshop && bookmarks.length === 0,
    })),
    skipDuplicates: true,
  });
}

/** Call it before their members are deleted. */
export async function noteDeletion(
  db: Queries,
  ids: string[],
  deleter: 'facilitator' | 'operator',
): Promise<void> {
  const rows = await db.negotiation.findMany({
    where: { id: { in: ids } },
    include: { members: true, facilitator: true },
  });
  for (const { id, heading, members, facilitator, workshopId } of rows) {
    const others = members.map(({ userId }) => userId).filter((each) => each !== facilitator.id);
    const byOperator = deleter === 'operator';
    await noteRemoval(
      db,
      byOperator && !workshopId ? [facilitator.id, ...others] : others,
      {
        negotiationId: id,
        title: titleIn({ id, heading }),
        cause: 'deleted',
        by: byOperator ? 'The operator' : facilitator.name,
      },
      { atWorkshop: workshopId !== null },
    );
  }
}

/** Newest first. Everyone's old ones go meanwhile, since they hold the titles of what was deleted. */
export async function removalsOf(db: Queries, userId: string): Promise<Removal[]> {
  const expired = { at: { lt: hoursFromNow(-24 * KEPT_DAYS) } };
  const rows = await db.removal.findMany({
    where: { OR: [{ userId }, expired] },
    orderBy: { at: 'desc' },
  });
  const current = rows.filter(({ at }) => at >= expired.at.lt);
  if (current.length < rows.length) await db.removal.deleteMany({ where: expired });
  return current.map(({ negotiationId, title, cause, by, at }) => ({
    negotiationId,
    title,
    cause: cause as Removal['cause'],
    by,
    at: at.toISOString(),
  }));
}

export async function forgetRemoval(
  db: Queries,
  userId: string,
  negotiationId: unknown,
): Promise<void> {
  if (isId(negotiationId)) await db.removal.deleteMany({ where: { userId, negotiationId } });
}

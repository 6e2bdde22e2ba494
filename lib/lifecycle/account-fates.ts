// What deleting an account does to each workshop and negotiation that it is part of.
import type { User } from '../auth/user';
import { withLatestEvents } from '../negotiation/storage/list-queries';
import { seatOf } from '../negotiation/model';
import type { Queries } from '../store/database';
import { othersAgreedIn } from './deletion';
import type { Consequences } from './types';

interface Fate {
  id: string;
  title: string;
  fates: (keyof Consequences)[];
  /** Whether nothing has to be done to it before the account goes. */
  isReady: boolean;
}

export async function workshopsOf(db: Queries, user: User): Promise<Fate[]> {
  const workshops = await db.workshop.findMany({
    where: { facilitatorId: user.id },
    include: { tables: { select: { id: true } } },
  });
  const all: Fate[] = [];
  for (const { id, title, closed, tables } of workshops) {
    const tableIds = tables.map((table) => table.id);
    const isKept = await othersAgreedIn(db, tableIds, user.id);
    const fate = !isKept ? 'deleted' : closed ? 'kept' : 'ended';
    all.push({ id, title, fates: [fate], isReady: fate === 'kept' });
  }
  return all;
}

export async function negotiationsOf(db: Queries, user: User, onlyId?: string): Promise<Fate[]> {
  const rows = await db.negotiation.findMany({
    where: {
      id: onlyId,
      OR: [
        { facilitatorId: user.id, workshopId: null },
        { members: { some: { userId: user.id } } },
      ],
    },
    include: { members: true },
  });
  const { readable, damaged } = await withLatestEvents(db, rows);
  const all: Fate[] = [];
  for (const { id, title, facilitatorId, workshopId, members, storedState } of [
    ...readable,
    ...damaged,
  ]) {
    // A table of their own workshop shares its fate.
    if (workshopId && facilitatorId === user.id) continue;
    const isMine = facilitatorId === user.id && !workshopId;
    const isShared = members.some(({ userId }) => userId !== user.id);
    const fates: Fate['fates'] = [];
    if (isMine && !isShared && !(await othersAgreedIn(db, [id], user.id))) fates.push('deleted');
    else if (storedState?.status !== 'open') fates.push('kept');
    else {
      if (isMine) fates.push('orphaned');
      if (seatOf(storedState, user.id)) fates.push('vacated');
    }
    const isReady = !fates.includes('deleted') && !fates.includes('vacated');
    all.push({ id, title, fates, isReady });
  }
  return all;
}

export async function fatesOf(db: Queries, user: User): Promise<Fate[]> {
  return [...(await workshopsOf(db, user)), ...(await negotiationsOf(db, user))];
}

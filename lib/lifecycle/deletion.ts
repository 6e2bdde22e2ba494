// Deletes negotiations and workshops, with everything that was stored for them.
import type { SignIns } from '../auth/sign-ins';
import type { User } from '../auth/user';
import { nullIfRefused, ParleyError } from '../common/errors';
import { own } from '../common/own-keys';
import { linkAround, passKnowledgeToCopies } from '../negotiation/storage/deleted-copies';
import type { EventLog } from '../negotiation/storage/event-log';
import { readAcceptances } from '../negotiation/storage/event-queries';
import { readCopyIds } from '../negotiation/storage/knowledge-queries';
import { rowForMember, withLatestEvents } from '../negotiation/storage/list-queries';
import { notFound, requireFacilitator } from '../negotiation/rules/guards';
import { noteDeletion } from '../negotiation/storage/removals';
import { setAsideEvents } from '../store/backup-reader';
import type { Database, Queries } from '../store/database';
import { dropUnusedStudies } from '../store/studies';
import type { Person } from '../negotiation/types';
import { releaseGuests } from '../workshop/guests';
import { noSuchWorkshop, workshopOf } from '../workshop/tables';

/** Either column of a damaged history may still show an agreement. No user's text can match, as JSON escapes its quotes. */
const SIGNS_OF_AGREEMENT = [
  { entry: { contains: '"agreed":true' } },
  { entry: { contains: '"type":"sealed-agreement"' } },
  { entry: { contains: '"type":"decide"' } },
  { standing: { contains: '"status":"agreed"' } },
];

/** By the history, since a seat can be emptied after the agreement. Where damage hides who agreed, others are taken to have. */
export async function othersAgreedIn(
  db: Queries,
  negotiationIds: string[],
  personId: string,
): Promise<boolean> {
  const isOther = (person?: Person | null): boolean =>
    person != null && !person.automated && person.id !== personId;
  const rows = await db.negotiation.findMany({ where: { id: { in: negotiationIds } } });
  const { readable, damaged } = await withLatestEvents(db, rows);
  for (const { id } of damaged)
    if (await db.event.count({ where: { negotiationId: id, OR: SIGNS_OF_AGREEMENT } })) return true;
  for (const negotiation of readable.filter(({ storedState }) => storedState.agreement)) {
    // Whoever was decided over needs the record as much as those who accepted.
    const { agreement, seats } = negotiation.storedState;
    if (agreement!.dissent?.some(({ party }) => isOther(own(seats, party)))) return true;
    const acceptances = await readAcceptances(db, negotiation.id, negotiation).catch(nullIfRefused);
    if (!acceptances) return true;
    const lastBySeat = new Map(acceptances.map(({ seat, actor }) => [seat, actor]));
    if ([...lastBySeat.values()].some(isOther)) return true;
  }
  return false;
}

/** Refuses a deletion. It runs with the negotiations locked, so what it finds is still true when they go. */
export type Objection = (db: Queries, negotiationIds: string[]) => Promise<void>;

/** The facilitator may delete, unless other people have agreed. */
export function unlessAgreed(userId: string, what: 'negotiation' | 'workshop'): Objection {
  return async (db, ids) => {
    const handedOver = { id: { in: ids }, facilitatorId: { not: userId } };
    if ((await db.negotiation.count({ where: handedOver })) > 0)
      throw new ParleyError('forbidden', `This ${what} has just been handed over, so it stays.`);
    if (await othersAgreedIn(db, ids, userId))
      throw new ParleyError(
        'finished',
        `Other people reached an agreement in this ${what}, so its record must stay. You can archive it.`,
      );
  };
}

export class Deletion {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly signIns: SignIns,
  ) {}

  async negotiation(user: User, id: unknown): Promise<void> {
    const row = await rowForMember(this.database.prisma, user.id, id);
    requireFacilitator({ facilitator: row.facilitatorId === user.id });
    if (row.workshopId) throw new ParleyError('forbidden', 'A table is deleted with its workshop.');
    await this.eraseNegotiation(row.id, unlessAgreed(user.id, 'negotiation'));
  }

  async workshop(user: User, id: unknown): Promise<void> {
    const workshop = await workshopOf(this.database.prisma, user, id);
    await this.eraseWorkshop(workshop.id, unlessAgreed(user.id, 'workshop'));
  }

  /** With no objection, it goes even if people agreed in it. */
  async eraseNegotiation(id: string, objection?: Objection): Promise<void> {
    const { prisma } = this.database;
    await this.eventLog.deleting([id], async () => {
      const hasCopies = (await readCopyIds(prisma, id)).length > 0;
      const snapshot = hasCopies && (await this.eventLog.read(id).catch(nullIfRefused));
      await prisma.$transaction(async (db) => {
        if (snapshot) await passKnowledgeToCopies(db, snapshot);
        await this.erase(db, [id], objection);
      });
    });
  }

  /** Its guests go with it, unless they have a seat in another game. */
  async eraseWorkshop(workshopId: string, objection?: Objection): Promise<void> {
    const { prisma } = this.database;
    const tables = { where: { workshopId }, select: { id: true } };
    const ids = (await prisma.negotiation.findMany(tables)).map(({ id }) => id);
    let endedSignIns: string[] = [];
    await this.eventLog.deleting(ids, () =>
      prisma.$transaction(async (db) => {
        const locked = await db.$queryRaw<
          unknown[]
        >`SELECT id FROM "Workshop" WHERE id = ${workshopId} FOR UPDATE`;
        if (locked.length === 0) throw noSuchWorkshop();
        if ((await db.negotiation.count({ where: { workshopId } })) > ids.length)
          throw new ParleyError(
            'stale',
            'Tables have just been added to this workshop. Try again.',
          );
        await this.erase(db, ids, objection);
        await db.workshop.deleteMany({ where: { id: workshopId } });
        endedSignIns = await releaseGuests(db, workshopId);
      }),
    );
    this.signIns.emit('ended', endedSignIns);
  }

  private async erase(db: Queries, ids: string[], objection?: Objection): Promise<void> {
    // No node can add an event to a locked negotiation, so nothing changes after the objection has looked.
    const locked = await db.$queryRaw<{ studyId: string }[]>`
      SELECT "studyId" FROM "Negotiation" WHERE id = ANY(${ids}::text[]) ORDER BY id FOR UPDATE`;
    if (locked.length < ids.length) throw notFound();
    await objection?.(db, ids);
    // Only the operator deletes with no objection.
    await noteDeletion(db, ids, objection ? 'facilitator' : 'operator');

    const where = { negotiationId: { in: ids } };
    const amendments = await db.amendment.findMany({ where, select: { studyId: true } });
    const studyIds = [...locked, ...amendments].map(({ studyId }) => studyId);
    await linkAround(db, ids);
    await setAsideEvents(this.database, db, ids);
    await db.event.deleteMany({ where });
    await db.amendment.deleteMany({ where });
    await db.member.deleteMany({ where });
    await db.invitation.deleteMany({ where });
    await db.negotiation.deleteMany({ where: { id: { in: ids } } });
    await dropUnusedStudies(this.database, db, studyIds);
  }
}

// Deletes negotiations and workshops, with everything that was stored for them.
import type { SignIns } from '../auth/sign-ins';
import type { User } from '../auth/user';
import { ParleyError } from '../common/errors';
import type { EventLog } from '../negotiation/event-log';
import { readEntriesOfTypes, readStoredStates, seqOfRound } from '../negotiation/event-queries';
import { requireFacilitator } from '../negotiation/guards';
import type { Database, Queries } from '../store/database';
import { workshopOf } from '../workshop/tables';

/** By the history, since a seat can be emptied after the agreement. */
export async function othersAgreedIn(
  db: Queries,
  negotiationIds: string[],
  personId: string,
): Promise<boolean> {
  for (const [id, { storedState, latest }] of await readStoredStates(db, negotiationIds)) {
    if (!storedState.agreement) continue;
    const span = { first: await seqOfRound(db, id, storedState.agreement.round), last: latest.seq };
    const acceptances = await readEntriesOfTypes(db, id, ['accept'], span);
    const lastBySeat = new Map(acceptances.map(({ seat, actor }) => [seat, actor]));
    if ([...lastBySeat.values()].some((actor) => !actor.automated && actor.id !== personId))
      return true;
  }
  return false;
}

export class Deletion {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly signIns: SignIns,
  ) {}

  async negotiation(user: User, id: unknown): Promise<void> {
    const { negotiation, role } = await this.eventLog.readAs(user.id, id);
    requireFacilitator(role);
    if (negotiation.workshop)
      throw new ParleyError('forbidden', 'A table is deleted with its workshop.');
    await this.erase([negotiation.id], { askedBy: user.id });
  }

  async workshop(user: User, id: unknown): Promise<void> {
    await this.eraseWorkshop((await workshopOf(this.database.prisma, user, id)).id, user.id);
  }

  /** With no `askedBy`, it goes even if people agreed at its tables. Its guests go with it. */
  async eraseWorkshop(workshopId: string, askedBy?: string): Promise<void> {
    const { prisma } = this.database;
    const tables = await prisma.negotiation.findMany({
      where: { workshopId },
      select: { id: true },
    });
    await this.erase(
      tables.map(({ id }) => id),
      { askedBy, workshopId },
    );
    const guests = { guestOf: workshopId };
    const signIns = await prisma.signIn.findMany({ where: { user: guests }, select: { id: true } });
    await this.signIns.end(signIns.map(({ id }) => id));
    await prisma.user.deleteMany({ where: { ...guests, signIns: { none: {} } } });
  }

  async erase(
    ids: string[],
    { askedBy, workshopId }: { askedBy?: string; workshopId?: string } = {},
  ): Promise<void> {
    const { prisma } = this.database;
    const where = { negotiationId: { in: ids } };
    const versions = [
      ...(await prisma.negotiation.findMany({
        where: { id: { in: ids } },
        select: { studyId: true },
      })),
      ...(await prisma.amendment.findMany({ where, select: { studyId: true } })),
    ];
    await this.eventLog.deleting(ids, () =>
      prisma.$transaction(async (db) => {
        // No other node can add an event to a locked negotiation, so no agreement slips in after the check.
        await db.$queryRaw`SELECT id FROM "Negotiation" WHERE id IN (SELECT json_array_elements_text(${JSON.stringify(ids)}::text::json)) ORDER BY id FOR UPDATE`;
        if (askedBy && (await othersAgreedIn(db, ids, askedBy)))
          throw new ParleyError(
            'finished',
            `Other people reached an agreement in this ${workshopId ? 'workshop' : 'negotiation'}, so its record must stay. You can archive it.`,
          );
        await db.event.deleteMany({ where });
        await db.amendment.deleteMany({ where });
        await db.member.deleteMany({ where });
        await db.invitation.deleteMany({ where });
        await db.negotiation.deleteMany({ where: { id: { in: ids } } });
        await db.study.deleteMany({
          where: {
            id: { in: versions.map(({ studyId }) => studyId) },
            negotiations: { none: {} },
            amendments: { none: {} },
          },
        });
        if (workshopId) await db.workshop.deleteMany({ where: { id: workshopId } });
      }),
    );
  }
}

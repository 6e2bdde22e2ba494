// Mail that waits to be sent: why, to whom, and from when.
import { newId } from '../auth/tokens';
import { ACTIVE } from '../auth/user';
import type { Database, Queries } from '../store/database';
import type { Mail } from '../store/generated/client';

export interface NewsCause {
  kind: 'news';
  negotiationId: string;
  /** Set for a reminder. */
  deadline?: string;
}

export interface ResetCause {
  kind: 'reset';
  /** The one that its reader was on their way to accept. */
  invitationId?: string;
  /** Its link has been made, and no later try may make it again. */
  issued?: true;
}

export type Cause =
  NewsCause | ResetCause | { kind: 'invitation'; invitationId: string } | { kind: 'confirmation' };

export const causeOf = <Known extends Cause>({ cause }: Mail): Known => JSON.parse(cause);

/** For queries: the accounts that news may go to. */
export const READERS = { ...ACTIVE, emailConfirmed: true, wantsNews: true } as const;

export async function enqueue(db: Queries, addresses: string[], cause: Cause): Promise<void> {
  const data = addresses.map((address) => ({
    id: newId(),
    address,
    kind: cause.kind,
    cause: JSON.stringify(cause),
    dueAt: new Date(),
  }));
  await db.mail.createMany({ data });
}

/** Turns the news that has waited long enough into a mail for each member who may get it. */
export async function enqueueDueNews({ prisma }: Database): Promise<void> {
  for (const { negotiationId, deadline } of await prisma.newsDue.findMany({
    where: { dueAt: { lte: new Date() } },
    take: 200,
  })) {
    await prisma.$transaction(async (db) => {
      if ((await db.newsDue.deleteMany({ where: { negotiationId, deadline } })).count === 0) return;
      const { facilitatorId, members } = await db.negotiation.findUniqueOrThrow({
        where: { id: negotiationId },
        include: { members: true },
      });
      const readers = await db.user.findMany({
        where: { ...READERS, id: { in: [facilitatorId, ...members.map(({ userId }) => userId)] } },
      });
      await enqueue(
        db,
        readers.flatMap(({ email }) => email ?? []),
        { kind: 'news', negotiationId, deadline: deadline || undefined },
      );
    });
  }
}

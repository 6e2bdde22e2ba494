// Mail that waits to be sent: why, to whom, and from when.
import { newId } from '../auth/tokens';
import { ACTIVE } from '../auth/user';
import type { Database, Queries } from '../store/database';
import type { Mail } from '../store/generated/client';

export interface NewsCause {
  kind: 'news';
  negotiationId: string;
  /** Set where it has come near, or passed. */
  deadline?: string;
  /** Set where the reader has stopped being a member. */
  removed?: true;
}

export interface ResetCause {
  kind: 'reset';
  /** The one that its reader was on their way to accept. */
  invitationId?: string;
  /** Its link has been made, and no later try may make it again. */
  issued?: true;
}

export interface NewAddressCause {
  kind: 'newAddress';
  userId: string;
}

export type Cause =
  | NewsCause
  | ResetCause
  | { kind: 'invitation'; invitationId: string }
  | { kind: 'confirmation' | 'addressChanged' }
  | NewAddressCause;

export const causeOf = <Known extends Cause>({ cause }: Mail): Known => JSON.parse(cause);

const BATCH = 200;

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

async function enqueueNews(db: Queries, userIds: string[], cause: NewsCause): Promise<void> {
  const readers = await db.user.findMany({ where: { ...READERS, id: { in: userIds } } });
  const addresses = readers.flatMap(({ email }) => email ?? []);
  await enqueue(db, addresses, cause);
}

export async function isAnythingDue({ mail, newsDue, removal }: Queries): Promise<boolean> {
  const where = { dueAt: { lte: new Date() } };
  const found =
    (await mail.findFirst({ where })) ??
    (await newsDue.findFirst({ where })) ??
    (await removal.findFirst({ where: { mailDue: true } }));
  return found !== null;
}

/** Turns the news that has waited long enough into a mail for each person who may get it. */
export async function enqueueDueNews({ prisma }: Database): Promise<void> {
  const now = new Date();
  for (const due of await prisma.newsDue.findMany({
    where: { dueAt: { lte: now } },
    take: BATCH,
  })) {
    const { negotiationId, deadline } = due;
    await prisma.$transaction(async (db) => {
      if (
        (await db.newsDue.deleteMany({ where: { negotiationId, deadline, dueAt: { lte: now } } }))
          .count === 0
      )
        return;
      const { facilitatorId, members } = await db.negotiation.findUniqueOrThrow({
        where: { id: negotiationId },
        include: { members: true },
      });
      const userIds = [facilitatorId, ...members.map(({ userId }) => userId)];
      await enqueueNews(db, userIds, {
        kind: 'news',
        negotiationId,
        deadline: deadline || undefined,
      });
      // A deadline is news once more, when it passes.
      if (deadline && new Date(deadline) > now)
        await db.newsDue.createMany({ data: { ...due, dueAt: new Date(deadline) } });
    });
  }
  for (const { userId, negotiationId } of await prisma.removal.findMany({
    where: { mailDue: true },
    take: BATCH,
  })) {
    await prisma.$transaction(async (db) => {
      await db.removal.updateMany({ where: { userId, negotiationId }, data: { mailDue: false } });
      await enqueueNews(db, [userId], { kind: 'news', negotiationId, removed: true });
    });
  }
}

// Mail that waits to be sent: why, to whom, and from when.
import { z } from 'zod';
import { newId } from '../auth/tokens';
import { ACTIVE } from '../auth/user';
import type { Database, Queries } from '../store/database';
import type { Mail } from '../store/generated/client';
import { parseStored } from '../store/stored-json';

const causeSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('news'),
    negotiationId: z.string(),
    /** Set where it has come near, or passed. */
    deadline: z.string().optional(),
    /** Set where the reader has stopped being a member. */
    removed: z.literal(true).optional(),
  }),
  z.object({
    kind: z.literal('reset'),
    /** The one that its reader was on their way to accept. */
    invitationId: z.string().optional(),
    /** Its link has been made, and no later try may make it again. */
    issued: z.literal(true).optional(),
  }),
  z.object({ kind: z.literal('invitation'), invitationId: z.string() }),
  z.object({
    kind: z.literal('reminder'),
    negotiationId: z.string(),
    /** Set where its reader has yet to come. */
    invitationId: z.string().optional(),
    note: z.string().optional(),
  }),
  z.object({ kind: z.enum(['confirmation', 'addressChanged']) }),
  z.object({ kind: z.literal('newAddress'), userId: z.string() }),
]);

export type Cause = z.infer<typeof causeSchema>;
export type NewsCause = Cause & { kind: 'news' };
export type ResetCause = Cause & { kind: 'reset' };
export type ReminderCause = Cause & { kind: 'reminder' };
export type NewAddressCause = Cause & { kind: 'newAddress' };

export const causeOf = <Known extends Cause>({ id, cause }: Mail): Known =>
  parseStored(causeSchema, cause, `Mail ${id}`, 'cause') as Known;

const BATCH = 200;

/** For queries: the accounts that news may go to. */
export const READERS = { ...ACTIVE, emailConfirmed: true, wantsNews: true } as const;

export function enqueue(db: Queries, addresses: string[], cause: Cause): Promise<void> {
  return enqueueEach(
    db,
    addresses.map((address) => ({ address, cause })),
  );
}

export async function enqueueEach(
  db: Queries,
  mails: { address: string; cause: Cause }[],
): Promise<void> {
  const data = mails.map(({ address, cause }) => ({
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

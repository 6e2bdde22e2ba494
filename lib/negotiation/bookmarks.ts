// What each person has yet to see, and what they have put away. To act in a negotiation is to have looked at it.
import { z } from 'zod';
import { requireAccount, type User } from '../auth/user';
import { parseInput } from '../common/input';
import type { Queries } from '../store/database';
import type { EventLog } from './storage/event-log';
import { readEntriesBefore, roundBefore } from './storage/event-queries';
import type { Asker, Role, Snapshot } from './model';
import type { ShownEntry, Unread, Unseen } from './types';
import { entryFor } from './privacy/view';
import { rowForMember } from './storage/list-queries';

/** Anything older is left to the timeline. */
const MOST_UNSEEN = 100;

const changeSchema = z
  .object({
    archived: z.boolean('“archived” is true or false.').optional(),
    seen: z.int().min(0).optional(),
  })
  .refine(({ archived, seen }) => (archived ?? seen) !== undefined, 'Send “archived” or “seen”.');

/** For each negotiation, the others' entries between `seen` and `latest`. */
export async function countUnread(
  db: Queries,
  userId: string,
  spans: { id: string; seen: number; latest: number }[],
): Promise<Map<string, Unread>> {
  const behind = spans
    .filter(({ seen, latest }) => seen < latest)
    .map(({ id, seen, latest }) => ({ id, after: Math.max(seen, latest - MOST_UNSEEN) }));
  if (behind.length === 0) return new Map();
  const rows = await db.$queryRaw<({ id: string } & Unread)[]>`
    SELECT wanted.id, counted.entries, counted.messages
    FROM json_to_recordset(${JSON.stringify(behind)}::text::json) AS wanted(id text, after int),
    LATERAL (
      SELECT coalesce(max(seq) FILTER (WHERE "actorId" = ${userId}), wanted.after) AS seq
      FROM "Event" WHERE "negotiationId" = wanted.id AND seq > wanted.after
    ) AS looked,
    LATERAL (
      SELECT count(*)::int AS entries,
        count(*) FILTER (WHERE "roundNumber" IS NULL AND entry ~ '"type":"(message|announcement)"')::int AS messages
      FROM "Event" WHERE "negotiationId" = wanted.id AND seq > looked.seq
    ) AS counted`;
  return new Map(rows.map(({ id, ...unread }) => [id, unread]));
}

export class Bookmarks {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
  ) {}

  async change(user: User, id: unknown, input: unknown): Promise<void> {
    const { id: negotiationId } = await rowForMember(this.db, user.id, id);
    requireAccount(user);
    const { archived, seen } = parseInput(changeSchema, input);
    if (seen !== undefined) {
      const { latest } = await this.eventLog.read(negotiationId);
      await this.advance(user.id, negotiationId, 'seenSeq', Math.min(seen, latest.seq));
    }
    if (archived === undefined) return;
    const key = { userId: user.id, negotiationId };
    await this.db.bookmark.upsert({
      where: { userId_negotiationId: key },
      create: { ...key, archived },
      update: { archived },
    });
  }

  /** It never goes back, whichever tab reports last. */
  async advance(
    userId: string,
    negotiationId: string,
    mark: 'seenSeq' | 'mailedSeq',
    seq: number,
  ): Promise<void> {
    const key = { userId, negotiationId };
    const move = (): Promise<{ count: number }> =>
      this.db.bookmark.updateMany({
        where: { ...key, [mark]: { lte: seq } },
        data: { [mark]: seq },
      });
    if ((await move()).count > 0) return;
    await this.db.bookmark.createMany({ data: key, skipDuplicates: true });
    await move();
  }

  async sinceLastLook(user: Asker, id: unknown): Promise<Unseen> {
    const snapshot = await this.eventLog.readAs(user.id, id, user.actingAs);
    const key = { userId: user.id, negotiationId: snapshot.negotiation.id };
    const bookmark = await this.db.bookmark.findUnique({ where: { userId_negotiationId: key } });
    const reported = bookmark?.seenSeq ?? 0;
    const entries = await this.entriesAfter(snapshot, user.id, reported);
    const firstUnseen = entries.at(0)?.seq ?? snapshot.latest.seq + 1;
    // The entries may have been cut short.
    const own = await this.db.event.findFirst({
      where: {
        negotiationId: key.negotiationId,
        actorId: user.id,
        seq: { gt: reported, lt: firstUnseen },
      },
      orderBy: { seq: 'desc' },
      select: { seq: true },
    });
    const seq = own?.seq ?? reported;
    return {
      entries,
      seen: { seq, round: await roundBefore(this.db, key.negotiationId, seq + 1) },
    };
  }

  /** Oldest first, as this member may see them, and none from before their own last entry. */
  async entriesAfter(
    { negotiation, latest, role }: Snapshot & { role: Role },
    userId: string,
    seq: number,
  ): Promise<ShownEntry[]> {
    if (seq >= latest.seq) return [];
    const page = {
      before: latest.seq + 1,
      take: Math.min(MOST_UNSEEN, latest.seq - seq),
      onlyRounds: false,
    };
    const entries = (await readEntriesBefore(this.db, negotiation.id, page)).reverse();
    const mine = entries.findLastIndex(({ actor }) => actor.id === userId);
    return entries.slice(mine + 1).map((entry) => entryFor(negotiation, role, entry));
  }
}

// What lists and look-ups read of many negotiations, without loading any. A damaged one never stops the others.
import { isRefusal, type ParleyError } from '../../common/errors';
import { isId } from '../../common/input';
import type { Queries } from '../../store/database';
import type { Negotiation as NegotiationRow, Prisma } from '../../store/generated/client';
import { parseStored } from '../../store/stored-json';
import type { Heading, ListedState, StoredEvent } from '../model';
import { notFound } from '../rules/guards';
import { type Columns, eventIn } from './event-queries';
import { headingSchema } from './schemas';

type Headed = Pick<NegotiationRow, 'id' | 'heading'>;

export function withMember(userId: string): Prisma.NegotiationWhereInput {
  return { OR: [{ facilitatorId: userId }, { members: { some: { userId } } }] };
}

/** By the Member table, which can be read even where the history can't. */
export async function rowForMember(
  db: Queries,
  userId: string,
  id: unknown,
): Promise<NegotiationRow> {
  const row =
    isId(id) && (await db.negotiation.findFirst({ where: { id, ...withMember(userId) } }));
  if (!row) throw notFound();
  return row;
}

export function headingIn({ id, heading }: Headed): Heading {
  return parseStored(headingSchema, heading, `Negotiation ${id}`, 'heading');
}

export function titleIn(row: Headed): string {
  try {
    return headingIn(row).title;
  } catch {
    return `Negotiation ${row.id}`;
  }
}

interface Listed<Row> {
  readable: (Omit<Row, 'heading'> & {
    heading: Heading;
    title: string;
  } & StoredEvent<ListedState>)[];
  damaged: (Row & { title: string; error: ParleyError; storedState?: undefined })[];
}

/**
 * Adds where each stands, in one query, since Prisma's nested `take` would read every event. One that has just been
 * deleted is left out.
 */
export async function withLatestEvents<Row extends Headed>(
  db: Queries,
  rows: Row[],
): Promise<Listed<Row>> {
  const events = await db.$queryRaw<Columns<'entry' | 'standing'>[]>`
    SELECT latest.* FROM unnest(${rows.map(({ id }) => id)}::text[]) AS wanted(id), LATERAL (
      SELECT "negotiationId", seq, entry, standing FROM "Event"
      WHERE "negotiationId" = wanted.id ORDER BY seq DESC LIMIT 1
    ) AS latest`;
  const byId = new Map(events.map((event) => [event.negotiationId, event]));
  const { readable, damaged }: Listed<Row> = { readable: [], damaged: [] };
  for (const row of rows.filter(({ id }) => byId.has(id))) {
    try {
      const heading = headingIn(row);
      const event = await eventIn(db, byId.get(row.id)!);
      readable.push({ ...row, heading, title: heading.title, ...event });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      damaged.push({ ...row, title: titleIn(row), error });
    }
  }
  return { readable, damaged };
}

// The WalkAway table. As with events, rows are only added, and each holds all that has been named by then.
import type { Queries } from '../../store/database';
import { parseStored } from '../../store/stored-json';
import type { Named } from '../model';
import { NOTHING_NAMED } from '../rules/walk-aways';
import { walkAwaysSchema } from './schemas';
import { upgradeWalkAway } from './upgrade';

/** As they stood before the event after `seq`. A later one may be that of a seat's next holder. */
export async function readNamed(db: Queries, negotiationId: string, seq: number): Promise<Named> {
  const row = await db.walkAway.findFirst({
    where: { negotiationId, seq: { lte: seq } },
    orderBy: { revision: 'desc' },
  });
  if (!row) return NOTHING_NAMED;
  // Its revision would tell every member how often walk-aways have been named.
  const subject = `A private row of negotiation ${negotiationId}`;
  const walkAways = parseStored(walkAwaysSchema, row.named, subject, 'named');
  return { revision: row.revision, walkAways: walkAways.map(upgradeWalkAway) };
}

/** False, with nothing stored, if the history has gone past `seq`: the party may have sealed meanwhile. */
export async function insertNamed(
  db: Queries,
  origin: { negotiationId: string; seq: number; actorId: string; commandId?: string },
  { revision, walkAways }: Named,
): Promise<boolean> {
  const { negotiationId, seq } = origin;
  // No other node can add an event to a locked negotiation.
  const locked = await db.$queryRaw<
    unknown[]
  >`SELECT id FROM "Negotiation" WHERE id = ${negotiationId} FOR UPDATE`;
  if (locked.length === 0 || (await db.event.count({ where: { negotiationId, seq: seq + 1 } })))
    return false;
  await db.walkAway.createMany({ data: { ...origin, revision, named: JSON.stringify(walkAways) } });
  return true;
}

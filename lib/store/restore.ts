// Fills a database from a backup. The documents in its rows are copied as text, and checked when they are read.
import { z } from 'zod';
import { isOutage, ParleyError } from '../common/errors';
import {
  BACKUP_FORMAT,
  BACKUP_TABLES,
  BACKUP_VERSION,
  type BackupTable,
  type Counts,
  noRows,
  tableIn,
} from './backup-format';
import type { Database, Queries } from './database';
import { LONG_TRANSACTION } from './prisma';
import { mapOf, parseStored } from './stored-json';

const BATCH = { rows: 200, characters: 5_000_000 };

const damaged = (cause: string): ParleyError =>
  new ParleyError('invalid', `The backup is damaged: ${cause}. Nothing was restored.`);

const lineSchema = z
  .object({
    format: z.string(),
    version: z.unknown(),
    table: z.enum(BACKUP_TABLES),
    row: z.object({}),
    end: mapOf(z.int()),
  })
  .partial();
type Line = z.infer<typeof lineSchema>;

/** One that can't be read is empty, so that the refusal says what should have stood there. */
function parseLine(text: string): Line {
  try {
    return parseStored(lineSchema, text, 'The backup', 'line');
  } catch {
    return {};
  }
}

function checkHeader({ format, version }: Line): void {
  if (format !== BACKUP_FORMAT)
    throw new ParleyError('invalid', 'This file is not a Parley backup.');
  // Versions 1 and 2 lack only tables and columns that start empty.
  if (version === 1 || version === 2 || version === BACKUP_VERSION) return;
  throw new ParleyError(
    'invalid',
    `This backup has format version ${version}, and this Parley reads up to ${BACKUP_VERSION}. Upgrade Parley first.`,
  );
}

async function makeRoom(db: Queries, overwrite: boolean): Promise<void> {
  const people = await db.user.count();
  const negotiations = await db.negotiation.count();
  if (people > 0 && !overwrite) {
    throw new ParleyError(
      'taken',
      `The database is not empty (people: ${people}, negotiations: ${negotiations}). Restore into an empty one, or add --overwrite to replace all of it.`,
    );
  }
  await db.signIn.deleteMany();
  await db.passwordReset.deleteMany();
  await db.mail.deleteMany();
  await db.removal.deleteMany();
  for (const table of BACKUP_TABLES.toReversed()) await tableIn(db, table).deleteMany();
}

async function insertRows(
  db: Queries,
  lines: AsyncIterable<string>,
  beforeRows: () => Promise<void>,
): Promise<Counts> {
  const counts = noRows();
  let batch = { table: BACKUP_TABLES[0] as BackupTable, rows: [] as object[], characters: 0 };
  let number = 0;
  let ended = false;

  async function flush(table: BackupTable): Promise<void> {
    await tableIn(db, batch.table)
      .createMany({ data: batch.rows })
      .catch((error: unknown) => {
        if (isOutage(error)) throw error;
        throw new ParleyError(
          'invalid',
          `The database refused a ${batch.table} row before line ${number} of the backup. Nothing was restored.`,
        );
      });
    counts[batch.table] += batch.rows.length;
    batch = { table, rows: [], characters: 0 };
  }

  for await (const text of lines) {
    const { table, row, end, ...header } = parseLine(text);
    if (++number === 1) {
      checkHeader(header);
      await beforeRows();
    } else if (end && !ended) {
      await flush(batch.table);
      const short = BACKUP_TABLES.find((name) => counts[name] !== (end[name] ?? 0));
      if (short) throw damaged(`some ${short} rows are missing`);
      ended = true;
    } else {
      if (!table || !row || ended) throw damaged(`line ${number} is not a row`);
      if (
        table !== batch.table ||
        batch.rows.length >= BATCH.rows ||
        batch.characters >= BATCH.characters
      )
        await flush(table);
      batch.rows.push(row);
      batch.characters += text.length;
    }
  }
  if (number === 0) checkHeader({});
  if (!ended) throw damaged('it stops before its end');
  return counts;
}

/** All or nothing: a backup that turns out damaged leaves the database as it was. */
export function restore(
  { prisma }: Database,
  lines: AsyncIterable<string>,
  overwrite: boolean,
): Promise<Counts> {
  return prisma.$transaction(async (db) => {
    // Lets in the rows of deleted accounts, which triggers otherwise refuse.
    await db.$executeRaw`SET LOCAL parley.restoring = 'on'`;
    await db.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = 0`;
    const counts = await insertRows(db, lines, () => makeRoom(db, overwrite));
    // A backup holds no unsent mail.
    await db.invitation.updateMany({
      where: { delivery: { in: ['queued', 'delayed'] } },
      data: { delivery: 'failed' },
    });
    return counts;
  }, LONG_TRANSACTION);
}

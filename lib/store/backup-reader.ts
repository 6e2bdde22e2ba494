// Lets a backup read the database as it stood at one moment, while people carry on and delete things.
// A PostgreSQL server keeps a snapshot for it. The embedded database runs nothing else during a
// transaction, so there a deletion sets aside what a backup has yet to read, in temporary tables.
import type { Database, Queries } from './database';
import { inSpan, pagesOf } from './events';
import { LONG_TRANSACTION } from './prisma';

/** Small, because the embedded database serves nobody else during a read. */
const PAGE_LIMITS = { bytes: 500_000, withRounds: true };

export interface BackupReader {
  /** Runs the first reads, which must all be of the same moment. */
  atOnce<T>(read: (db: Queries) => Promise<T>): Promise<T>;
  /** For what comes after. */
  db: Queries;
  end(): Promise<void>;
}

function readSnapshot({ prisma }: Database): Promise<BackupReader> {
  return new Promise((resolve, reject) => {
    async function holdOpen(db: Queries): Promise<void> {
      // It is idle for as long as the backup's disk is slow.
      await db.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = 0`;
      await new Promise<void>((finish) => {
        async function end(): Promise<void> {
          finish();
          await ended;
        }
        resolve({ db, atOnce: (read) => read(db), end });
      });
    }
    const ended = prisma
      .$transaction(holdOpen, { ...LONG_TRANSACTION, isolationLevel: 'RepeatableRead' })
      .catch(reject);
  });
}

function readEmbedded(database: Database): BackupReader {
  const { prisma } = database;
  database.backupsUnderWay++;
  return {
    db: prisma,
    atOnce: (read) => prisma.$transaction(read),
    async end() {
      database.backupsUnderWay--;
      await prisma.$transaction(async (db) => {
        if (database.backupsUnderWay === 0)
          await db.$executeRaw`DROP TABLE IF EXISTS pg_temp.deleted_events, pg_temp.deleted_studies`;
      });
    },
  };
}

export async function beginReading(database: Database): Promise<BackupReader> {
  return database.pool ? readSnapshot(database) : readEmbedded(database);
}

/** Call this in the transaction that deletes these negotiations' events, before it does. */
export async function setAsideEvents(
  { backupsUnderWay }: Database,
  db: Queries,
  negotiationIds: string[],
): Promise<void> {
  if (backupsUnderWay === 0) return;
  await db.$executeRaw`CREATE TEMP TABLE IF NOT EXISTS deleted_events (LIKE "Event", PRIMARY KEY ("negotiationId", seq))`;
  await db.$executeRaw`
    INSERT INTO deleted_events SELECT * FROM "Event"
    WHERE "negotiationId" = ANY(${negotiationIds}::text[])`;
}

/** The same, for studies. */
export async function setAsideStudies(
  { backupsUnderWay }: Database,
  db: Queries,
  ids: string[],
): Promise<void> {
  if (backupsUnderWay === 0) return;
  await db.$executeRaw`CREATE TEMP TABLE IF NOT EXISTS deleted_studies (LIKE "Study", PRIMARY KEY (id))`;
  await db.$executeRaw`
    INSERT INTO deleted_studies SELECT * FROM "Study"
    WHERE id = ANY(${ids}::text[])
    ON CONFLICT DO NOTHING`;
}

async function onlyRow(rows: Promise<object[]>): Promise<object> {
  const [row] = await rows;
  if (!row) throw new Error('A row was deleted during a backup, and not set aside for it');
  return row;
}

export async function readStudy(db: Queries, id: string): Promise<object> {
  const study = await db.study.findUnique({ where: { id } });
  return study ?? onlyRow(db.$queryRaw`SELECT * FROM deleted_studies WHERE id = ${id}`);
}

export async function* readEvents(
  db: Queries,
  negotiationId: string,
  lastSeq: number,
): AsyncGenerator<object> {
  const whole = { first: 0, last: lastSeq };
  for await (const { first, last } of pagesOf(db, negotiationId, whole, PAGE_LIMITS)) {
    const rows = await db.event.findMany(inSpan(negotiationId, { first, last }));
    yield* rows;
    // A history is deleted whole, so a page has all its rows or none.
    for (let seq = first + rows.length; seq <= last; seq++)
      yield await onlyRow(
        db.$queryRaw`SELECT * FROM deleted_events WHERE "negotiationId" = ${negotiationId} AND seq = ${seq}`,
      );
  }
}

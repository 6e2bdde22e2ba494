import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  BACKUP_FORMAT,
  BACKUP_VERSION,
  type BackupLine,
  type BackupTable,
  noRows,
  tableIn,
} from './backup-format';
import type { Database } from './database';
import { readSeqs } from './events';

const EVENTS_PER_READ = 100;
const CHANGING_TABLES = [
  'user',
  'savedProblem',
  'workshop',
  'negotiation',
  'member',
  'invitation',
] as const;

/**
 * The database as it stood at one moment. One short transaction reads what can change, and how far each history had
 * got. Studies and events never change, so they are read afterwards, in pieces, while negotiations carry on.
 */
async function* readRows({
  prisma,
  pool,
}: Database): AsyncGenerator<{ table: BackupTable; row: object }> {
  const { changing, studyIds, seqs } = await prisma.$transaction(
    async (db) => {
      const changing = new Map<BackupTable, object[]>();
      for (const table of CHANGING_TABLES) changing.set(table, await tableIn(db, table).findMany());
      const ids = (await db.negotiation.findMany({ select: { id: true } })).map(({ id }) => id);
      return {
        changing,
        studyIds: await db.study.findMany({ select: { id: true } }),
        seqs: await readSeqs(db, ids),
      };
    },
    // The embedded database runs nothing else during a transaction.
    { isolationLevel: pool ? 'RepeatableRead' : undefined },
  );

  for (const where of studyIds)
    yield { table: 'study', row: await prisma.study.findUniqueOrThrow({ where }) };
  for (const [table, rows] of changing) for (const row of rows) yield { table, row };
  for (const { id: negotiationId, seq: last } of seqs) {
    for (let first = 0; first <= last; first += EVENTS_PER_READ) {
      const where = {
        negotiationId,
        seq: { gte: first, lte: Math.min(first + EVENTS_PER_READ - 1, last) },
      };
      for (const row of await prisma.event.findMany({ where, orderBy: { seq: 'asc' } }))
        yield { table: 'event', row };
      await nextTurn();
    }
  }
}

export async function* backupLines(database: Database): AsyncGenerator<string> {
  const write = (line: BackupLine): string => `${JSON.stringify(line)}\n`;
  const counts = noRows();
  yield write({
    format: BACKUP_FORMAT,
    version: BACKUP_VERSION,
    createdAt: new Date().toISOString(),
  });
  for await (const line of readRows(database)) {
    counts[line.table]++;
    yield write(line);
  }
  yield write({ end: counts });
}

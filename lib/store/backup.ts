import {
  BACKUP_FORMAT,
  BACKUP_TABLES,
  BACKUP_VERSION,
  type BackupLine,
  type BackupTable,
  noRows,
  tableIn,
} from './backup-format';
import type { Database, Queries } from './database';
import { pagesOf, readSeqs } from './events';
import { ParleyError } from '../common/errors';

/** Small, because the embedded database serves nobody else during a read. */
const PAGE_BYTES = 500_000;
const SMALL_TABLES = [
  'user',
  'workshop',
  'negotiation',
  'amendment',
  'member',
  'bookmark',
  'invitation',
] as const;

const deletedMeanwhile = (): ParleyError =>
  new ParleyError('stale', 'A negotiation was deleted during the backup. Run it again.');

type Row = { table: BackupTable; row: object };

/** One moment's small rows, and which large ones there were. */
interface Contents {
  smallRows: Map<BackupTable, object[]>;
  studyIds: { id: string }[];
  savedProblemIds: { id: string }[];
  lastSeqs: { id: string; seq: number | null }[];
}

function readContents({ prisma, pool }: Database): Promise<Contents> {
  const select = { id: true };
  return prisma.$transaction(
    async (db) => {
      const smallRows = new Map<BackupTable, object[]>();
      for (const table of SMALL_TABLES) smallRows.set(table, await tableIn(db, table).findMany());
      const negotiationIds = (await db.negotiation.findMany({ select })).map(({ id }) => id);
      return {
        smallRows,
        studyIds: await db.study.findMany({ select }),
        savedProblemIds: await db.savedProblem.findMany({ select }),
        lastSeqs: await readSeqs(db, negotiationIds),
      };
    },
    // The embedded database runs nothing else during a transaction.
    { isolationLevel: pool ? 'RepeatableRead' : undefined },
  );
}

async function* readEvents(
  db: Queries,
  negotiationId: string,
  lastSeq: number,
): AsyncGenerator<object> {
  const limits = { bytes: PAGE_BYTES, withRounds: true };
  for await (const { first, last } of pagesOf(
    db,
    negotiationId,
    { first: 0, last: lastSeq },
    limits,
  )) {
    const where = { negotiationId, seq: { gte: first, lte: last } };
    const rows = await db.event.findMany({ where, orderBy: { seq: 'asc' } });
    if (rows.length <= last - first) throw deletedMeanwhile();
    yield* rows;
  }
}

async function* readTable(
  db: Queries,
  table: BackupTable,
  contents: Contents,
): AsyncGenerator<object> {
  if (table === 'study') {
    for (const where of contents.studyIds) {
      const study = await db.study.findUnique({ where });
      if (!study) throw deletedMeanwhile();
      yield study;
    }
  } else if (table === 'savedProblem') {
    // Nothing refers to a saved problem, so its newest version will do, or none if it was deleted.
    for (const where of contents.savedProblemIds) yield* await db.savedProblem.findMany({ where });
  } else if (table === 'event') {
    for (const { id, seq } of contents.lastSeqs) yield* readEvents(db, id, seq!);
  } else {
    yield* contents.smallRows.get(table) ?? [];
  }
}

/**
 * The database as it stood at one moment. Studies and events never change, so they are read after
 * the transaction, a piece at a time, while negotiations carry on.
 */
async function* readRows(database: Database): AsyncGenerator<Row> {
  const contents = await readContents(database);
  for (const table of BACKUP_TABLES)
    for await (const row of readTable(database.prisma, table, contents)) yield { table, row };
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

// Writes a backup, a line at a time, in the form that backup-format.ts describes.
import {
  BACKUP_FORMAT,
  BACKUP_TABLES,
  BACKUP_VERSION,
  type BackupLine,
  type BackupTable,
  noRows,
  tableIn,
} from './backup-format';
import { beginReading, readEvents, readStudy } from './backup-reader';
import type { Database, Queries } from './database';
import { readSeqs } from './events';

const SMALL_TABLES = [
  'user',
  'workshop',
  'negotiation',
  'amendment',
  'member',
  'bookmark',
  'invitation',
  'walkAway',
] as const;

type Row = { table: BackupTable; row: object };

/** One moment's small rows, and which large ones there were. */
interface Contents {
  smallRows: Map<BackupTable, object[]>;
  studyIds: { id: string }[];
  savedProblemIds: { id: string }[];
  lastSeqs: { id: string; seq: number | null }[];
}

async function readContents(db: Queries): Promise<Contents> {
  const select = { id: true };
  const smallRows = new Map<BackupTable, object[]>();
  for (const table of SMALL_TABLES) smallRows.set(table, await tableIn(db, table).findMany());
  const negotiationIds = (await db.negotiation.findMany({ select })).map(({ id }) => id);
  return {
    smallRows,
    studyIds: await db.study.findMany({ select }),
    savedProblemIds: await db.savedProblem.findMany({ select }),
    lastSeqs: await readSeqs(db, negotiationIds),
  };
}

async function* readTable(
  db: Queries,
  table: BackupTable,
  contents: Contents,
): AsyncGenerator<object> {
  if (table === 'study') {
    for (const { id } of contents.studyIds) yield await readStudy(db, id);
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
 * The database as it stood at one moment. Studies and events never change, so they are read
 * afterwards, a piece at a time, while negotiations carry on.
 */
async function* readRows(database: Database): AsyncGenerator<Row> {
  const reader = await beginReading(database);
  try {
    const contents = await reader.atOnce(readContents);
    for (const table of BACKUP_TABLES)
      for await (const row of readTable(reader.db, table, contents)) yield { table, row };
  } finally {
    await reader.end();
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

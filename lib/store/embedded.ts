// Opens the embedded database, PGlite, in a data folder that this process then holds.
import { existsSync } from 'node:fs';
import type { PGlite } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { isParleyError, ParleyError } from '../common/errors';
import type { Log } from '../common/log';
import type { Database, OpenOptions } from './database';
import { databaseIn, diskFaultIn } from './disk';
import { EVENT_COLUMNS, INSERT_EVENT, INSERT_EVENT_WITH_NEWS } from './events';
import { lockFolder, unusableFolder } from './folder-lock';
import { migrate } from './migrate';
import { createPrisma } from './prisma';
import { RecoveringPglite } from './recovering-pglite';

/** The stock adapter swallows a failed COMMIT. This one has Prisma send the COMMIT, so a failure is reported. */
class StrictAdapter extends PrismaPGlite {
  override async connect(): ReturnType<PrismaPGlite['connect']> {
    const adapter = await super.connect();
    const startTransaction = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) => {
      const transaction = await startTransaction(isolationLevel);
      transaction.options.usePhantomQuery = false;
      return transaction;
    };
    return adapter;
  }
}

/** PGlite takes six trips into WebAssembly for a query with parameters, and one for a query with literals. */
function literal(value: string | number | null): string {
  return value === null ? 'NULL' : `'${String(value).replaceAll("'", "''")}'`;
}

async function prepare(pglite: PGlite, migrationsFolder: string): Promise<void> {
  await migrate(migrationsFolder, async (sql) => (await pglite.exec(sql)).at(-1)?.rows ?? []);
  await pglite.exec(
    `SET standard_conforming_strings = on; PREPARE insert_event AS ${INSERT_EVENT};
     PREPARE insert_event_with_news AS ${INSERT_EVENT_WITH_NEWS}`,
  );
}

export async function openEmbedded(
  folder: string,
  migrationsFolder: string,
  log: Log,
  { create }: OpenOptions = { create: true },
): Promise<Database> {
  if (!create && !existsSync(databaseIn(folder)))
    throw new ParleyError(
      'not-found',
      `There is no database in ${folder}. Set PARLEY_DATA or DATABASE_URL as the server has them.`,
    );
  const unlock = lockFolder(folder);
  const pglite = new RecoveringPglite(folder, (started) => prepare(started, migrationsFolder), log);
  try {
    await pglite.start();
  } catch (error) {
    unlock();
    const cause = diskFaultIn(error) ?? pglite.knownDiskFault();
    throw cause && !isParleyError(error) ? unusableFolder(folder, cause) : error;
  }

  // The adapter calls only `query`, `exec` and `transaction`.
  const prisma = createPrisma(new StrictAdapter(pglite as unknown as PGlite), pglite.failures);
  return {
    prisma,
    pool: null,
    backupsUnderWay: 0,
    async insertEvent(row, newsDueAt) {
      const values = EVENT_COLUMNS.map((column) => literal(row[column])).join();
      const statement = newsDueAt
        ? `EXECUTE insert_event_with_news(${values}, ${literal(newsDueAt.toISOString())})`
        : `EXECUTE insert_event(${values})`;
      await pglite.exec(statement).catch(pglite.failures.explain);
    },
    check: () => pglite.check(),
    async close() {
      await prisma.$disconnect();
      await pglite.close();
      unlock();
    },
  };
}

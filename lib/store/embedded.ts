import path from 'node:path';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Log } from '../common/log';
import { type Database, TRANSACTION_OPTIONS } from './database';
import { EVENT_COLUMNS, INSERT_EVENT, INSERT_EVENT_WITH_NEWS } from './events';
import { lockFolder } from './folder-lock';
import { PrismaClient } from './generated/client';
import { Housekeeping } from './housekeeping';
import { migrate } from './migrate';
import { openSyncedPglite } from './synced-pglite';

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

export async function openEmbedded(
  folder: string,
  migrationsFolder: string,
  log: Log,
): Promise<Database> {
  const unlock = lockFolder(folder);
  try {
    const housekeeping = new Housekeeping(log);
    const pglite = await openSyncedPglite(path.join(folder, 'database'), (bytes) =>
      housekeeping.noteWrite(bytes),
    );
    await migrate(
      migrationsFolder,
      async (sql) => (await pglite.exec(sql)).at(-1)?.rows ?? [],
    ).catch(async (error) => {
      await pglite.close();
      throw error;
    });
    await pglite.exec(
      `SET standard_conforming_strings = on; PREPARE insert_event AS ${INSERT_EVENT};
       PREPARE insert_event_with_news AS ${INSERT_EVENT_WITH_NEWS}`,
    );
    housekeeping.start(pglite);
    const prisma = new PrismaClient({
      adapter: new StrictAdapter(pglite),
      transactionOptions: TRANSACTION_OPTIONS,
    });
    return {
      prisma,
      pool: null,
      async insertEvent(row, newsDueAt) {
        const values = EVENT_COLUMNS.map((column) => literal(row[column])).join();
        await pglite.exec(
          newsDueAt
            ? `EXECUTE insert_event_with_news(${values}, ${literal(newsDueAt.toISOString())})`
            : `EXECUTE insert_event(${values})`,
        );
      },
      async close() {
        await housekeeping.stop();
        await prisma.$disconnect();
        await pglite.close();
        unlock();
      },
    };
  } catch (error) {
    unlock();
    throw error;
  }
}

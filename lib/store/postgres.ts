import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { ParleyError } from '../common/errors';
import type { Log } from '../common/log';
import { type Database, TRANSACTION_OPTIONS } from './database';
import { EVENT_COLUMNS, INSERT_EVENT } from './events';
import { PrismaClient } from './generated/client';
import { migrate } from './migrate';

export async function openPostgres(
  url: string,
  migrationsFolder: string,
  log: Log,
): Promise<Database> {
  const pool = new pg.Pool({
    connectionString: url,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
  });
  // An unheard error on a pooled connection would end the process whenever PostgreSQL restarts.
  pool.on('error', (error) => log.warn({ error }, 'Lost a database connection'));
  pool.on('connect', (client) => client.on('error', () => undefined));

  const client = await pool.connect().catch((error: NodeJS.ErrnoException) => {
    throw new ParleyError(
      'unavailable',
      `Can't connect to the database in DATABASE_URL: ${error.message || error.code}.`,
    );
  });
  try {
    await migrate(
      migrationsFolder,
      async (sql) => [await client.query(sql)].flat().at(-1)?.rows ?? [],
    );
  } finally {
    client.release(true);
  }

  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: TRANSACTION_OPTIONS,
  });
  return {
    prisma,
    pool,
    async insertEvent(row) {
      await pool.query({
        name: 'insert_event',
        text: INSERT_EVENT,
        values: EVENT_COLUMNS.map((column) => row[column]),
      });
    },
    async close() {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}

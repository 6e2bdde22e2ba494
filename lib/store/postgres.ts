import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { ParleyError } from '../common/errors';
import type { Log } from '../common/log';
import { type Database, TRANSACTION_OPTIONS } from './database';
import { EVENT_COLUMNS, INSERT_EVENT, INSERT_EVENT_WITH_NEWS } from './events';
import { PrismaClient } from './generated/client';
import { migrate, MIGRATION_LOCK } from './migrate';
import { settleSchema, useSchema } from './postgres-schema';

const CERTIFICATE_ADVICE =
  ' Unlike psql, Parley checks the certificate even with sslmode=require. Add sslrootcert=FILE to' +
  ' trust it, or use sslmode=no-verify to encrypt without checking.';

async function connect(config: pg.ClientConfig): Promise<pg.Client> {
  try {
    const client = new pg.Client(config);
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    const { message, code = '' } = error as NodeJS.ErrnoException;
    const advice = /CERT|VERIFY/.test(code) ? CERTIFICATE_ADVICE : '';
    throw new ParleyError(
      'unavailable',
      `Can't connect to the database in DATABASE_URL: ${message || code}.${advice}`,
    );
  }
}

/** Brings the tables up to date, and gives the name of their schema. */
async function prepare(client: pg.Client, url: string, folder: string, log: Log): Promise<string> {
  const runSql = async (sql: string): Promise<Record<string, unknown>[]> =>
    [await client.query(sql)].flat().at(-1)?.rows ?? [];
  try {
    // Nodes that start together take turns. Closing the connection releases it.
    await client.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    return await settleSchema(client, url, () => migrate(folder, runSql), log);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new ParleyError(
      'invalid',
      `Can't set up Parley's tables in the database in DATABASE_URL: ${error.message}. ` +
        'Its user needs to own the database, or a schema that ?schema= names.',
    );
  } finally {
    await client.end();
  }
}

export async function openPostgres(
  url: string,
  migrationsFolder: string,
  log: Log,
): Promise<Database> {
  const config = { connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true };
  const schema = await prepare(await connect(config), url, migrationsFolder, log);

  const pool = new pg.Pool({ ...config, onConnect: (client) => useSchema(client, schema) });
  // An unheard error on a pooled connection would end the process whenever PostgreSQL restarts.
  pool.on('error', (error) => log.warn({ error }, 'Lost a database connection'));
  pool.on('connect', (client) => client.on('error', () => undefined));

  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { schema }),
    transactionOptions: TRANSACTION_OPTIONS,
  });
  return {
    prisma,
    pool,
    async insertEvent(row, newsDueAt) {
      const values = EVENT_COLUMNS.map((column) => row[column]);
      await pool.query(
        newsDueAt
          ? {
              name: 'insert_event_with_news',
              text: INSERT_EVENT_WITH_NEWS,
              values: [...values, newsDueAt.toISOString()],
            }
          : { name: 'insert_event', text: INSERT_EVENT, values },
      );
    },
    async close() {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}

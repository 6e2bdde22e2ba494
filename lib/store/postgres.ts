import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { ParleyError } from '../common/errors';
import type { Log } from '../common/log';
import type { Connections, Database, OpenOptions } from './database';
import { EVENT_COLUMNS, INSERT_EVENT, INSERT_EVENT_WITH_NEWS } from './events';
import { codeOf, Failures } from './failures';
import { migrate, MIGRATION_LOCK } from './migrate';
import { prepareSchema, useSchema } from './postgres-schema';
import { PostgresWatch, Silence } from './postgres-watch';
import { createPrisma } from './prisma';

/** The watch has one more. */
const POOLED_CONNECTIONS = 9;

/** So that a node that hangs in a transaction holds up the others only briefly, and in the end not at all. */
const SESSION_LIMITS = `SET lock_timeout = '10s'; SET idle_in_transaction_session_timeout = '60s'`;

const UNREACHABLE = 'PostgreSQL can’t be reached';

/** SQLSTATEs, and the codes of Node and of Prisma's adapter. */
const CAUSES: [codes: RegExp, cause: string][] = [
  [/^57P0[123]$/, 'PostgreSQL is stopping or starting'],
  [/^(28...|3D000|55000)$/, 'PostgreSQL refuses the connection'],
  [/^(08...|25P03|57P0.|E[A-Z_]+)$/, UNREACHABLE],
  [/^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TlsConnectionError)$/, UNREACHABLE],
];

function causeOf(error: unknown): string | undefined {
  // pg gives these no code.
  const { message = '' } = error as Error;
  if (error instanceof Silence || message === 'timeout expired') return 'PostgreSQL doesn’t answer';
  if (/^Connection terminated|is not queryable$/.test(message)) return UNREACHABLE;
  if (message === 'timeout exceeded when trying to connect') return 'it is too busy';
  return CAUSES.find(([codes]) => codes.test(codeOf(error)))?.[1];
}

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
async function prepare(
  client: pg.Client,
  url: string,
  folder: string,
  log: Log,
  options: OpenOptions,
): Promise<string> {
  const runSql = async (sql: string): Promise<Record<string, unknown>[]> =>
    [await client.query(sql)].flat().at(-1)?.rows ?? [];
  try {
    // Nodes that start together take turns. Closing the connection releases it.
    await client.query(`SELECT pg_advisory_lock(${MIGRATION_LOCK})`);
    return await prepareSchema(client, url, () => migrate(folder, runSql), log, options);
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
  options: OpenOptions = { create: true },
): Promise<Database> {
  const config = { connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true };
  const schema = await prepare(await connect(config), url, migrationsFolder, log, options);

  const failures = new Failures(log, causeOf);
  const watch = new PostgresWatch(config, (error) => {
    if (error) failures.note(error);
    else failures.recovered();
  });
  const pool = new pg.Pool({
    ...config,
    max: POOLED_CONNECTIONS,
    Client: watch.Client,
    async onConnect(client) {
      await useSchema(client, schema);
      await client.query(SESSION_LIMITS);
    },
  });
  pool.on('error', (error) => log.warn({ error }, 'Lost a database connection'));

  const connections: Connections = {
    query: (query, values) => pool.query(query, values).catch(failures.explain),
    connect: () => pool.connect().catch(failures.explain),
  };
  const prisma = createPrisma(new PrismaPg(pool, { schema }), failures);
  return {
    prisma,
    pool: connections,
    backupsUnderWay: 0,
    async insertEvent(row, newsDueAt) {
      const values = EVENT_COLUMNS.map((column) => row[column]);
      await connections.query(
        newsDueAt
          ? {
              name: 'insert_event_with_news',
              text: INSERT_EVENT_WITH_NEWS,
              values: [...values, newsDueAt.toISOString()],
            }
          : { name: 'insert_event', text: INSERT_EVENT, values },
      );
    },
    async check() {
      const { rows } = await connections.query('SHOW transaction_read_only');
      if (rows[0].transaction_read_only === 'on') throw failures.outage('it is read-only');
    },
    async close() {
      await prisma.$disconnect();
      await pool.end();
      watch.stop();
    },
  };
}

// Which schema of a PostgreSQL database holds Parley's tables. Migrations, Prisma and plain queries
// must all use the same one.
import pg from 'pg';
import { ParleyError } from '../common/errors';
import type { Log } from '../common/log';
import type { OpenOptions } from './database';

const { escapeIdentifier, escapeLiteral } = pg;

/** SQL_ASCII stores the bytes that it is given, so it loses nothing either. */
const ENCODINGS_FOR_ANY_TEXT = ['UTF8', 'SQL_ASCII'];

/**
 * The schema that was asked for when the tables in `schema` were first opened. It is null for those
 * of the first release, which recorded none, and undefined where this user owns no such tables.
 */
async function askedAtFirst(
  client: pg.ClientBase,
  schema: string,
): Promise<string | null | undefined> {
  const { rows } = await client.query(
    `SELECT obj_description(pg_class.oid, 'pg_class') AS comment
     FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
     WHERE relname = 'parley_migrations' AND nspname = $1 AND pg_has_role(relowner, 'USAGE')`,
    [schema],
  );
  return rows[0]?.comment;
}

/** `?schema=` as Prisma's users write it, or else the first on the search path, as in psql. */
async function chooseSchema(
  client: pg.ClientBase,
  url: string,
): Promise<{ asked: string; schema: string }> {
  const named = new URLSearchParams(url.split('?')[1]).get('schema');
  const { rows } = await client.query('SELECT current_schema() AS name');
  const asked: string = named || rows[0].name || 'public';
  if (await askedAtFirst(client, asked)) return { asked, schema: asked };

  // The first release kept its data in `public` whatever was asked for, and a search path can change.
  const inPublic = await askedAtFirst(client, 'public');
  const dataIsInPublic = named ? inPublic === null || inPublic === named : inPublic !== undefined;
  return { asked, schema: dataIsInPublic ? 'public' : asked };
}

async function hasTables(client: pg.ClientBase, schema: string): Promise<boolean> {
  const table = `${escapeIdentifier(schema)}.parley_migrations`;
  return (await client.query('SELECT to_regclass($1) AS found', [table])).rows[0].found !== null;
}

async function checkEncoding(client: pg.ClientBase, log: Log): Promise<void> {
  const { rows } = await client.query(
    `SELECT current_setting('server_encoding') AS encoding, to_regclass('parley_migrations') AS used`,
  );
  const { encoding, used } = rows[0];
  if (ENCODINGS_FOR_ANY_TEXT.includes(encoding)) return;
  const fault = `The database in DATABASE_URL has the encoding ${encoding}, which can't hold every name.`;
  const remedy = `CREATE DATABASE parley ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0`;
  // One that is in use has to open, if only to be backed up.
  if (used) log.error({}, `${fault} Back it up, and restore into one made with: ${remedy}`);
  else throw new ParleyError('invalid', `${fault} Make one with: ${remedy}`);
}

export async function useSchema(client: pg.ClientBase, schema: string): Promise<void> {
  await client.query(`SET search_path = ${escapeIdentifier(schema)}`);
}

/** Gives the schema's name, once `migrate` has run there. Call it with the migration lock held. */
export async function prepareSchema(
  client: pg.ClientBase,
  url: string,
  migrate: () => Promise<void>,
  log: Log,
  { create }: OpenOptions,
): Promise<string> {
  const { asked, schema } = await chooseSchema(client, url);
  if (!create && !(await hasTables(client, schema)))
    throw new ParleyError(
      'not-found',
      `Parley has no tables in the schema "${schema}" of the database in DATABASE_URL. Set it as the server has it.`,
    );
  if (schema !== asked)
    log.warn({ schema: asked }, 'Parley’s data is in the schema "public", so it stays there');
  await useSchema(client, schema);
  await checkEncoding(client, log);

  // CREATE SCHEMA IF NOT EXISTS needs a privilege even when the schema exists.
  const found = await client.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema]);
  if (found.rowCount === 0) await client.query(`CREATE SCHEMA ${escapeIdentifier(schema)}`);
  await migrate();
  if ((await askedAtFirst(client, schema)) === null)
    await client.query(`COMMENT ON TABLE parley_migrations IS ${escapeLiteral(asked)}`);
  return schema;
}

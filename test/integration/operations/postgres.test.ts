// How PostgreSQL databases are set up in the wild. These need .ci/with-postgres.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openPostgres } from '@/lib/store/postgres';
import { MIGRATIONS_FOLDER } from '@/server/paths';
import { agree, seatedNegotiation } from '../../support/negotiation';
import { parley, POSTGRES_URL, startServer, temporaryFolder } from '../../support/server';

const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };

async function sql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(text).finally(() => client.end());
}

/** A database with a role of its own, which owns it unless `options` says otherwise. */
async function newDatabase(options = '') {
  const role = `role_${randomUUID().slice(0, 8)}`;
  await sql(POSTGRES_URL, `CREATE ROLE ${role} LOGIN`);
  await sql(
    POSTGRES_URL,
    `CREATE DATABASE ${role} ${options.includes('OWNER') ? '' : `OWNER ${role}`} ${options}`,
  );
  const url = Object.assign(new URL(POSTGRES_URL), { username: role, pathname: role }).href;
  return { role, url };
}

/** The tables as the first release made them, with one person in them. */
async function fillAsReleased(url) {
  await sql(
    url,
    `SET search_path = public;
     ${readFileSync(path.join(MIGRATIONS_FOLDER, '0001_initial/migration.sql'), 'utf8')};
     CREATE TABLE parley_migrations (name TEXT PRIMARY KEY, applied_at TIMESTAMPTZ NOT NULL DEFAULT now());
     INSERT INTO parley_migrations (name) VALUES ('0001_initial');
     INSERT INTO "User" (id, name) VALUES ('a', 'Planner')`,
  );
}

async function peopleAt(url) {
  const database = await openPostgres(url, MIGRATIONS_FOLDER, log);
  return database.prisma.user.count().finally(() => database.close());
}

async function schemasWithTables(url) {
  const { rows } = await sql(
    url,
    `SELECT schemaname FROM pg_tables WHERE tablename = 'Event' ORDER BY 1`,
  );
  return rows.map(({ schemaname }) => schemaname);
}

async function negotiateAt(url) {
  const server = await startServer({
    PARLEY_DATA: temporaryFolder(),
    DATABASE_URL: url,
    PARLEY_RATE_LIMITS: 'on',
  });
  onTestFinished(() => server.dispose());
  const negotiation = await seatedNegotiation(server.url);
  await agree(negotiation);
  const { negotiations } = await negotiation.upper.must('GET', '/api/negotiations');
  expect(negotiations).toMatchObject([{ status: 'agreed' }]);
  expect(server.log).not.toMatch(/"level":"(warn|error)"/);
}

describe.skipIf(!POSTGRES_URL)('on PostgreSQL', () => {
  test('a schema named after the role is used for everything', async () => {
    const { role, url } = await newDatabase();
    await sql(url, `CREATE SCHEMA ${role}`);
    await negotiateAt(url);
    expect(await schemasWithTables(url)).toEqual([role]);
  });

  test('?schema= is made and used, and keeps two installations apart', async () => {
    const { url } = await newDatabase();
    expect(await peopleAt(url)).toBe(0);
    await negotiateAt(`${url}?schema=Staging area`);
    expect(await schemasWithTables(url)).toEqual(['Staging area', 'public']);
    expect(await peopleAt(url)).toBe(0);
  });

  test('data that the first release kept in public, despite ?schema=, is still found', async () => {
    const { url } = await newDatabase();
    await sql(url, 'CREATE SCHEMA parley');
    await fillAsReleased(url);
    expect(await peopleAt(`${url}?schema=parley`)).toBe(1);
    expect(await peopleAt(`${url}?schema=parley`)).toBe(1);
    expect(await peopleAt(`${url}?schema=another`)).toBe(0);
  });

  test('a schema made for the role later doesn’t hide the data', async () => {
    const { role, url } = await newDatabase();
    await fillAsReleased(url);
    expect(await peopleAt(url)).toBe(1);
    await sql(url, `CREATE SCHEMA ${role}`);
    expect(await peopleAt(url)).toBe(1);
  });

  test('LATIN1 is refused at the start, unless it already holds data', async () => {
    const { url } = await newDatabase("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");
    await expect(peopleAt(url)).rejects.toThrow(/encoding LATIN1.*CREATE DATABASE.*UTF8/);
    expect(await schemasWithTables(url)).toEqual([]);
    await fillAsReleased(url);
    expect(await peopleAt(url)).toBe(1);
    expect(log.error).toHaveBeenCalledWith({}, expect.stringMatching(/LATIN1.*Back it up/));
  });

  test('a user who may not create tables is told so, with no stack trace', async () => {
    const { role, url } = await newDatabase('OWNER postgres');
    await sql(
      Object.assign(new URL(POSTGRES_URL), { pathname: role }).href,
      'REVOKE CREATE ON SCHEMA public FROM PUBLIC',
    );
    const { status, stderr } = await parley(['serve'], { DATABASE_URL: url });
    expect(status).toBe(1);
    expect(stderr).toMatch(/^parley: Can't set up .*permission denied for schema public.*\n$/);
  });
});

test.runIf(POSTGRES_URL)('a node whose port is taken says so, and ends', async () => {
  const server = await startServer();
  onTestFinished(() => server.dispose());
  expect(await parley(['serve'], server.env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Port \d+ is already in use/),
  });
});

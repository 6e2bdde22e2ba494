// Helpers for vitest files that talk to a running server.
import path from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { openSyncedPglite } from '@/lib/store/synced-pglite';
import { Mailbox } from './mailbox';
import { startServer } from './server';

/** One server for the file. The object is filled in before its tests run. */
export function useServer(env = {}) {
  const handle = {};
  beforeAll(async () => {
    handle.server = await startServer(env);
    handle.url = handle.server.url;
  });
  afterAll(() => handle.server?.dispose());
  return handle;
}

/** As `useServer`, with a `mailbox` that it sends to. */
export function useServerWithMail(env = {}) {
  const handle = { mailbox: new Mailbox() };
  beforeAll(async () => {
    handle.server = await (await handle.mailbox.open()).startServer(env);
    handle.url = handle.server.url;
  });
  afterAll(() => Promise.all([handle.server?.dispose(), handle.mailbox.close()]));
  return handle;
}

export function eventually(check) {
  return vi.waitFor(check, { timeout: 60_000, interval: 20 });
}

/** It is searched for in the background, and a record's fingerprint changes when it arrives. */
export function noDealIsKnown(client, id) {
  return eventually(async () => expect((await client.view(id)).stackelberg).not.toBeNull());
}

export async function expectRefusal(answer, status, code, message) {
  const { status: got, body } = await answer;
  expect({ status: got, code: body.error?.code }).toEqual({ status, code });
  if (message) expect(body.error.message).toMatch(message);
  return body.error;
}

/** Runs SQL on a server's database. The embedded one has to be stopped for that, so the server restarts. */
export async function runSql(server, sql) {
  if (server.env.DATABASE_URL) {
    const client = new pg.Client(server.env.DATABASE_URL);
    await client.connect();
    return client.query(sql).finally(() => client.end());
  }
  await server.stop();
  const pglite = await openSyncedPglite(path.join(server.env.PARLEY_DATA, 'database'));
  await pglite.exec(sql);
  await pglite.close();
  await server.start();
}

/** The whole history, oldest first. */
export async function historyOf(client, id) {
  const entries = [];
  for (let before = ''; before !== null;) {
    const page = await client.must(
      'GET',
      `/api/negotiations/${id}/history?limit=500&before=${before}`,
    );
    entries.push(...page.entries);
    before = page.next;
  }
  return entries.reverse();
}

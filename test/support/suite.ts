// Helpers for vitest files that talk to a running server.
import pg from 'pg';
import { afterAll, beforeAll, beforeEach, expect, vi } from 'vitest';
import { makeAccountsDirectly } from './direct-accounts';
import { Mailbox } from './mailbox';
import { startServer } from './server';

let shared;

/**
 * A server with the default settings, which the files in one worker use in turn. So its tests make their own people,
 * and neither stop it, nor read its log, nor count what it holds. The object is filled in before they run.
 */
export function useServer() {
  const handle = {};
  beforeAll(async () => {
    if (!shared?.isRunning) shared = await startServer();
    handle.url = shared.url;
    handle.runSql = (sql) => runSql(shared, sql);
    handle.call = (...args) => shared.call(...args);
    handle.userOf = (client) => shared.call('authenticate', client.cookie, shared.url);
    return makeAccountsDirectly(shared);
  });
  return handle;
}

/** A `server` for this file alone, which costs several seconds. Special settings may bear on signing up, so with any, people use the forms. */
export function useOwnServer(env) {
  const handle = {};
  beforeAll(async () => {
    handle.server = await startServer(env);
    handle.url = handle.server.url;
    if (!env) return makeAccountsDirectly(handle.server);
  });
  afterAll(() => handle.server?.dispose());
  return handle;
}

/** Gives a function with which concurrent tests share a restart: it comes once all that are running wait for it. */
export function useSharedRestart(app) {
  let running = 0;
  const waiting = [];
  function restartIfAllWait() {
    if (waiting.length === 0 || waiting.length < running) return;
    const restarted = app.server.restart();
    for (const resolve of waiting.splice(0)) resolve(restarted);
  }
  beforeEach(() => {
    running++;
    return () => {
      running--;
      restartIfAllWait();
    };
  });
  return () =>
    new Promise((resolve) => {
      waiting.push(resolve);
      restartIfAllWait();
    });
}

/** As `useOwnServer`, with a `mailbox` that it sends to. */
export function useServerWithMail(env) {
  const handle = { mailbox: new Mailbox() };
  beforeAll(async () => {
    handle.server = await (await handle.mailbox.open()).startServer(env);
    handle.url = handle.server.url;
    if (!env) return makeAccountsDirectly(handle.server);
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

/** Runs one statement on a running server's database, and gives its rows. What the server has cached stays. */
export async function runSql(server, sql) {
  if (server.env.DATABASE_URL) {
    const client = new pg.Client(server.env.DATABASE_URL);
    await client.connect();
    return client.query(sql).finally(() => client.end());
  }
  // Only the process that has the embedded database open can run SQL on it.
  return { rows: await server.call('database.prisma.$queryRawUnsafe', sql) };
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

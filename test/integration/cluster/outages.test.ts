// Stops, freezes and restarts the throwaway PostgreSQL of .ci/with-postgres.
import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { Client, PASSWORD } from '../../support/client';
import { seatedNegotiation } from '../../support/negotiation';
import { eventually, expectRefusal, historyOf, runSql, useOwnServer } from '../../support/suite';

const { PARLEY_TEST_PG_CTL, PARLEY_TEST_PG_DATA } = process.env;
const control = (verb) => promisify(exec)(`${PARLEY_TEST_PG_CTL} -m fast ${verb} >/dev/null 2>&1`);

function signalPostgres(signal) {
  const main = parseInt(readFileSync(`${PARLEY_TEST_PG_DATA}/postmaster.pid`, 'utf8'));
  // Stopped first and resumed last, so that it neither starts nor clears away a child meanwhile.
  process.kill(main, 'SIGSTOP');
  const children = readFileSync(`/proc/${main}/task/${main}/children`, 'utf8').match(/\d+/g);
  for (const child of children) process.kill(Number(child), signal);
  process.kill(main, signal);
}

const app = useOwnServer({ PARLEY_RATE_LIMITS: 'on' });
let table;
beforeAll(async () => (table = await seatedNegotiation(app.url)));

const listeners = async () =>
  (await runSql(app.server, `SELECT pid FROM pg_stat_activity WHERE query LIKE 'LISTEN %'`)).rows;

test.each([
  ['stopped', () => control('stop'), () => control('start'), /can’t be reached/],
  ['frozen', () => signalPostgres('SIGSTOP'), () => signalPostgres('SIGCONT'), /doesn’t answer/],
])(
  'while PostgreSQL is %s, everything says so, and then carries on',
  async (how, halt, resume, cause) => {
    const { id, upper, lower } = table;
    const [sender, watcher] = [await upper.join(id), await lower.join(id)];
    const command = { negotiationId: id, commandId: how, type: 'message', text: how };
    const outage = { code: 'unavailable', message: expect.stringMatching(cause) };

    await halt();
    try {
      const [answer] = await Promise.all([
        sender.emitWithAck('command', command),
        expectRefusal(upper.get('/api/auth/session'), 503, 'unavailable'),
      ]);
      expect(answer.error.code).toBe('unavailable');
      expect((await sender.emitWithAck('command', command)).error).toEqual(outage);
      await expectRefusal(new Client(app.url).get('/api/health'), 503, 'unavailable', cause);
      await expectRefusal(upper.get('/api/negotiations'), 503, 'unavailable', cause);
      await expectRefusal(upper.get('/api/auth/session'), 503, 'unavailable', cause);
      await expect(upper.connect()).rejects.toMatchObject({ data: outage });
      expect(await upper.get(`/n/${id}`)).toEqual({
        status: 503,
        body: expect.stringMatching(cause),
      });
      const credentials = { email: upper.email, password: PASSWORD };
      expect(await new Client(app.url).signIn(credentials)).toMatch(cause);
      expect(app.server.log).toMatch(cause);
    } finally {
      await resume();
    }

    await eventually(async () =>
      expect((await sender.emitWithAck('command', command)).ok).toBe(true),
    );
    await eventually(() => expect(watcher.updates.at(-1).latest.text).toBe(how));
    expect((await upper.must('GET', '/api/auth/session')).user.email).toBe(upper.email);
    expect((await historyOf(upper, id)).filter(({ text }) => text === how)).toHaveLength(1);
  },
);

test('a command that was stored, but whose answer was lost, counts once', async () => {
  const { id, upper, lower } = table;
  const watcher = await lower.join(id);
  // The insert waits inside PostgreSQL, which finishes it after Parley has given up.
  await runSql(
    app.server,
    `CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(1); RETURN NEW; END';
     CREATE TRIGGER dawdle BEFORE INSERT ON "Event" FOR EACH ROW EXECUTE FUNCTION dawdle()`,
  );
  onTestFinished(() => runSql(app.server, 'DROP FUNCTION dawdle CASCADE'));
  const command = { commandId: 'lost answer', type: 'message', text: 'Once' };
  const answer = upper.command(id, command);
  const sleepers = `SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'`;
  await eventually(async () => expect((await runSql(app.server, sleepers)).rowCount).toBe(1));
  signalPostgres('SIGSTOP');
  await expectRefusal(answer, 503, 'unavailable').finally(() => signalPostgres('SIGCONT'));

  await eventually(() => expect(watcher.updates.at(-1).latest.text).toBe('Once'));
  const { seq } = await upper.do(id, command);
  const stored = (await historyOf(upper, id)).filter(({ text }) => text === 'Once');
  expect(stored.map((entry) => entry.seq)).toEqual([seq]);
});

test('a node outlasts more restarts than it has connections, and listens on one', async () => {
  const { id, lower } = table;
  const statuses = new Set();
  let done = false;
  async function keepAsking(path) {
    for (; !done; await sleep(50)) statuses.add((await lower.get(path)).status);
  }
  const paths = ['/api/auth/session', '/api/health', `/api/negotiations/${id}`];
  const asking = Promise.all(paths.map(keepAsking));
  try {
    for (let restart = 0; restart < 10; restart++) {
      await eventually(async () => expect(await listeners()).toHaveLength(1));
      await control('restart');
    }
  } finally {
    done = true;
  }
  await asking;
  expect([...statuses].sort()).toEqual([200, 503]);
  await eventually(() => table.upper.do(table.id, { type: 'message', text: 'Still here' }));
  await eventually(async () => expect(await listeners()).toHaveLength(1));
});

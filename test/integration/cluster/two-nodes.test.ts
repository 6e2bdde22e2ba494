// Runs when PARLEY_TEST_POSTGRES names a PostgreSQL server, as it does in .ci/run.
import { execSync } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, PASSWORD, signInGuest, signUp } from '../../support/client';
import {
  expectEachStoredOnce,
  goLive,
  keepBidding,
  reconnectingSocket,
  stateOf,
} from '../../support/live';
import { example, seatedNegotiation } from '../../support/negotiation';
import { newStorage, startServer, temporaryFolder } from '../../support/server';
import { eventually, expectRefusal, historyOf, runSql } from '../../support/suite';
import { Mailbox } from '../../support/mailbox';
import { runVerb } from '../../support/verbs';

let storage, a, b;
const startNode = (env) => startServer({ ...storage, PARLEY_DATA: temporaryFolder(), ...env });

beforeAll(async () => {
  storage = await newStorage();
  [a, b] = await Promise.all([startNode(), startNode()]);
});
afterAll(() => Promise.all([a, b].map((node) => node.dispose())));

/** The upper party bids at node A and the lower at node B. */
async function racingTable() {
  const { id, upper, lower } = await seatedNegotiation(a.url, { privateBounds: true });
  const sockets = [reconnectingSocket(upper), reconnectingSocket(lower, b.url)];
  const lives = await Promise.all(sockets.map((socket) => goLive(socket, id)));
  const bidders = lives.map((live, index) => keepBidding(live, `x${index + 1}`));
  const progress = () => Promise.all(bidders.map((bidder) => bidder.more(15)));
  async function check() {
    await progress();
    await expectEachStoredOnce(upper, id, bidders);
    for (const [index, client] of [upper, lower].entries()) {
      const truth = stateOf(await client.view(id));
      await eventually(() => expect(stateOf(lives[index].liveState.view)).toEqual(truth));
    }
    for (const live of lives) live.close();
  }
  await progress();
  return { id, upper, sockets, check };
}

test('nodes that start together migrate once', async () => {
  const { rows } = await runSql(
    a,
    'SELECT count(*) = count(DISTINCT name) AND count(*) > 0 AS once FROM parley_migrations',
  );
  expect(rows).toEqual([{ once: true }]);
});

test('each receiver gets every update in order, in its own view, and presence crosses nodes', async () => {
  const { id, upper, lower } = await seatedNegotiation(a.url, { privateBounds: true });
  const [here, there] = [await upper.join(id), await lower.at(b.url).join(id)];
  await eventually(async () => expect((await upper.view(id)).online).toHaveLength(2));
  const bid = (client, variable, n) =>
    client.do(id, { commandId: `${n}`, type: 'set-bounds', bounds: { [variable]: [n / 10, 3] } });
  // Each command goes to both nodes at once.
  const sends = [a, b].flatMap(({ url }) =>
    [1, 2, 3, 4, 5].flatMap((n) => [bid(upper.at(url), 'x1', n), bid(lower.at(url), 'x2', n)]),
  );
  const seqs = (await Promise.all(sends)).map(({ seq }) => seq);
  expect(seqs.slice(10)).toEqual(seqs.slice(0, 10));

  for (const [socket, variable] of [
    [here, 'x1'],
    [there, 'x2'],
  ]) {
    const told = () => socket.updates.flatMap(({ together = [], latest }) => [...together, latest]);
    await eventually(() =>
      expect(told().map(({ seq }) => seq)).toEqual(seqs.slice(0, 10).sort((x, y) => x - y)),
    );
    expect(socket.updates.map(({ round }) => round.number)).toEqual(
      socket.updates.map((_, i) => i + 1),
    );
    expect(new Set(socket.updates.flatMap(({ round }) => Object.keys(round.bounds)))).toEqual(
      new Set([variable]),
    );
  }
  there.close();
  await eventually(async () => expect((await upper.view(id)).online).toHaveLength(1));
});

test('sign-out, replacement and deadlines hold at the other node', async () => {
  const { id, upper, lower, facilitator } = await seatedNegotiation(a.url);
  const [upperThere, lowerThere] = [upper.at(b.url), lower.at(b.url)];
  const socket = await upperThere.join(id);
  await facilitator.do(id, { type: 'set-deadline', deadline: '2020-01-01T00:00:00Z' });
  await expectRefusal(lowerThere.command(id, { type: 'set-bounds', bounds: {} }), 409, 'paused');
  await facilitator.do(id, { type: 'unseat', seat: 'lldm' });
  await expectRefusal(lowerThere.get(`/api/negotiations/${id}`), 404, 'not-found');
  await upper.signOut();
  await eventually(() => expect(socket.connected).toBe(false));
});

test('an automated seat that both nodes watch moves once', async () => {
  const upper = await signUp(a.url);
  const { id, invitations } = await upper.must('POST', '/api/negotiations', { problem: example() });
  await upper.must('POST', `/api/invitations/${invitations[0].token}`);
  await Promise.all([upper.join(id), upper.at(b.url).join(id)]);
  await upper.do(id, { type: 'automate', seat: 'lldm', style: 'flexible' });
  await upper.do(id, { type: 'set-bounds', bounds: { x1: [2.1, 3] } });
  await eventually(async () => expect((await upper.view(id)).acceptances).toHaveProperty('lldm'));
  expect(
    (await historyOf(upper, id)).filter(({ actor }) => actor.automated).map(({ type }) => type),
  ).toEqual(['propose', 'accept']);
});

test('a walk-away reaches its holder at the other node, and a seal there is at that figure', async () => {
  const { id, upper, lower } = await seatedNegotiation(a.url);
  const [mine, theirs] = [await upper.at(b.url).join(id), await lower.at(b.url).join(id)];
  await upper.do(id, { type: 'set-walk-away', value: 10.3 });
  await eventually(() =>
    expect(mine.updates).toMatchObject([{ seq: 2, walkAways: { uldm: 10.3 } }]),
  );
  await upper.at(b.url).do(id, { type: 'seal', round: 0 });
  await expectRefusal(upper.command(id, { type: 'set-walk-away', value: 9 }), 403, 'forbidden');
  await lower.do(id, { type: 'set-walk-away', value: 6.5 });
  await lower.at(b.url).do(id, { type: 'seal', round: 0 });
  expect((await upper.view(id)).round.proposals.at(-1).values.uldm).toBeGreaterThan(10.3);
  await eventually(() => expect(theirs.updates.at(-1).status).toBe('agreed'));
  expect(theirs.updates.filter(({ seq }) => seq === 2)).toEqual([]);
});

test('a deletion on one node empties the room on the other', async () => {
  const { id, facilitator, lower } = await seatedNegotiation(a.url);
  const socket = await lower.at(b.url).join(id);
  await facilitator.must('DELETE', `/api/negotiations/${id}`);
  await expectRefusal(lower.at(b.url).command(id, { type: 'withdraw' }), 404, 'not-found');
  await eventually(() =>
    expect(socket.received).toContainEqual(['removed', { negotiationId: id }]),
  );
});

test('guests who join at both nodes at once get one seat each', async () => {
  const facilitator = await signUp(a.url);
  const { code } = await facilitator.must('POST', '/api/workshops', {
    title: 'Training',
    problem: example(),
    tables: 6,
  });
  const guests = await Promise.all(Array.from({ length: 12 }, () => signInGuest(a.url, code)));
  const seats = await Promise.all(
    guests.map((guest) =>
      Promise.all(
        [a, b].map(({ url }) => guest.at(url).must('POST', '/api/workshops/join', { code })),
      ),
    ),
  );
  for (const [atA, atB] of seats) expect(atB).toEqual(atA);
  expect(new Set(seats.map(([seat]) => JSON.stringify(seat))).size).toBe(12);
});

test('throttles count across nodes', async () => {
  const nodes = await Promise.all([1, 2].map(() => startNode({ PARLEY_RATE_LIMITS: 'on' })));
  const { id, upper } = await seatedNegotiation(nodes[0].url);
  for (let n = 0; n < 8; n++)
    await new Client(nodes[n % 2].url).signIn({ email: upper.email, password: 'a guess' });
  expect(await new Client(nodes[0].url).signIn({ email: upper.email, password: PASSWORD })).toMatch(
    /Too many failed/,
  );

  // The second is stretched, so that the count doesn't depend on this machine's speed.
  await upper.do(id, { type: 'withdraw' });
  await runSql(a, `UPDATE "Throttle" SET expire = expire + 600000 WHERE key LIKE 'command:%'`);
  // Fifteen at each node is within what either would allow alone.
  const sockets = await Promise.all(nodes.map(({ url }) => upper.at(url).join(id)));
  const withdraw = (socket) =>
    socket.emitWithAck('command', {
      negotiationId: id,
      commandId: `${Math.random()}`,
      type: 'withdraw',
    });
  const answers = await Promise.all(
    sockets.flatMap((socket) => Array.from({ length: 15 }, () => withdraw(socket))),
  );
  expect(answers.filter(({ error }) => error?.code === 'rate-limited')).toHaveLength(1 + 30 - 20);
  await Promise.all(nodes.map((node) => node.dispose()));
});

test('a backup from PostgreSQL restores into the embedded database', async () => {
  const file = `${temporaryFolder()}/parley.jsonl.gz`;
  await runVerb(['backup', file], a.env);
  const { rows } = await runSql(a, 'SELECT count(*) FROM "User"');
  expect((await runVerb(['restore', file], await newStorage({ postgres: null }))).stdout).toContain(
    `People: ${rows[0].count},`,
  );
});

test('PostgreSQL restarting under load loses nothing and repeats nothing', async () => {
  const { check } = await racingTable();
  const loggedBefore = a.output.length;
  // Without a command to restart the server, ending every connection is the nearest thing.
  const control = process.env.PARLEY_TEST_PG_CTL;
  if (control) execSync(`${control} -m fast restart`, { stdio: 'ignore' });
  else
    await runSql(
      a,
      'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
    );
  await check();
  // The first is for an idle connection, and under load there may be none.
  expect(a.output.slice(loggedBefore)).toMatch(/Lost a database connection|can’t use its database/);
});

test('when a node dies, its clients carry on at the other, and its presence lapses', async () => {
  const { id, upper, sockets, check } = await racingTable();
  await b.stop('SIGKILL');
  await eventually(async () => expect((await upper.view(id)).online).toHaveLength(1));
  // What a load balancer would do.
  sockets[1].io.uri = a.url;
  await check();
});

test('two nodes send each mail once', async () => {
  const mailbox = await new Mailbox().open();
  const shared = await newStorage();
  const nodes = await Promise.all(
    [1, 2].map(() => mailbox.startServer({ ...shared, PARLEY_DATA: temporaryFolder() })),
  );
  const { id, facilitator, upper, lower } = await seatedNegotiation(nodes[0].url);
  await mailbox.confirm(lower);
  const addresses = Array.from({ length: 12 }, (_, n) => `observer-${n}@example.com`);
  await mailbox.keepWaiting([lower], async () => {
    for (const [n, email] of addresses.entries()) {
      const { url } = nodes[n % 2];
      await facilitator
        .at(url)
        .must('POST', `/api/negotiations/${id}/invitations`, { seat: 'observer', email });
      await upper.at(url).do(id, { type: 'message', text: `Message ${n}` });
    }
  });
  await eventually(() => expect(mailbox.waitingFor(lower.email)).not.toEqual([]));
  await mailbox.drained(nodes[1].url);
  expect([...addresses, lower.email].map((address) => mailbox.waitingFor(address).length)).toEqual(
    Array(13).fill(1),
  );
  await Promise.all([mailbox.close(), ...nodes.map((node) => node.dispose())]);
});

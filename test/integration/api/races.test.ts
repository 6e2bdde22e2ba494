// Requests that meet a deletion. On PostgreSQL they really run at once.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { runs } from '../../support/effort';
import { example, seatedNegotiation } from '../../support/negotiation';
import { useServer } from '../../support/suite';
import { workshopAt } from '../../support/workshop';

const app = useServer();
const succeeded = ({ status }) => status < 300;
const faultsIn = (answers) => answers.filter(({ status }) => status >= 500);

/** Repeats each request, a few times at most, for as long as `deletion` takes. Gives all the answers. */
async function during(deletion, requests) {
  let done = false;
  const answers = [];
  const repeat = async (request) => {
    for (let n = 0; n < 30 && !done; n++) answers.push(await request());
  };
  const [outcome] = await Promise.all([
    deletion.finally(() => (done = true)),
    ...requests.map(repeat),
  ]);
  return { outcome, answers };
}

test('of a hand-over and a deletion at once, one wins and the other is told', async () => {
  const { facilitator, parties } = await seatedNegotiation(app.url);
  const personId = (await parties[0].must('GET', '/api/auth/session')).user.id;
  for (let run = 0; run < runs(8, 16); run++) {
    const { id } = await seatedNegotiation(app.url, { facilitator, parties });
    const [handOver, deletion] = await Promise.all([
      facilitator.command(id, { type: 'hand-over', personId }),
      sleep(run).then(() => facilitator.request('DELETE', `/api/negotiations/${id}`)),
    ]);
    expect([handOver, deletion].filter(succeeded)).toHaveLength(1);
    expect(faultsIn([handOver, deletion])).toEqual([]);
    const { status } = await parties[0].get(`/api/negotiations/${id}`);
    expect(status).toBe(succeeded(deletion) ? 404 : 200);
  }
});

test('whatever meets the deletion of a negotiation or a workshop is served or refused', async () => {
  const { facilitator, parties } = await seatedNegotiation(app.url);
  const [upper, lower] = parties;
  for (let run = 0; run < runs(3, 6); run++) {
    const { id } = await seatedNegotiation(app.url, { facilitator, parties });
    const path = `/api/negotiations/${id}`;
    const first = await during(
      sleep(10 * run).then(() => facilitator.request('DELETE', path)),
      [
        () => upper.command(id, { type: 'message', text: 'Hello' }),
        () =>
          facilitator.command(id, {
            type: 'amend',
            problem: { ...example(), title: `Raced amendment ${run}` },
          }),
        () => lower.request('PATCH', path, { seen: 1, archived: true }),
        () => facilitator.post(`${path}/invitations`, { seat: 'observer' }),
        ...['', '/history', '/rounds', '/rounds/0'].map((part) => () => lower.get(path + part)),
        () => upper.get('/api/negotiations'),
      ],
    );
    expect(first.outcome.status).toBe(200);
    expect(faultsIn(first.answers)).toEqual([]);

    const workshop = await workshopAt(app.url, 2, { facilitator });
    const board = `/api/workshops/${workshop.id}`;
    const second = await during(
      sleep(10 * run).then(() => facilitator.request('DELETE', board)),
      [
        () => upper.post('/api/workshops/join', { code: workshop.code }),
        async () => {
          await new Client(app.url).signIn({ code: workshop.code, name: 'Late guest' }, 'guest');
          return upper.get('/api/negotiations');
        },
        () => workshop.send({ type: 'add-tables', count: 1 }),
        () => facilitator.post(`${board}/seat-codes`, { table: 2, seat: example().parties[0].id }),
        ...[board, `${board}/debrief`, '/api/workshops'].map((url) => () => facilitator.get(url)),
      ],
    );
    expect(faultsIn([second.outcome, ...second.answers])).toEqual([]);
    expect((await facilitator.get(board)).status).toBe(succeeded(second.outcome) ? 404 : 200);
  }
  const strays = `SELECT name FROM "User" WHERE "guestOf" NOT IN (SELECT id FROM "Workshop") AND "guestOf" IS NOT NULL
    UNION SELECT id FROM "Study" WHERE problem LIKE '%"Raced amendment %'`;
  expect((await app.runSql(strays)).rows).toEqual([]);
  // Tables that were added meanwhile would be left as negotiations of their own.
  expect((await facilitator.must('GET', '/api/negotiations')).negotiations).toHaveLength(1);
});

test('an account that is deleted during its owner’s other requests leaves nothing behind', async () => {
  const host = await signUp(app.url, 'Host');
  const problem = example();
  for (let run = 0; run < runs(2, 4); run++) {
    const leaver = await signUp(app.url, 'Leaver');
    const offers = [];
    while (offers.length < 8)
      offers.push(await host.must('POST', '/api/negotiations', { problem }));
    const tokens = offers.map(({ invitations }) => invitations[0].token);
    let started = 0;
    const { outcome, answers } = await during(
      leaver.request('DELETE', '/api/account', { password: PASSWORD }),
      [
        () => leaver.post('/api/problems', { problem }),
        () => sleep(20).then(() => leaver.post(`/api/invitations/${tokens.pop()}`)),
        () =>
          started++ < 5
            ? leaver.post('/api/negotiations', {
                problem: { ...problem, title: `Raced start ${started}` },
              })
            : leaver.get('/api/account/consequences'),
      ],
    );
    expect(outcome.status).toBe(200);
    expect(faultsIn(answers)).toEqual([]);
  }
  const { negotiations } = await host.must('GET', '/api/negotiations');
  expect(negotiations.flatMap(({ parties }) => parties).filter(({ holder }) => holder)).toEqual([]);
  // Nothing was anyone else's, so not even the name stays. Drafts can't outlive that row.
  const leftovers = `SELECT id FROM "User" WHERE name = 'Leaver'
    UNION SELECT id FROM "Study" WHERE problem LIKE '%"Raced start %'`;
  expect((await app.runSql(leftovers)).rows).toEqual([]);
});

import { expect, test } from 'vitest';
import { Client, signInGuest, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { expectRefusal, useOwnServer } from '../../support/suite';

const app = useOwnServer({ PARLEY_RATE_LIMITS: 'on' });

async function newWorkshop() {
  const facilitator = await signUp(app.url, 'Facilitator');
  const workshop = await facilitator.must('POST', '/api/workshops', {
    title: 'Training',
    problem: example(),
    tables: 2,
  });
  return { facilitator, ...workshop };
}

const join = (client, code) => client.post('/api/workshops/join', { code });

test('two tabs of one browser get one seat, one after the other or at the same moment', async () => {
  const { facilitator, id, code } = await newWorkshop();
  const browser = await signInGuest(app.url, code, 'Buyer');
  const { body: seat } = await join(browser, code);
  expect(await browser.signIn({ code, name: 'Another name' }, 'guest')).toBeNull();
  expect((await join(browser, code)).body).toEqual(seat);

  const first = new Client(app.url);
  await first.get('/api/auth/csrf');
  const second = Object.assign(new Client(app.url), { cookies: new Map(first.cookies) });
  const seats = await Promise.all(
    [first, second].map(async (tab) => {
      expect(await tab.signIn({ code, name: 'Seller' }, 'guest')).toBeNull();
      return (await join(tab, code)).body;
    }),
  );
  expect(seats[1]).toEqual(seats[0]);
  const { tables } = await facilitator.must('GET', `/api/workshops/${id}`);
  expect(tables.flatMap((table) => table.seats.map(({ holder }) => holder?.name))).toEqual([
    'Buyer',
    'Seller',
    undefined,
    undefined,
  ]);
});

test('wrong codes lock out the person who guesses, and never a room that knows its code', async () => {
  const [entered, projected, unknown] = [
    await newWorkshop(),
    await newWorkshop(),
    await newWorkshop(),
  ];
  const guesser = await signUp(app.url, 'Guesser');
  for (let guess = 0; guess < 25; guess++) await join(guesser, 'AAAAAA');
  await expectRefusal(join(guesser, entered.code), 429, 'rate-limited');

  const stranger = new Client(app.url);
  const guess = () => stranger.signIn({ code: 'AAAAAA', name: 'Guesser' }, 'guest');
  for (let count = 0; count < 25; count++)
    expect(await guess()).toMatch(/No workshop has that code/);
  const guest = await signInGuest(app.url, entered.code);
  await projected.facilitator.must('GET', `/api/workshops/${projected.id}`);

  for (let count = 0; count < 280; count++) await guess();
  expect(await guess()).toMatch(/Too many wrong codes/);
  expect(await stranger.signIn({ code: unknown.code, name: 'Guesser' }, 'guest')).toMatch(
    /Too many wrong codes/,
  );
  expect((await join(guest, entered.code)).status).toBe(200);
  for (const { code } of [entered, projected])
    expect((await join(await signInGuest(app.url, code), code)).status).toBe(200);
});

import { expect, test } from 'vitest';
import { Client, signInGuest, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { expectRefusal, useServer } from '../../support/suite';

const app = useServer({ PARLEY_RATE_LIMITS: 'on' });

test('one person’s wrong codes lock out only them, and a network’s leave its seated guests alone', async () => {
  const facilitator = await signUp(app.url, 'Facilitator');
  const { code } = await facilitator.must('POST', '/api/workshops', {
    title: 'Training',
    problem: example(),
    tables: 2,
  });
  const join = (client, typed = code) => client.post('/api/workshops/join', { code: typed });

  const guesser = await signUp(app.url, 'Guesser');
  for (let guess = 0; guess < 25; guess++) await join(guesser, 'AAAAAA');
  await expectRefusal(join(guesser), 429, 'rate-limited');
  const guest = await signInGuest(app.url, code);
  expect((await join(guest)).status).toBe(200);

  const stranger = new Client(app.url);
  for (let guess = 0; guess < 20; guess++)
    await stranger.signIn({ code: 'AAAAAA', name: 'Guesser' }, 'guest');
  expect(await stranger.signIn({ code, name: 'Guesser' }, 'guest')).toMatch(/Too many wrong codes/);
  expect((await join(guest)).status).toBe(200);
});

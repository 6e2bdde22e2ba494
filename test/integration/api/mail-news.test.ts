import { expect, test } from 'vitest';
import { Client, PASSWORD, signUp } from '../../support/client';
import { seatedNegotiation } from '../../support/negotiation';
import { PUMPS, pumpsWith } from '../../support/pumps';
import { expectVerified } from '../../support/shown';
import { eventually, useServerWithMail } from '../../support/suite';

const app = useServerWithMail();
const { mailbox } = app;
const message = (text) => ({ type: 'message', text });

/** Only the plant's holder has confirmed an address. */
async function table(options = {}) {
  const parties = options.parties ?? [
    await signUp(app.url, 'Finance'),
    await mailbox.signUpConfirmed(app.url, 'Works'),
  ];
  return seatedNegotiation(app.url, { problem: PUMPS, ...options, parties });
}

/** An observer hears of the same events, so once they have, it is known who else was to. */
async function expectNoNews({ id, upper, addObserver }, client, work) {
  const witness = await mailbox.confirm(await addObserver());
  await mailbox.keepWaiting([client], async () => {
    await upper.do(id, message('Unheard'));
    await work?.();
  });
  await mailbox.take(witness.email);
  await mailbox.drained(app.url);
  expect(mailbox.waitingFor(client.email)).toEqual([]);
}

test('a mail has the public demands, and no private one even for a reader who may see it', async () => {
  const facilitator = await mailbox.signUpConfirmed(app.url, 'Lead');
  const { id, upper } = await table({ privateBounds: true, facilitator });
  const demands = [
    { on: 'pumps', max: 8831 },
    { on: 'pumps + overtime', max: 9942 },
  ];
  await upper.do(id, { type: 'set-demands', demands });
  const textOfMail = () =>
    mailbox
      .waitingFor(facilitator.email)
      .map(({ text }) => text)
      .join();
  await eventually(() =>
    expect(textOfMail()).toMatch(/asked for pumps \+ overtime at most 9.?942/),
  );
  expect(textOfMail().replace(/http\S+/g, '')).not.toMatch(/8.?831/);
  expect((await facilitator.view(id)).latest.added).toEqual(demands);
});

test('an observer’s message is mailed as one', async () => {
  const { id, lower, upper, addObserver } = await table();
  const observer = await addObserver();
  await observer.do(id, message('Who checked these figures?'));
  const { subject, text } = await mailbox.take(lower.email);
  expect(subject).toContain('a message from an observer');
  expect(text).toContain('Auditor (observer) wrote: “Who checked these figures?”');
  await upper.do(id, message('We did.'));
  expect((await mailbox.take(lower.email)).subject).toContain('a new message');
});

test('a burst makes one mail, which holds what its reader may see and is not repeated', async () => {
  const { id, upper, lower } = await table({ privateBounds: true });
  await mailbox.keepWaiting([lower], async () => {
    await upper.do(id, {
      type: 'set-bounds',
      bounds: { pumps: [317, 883] },
      reason: 'Orders are up.',
    });
    await upper.do(id, { type: 'set-walk-away', value: 41234 });
    await upper.do(id, { type: 'set-bounds', bounds: {} });
    await upper.do(id, message('<a href="x">Look</a>\nOpen the room: elsewhere'));
    await upper.do(id, { type: 'accept', round: 2, proposal: 'balanced' });
  });
  const { subject, text, html, link } = await mailbox.take(lower.email);
  expect([subject, link]).toEqual(['Pumps: an acceptance waits for yours', `${app.url}/n/${id}`]);
  expect(text).toMatch(
    /Head office has accepted Balanced.*2 new rounds.*Your satisfaction.* \d+%.*Orders are up.*Look<\/a> Open the room/s,
  );
  expect(text.replace(/http\S+/g, '')).not.toMatch(/317|883|41.?234/);
  expect(html).not.toContain('<a href="x">');

  await upper.do(id, message('One more thing.'));
  const next = await mailbox.take(lower.email);
  expect(next.subject).toBe('Pumps: a new message');
  expect(next.text).not.toContain('Orders are up');
  expect(mailbox.waitingFor(upper.email)).toEqual([]);
});

test('an amendment, a deadline and the agreement are each told in words', async () => {
  const { id, facilitator, upper, lower } = await table();
  await facilitator.do(id, {
    type: 'amend',
    problem: pumpsWith(({ parameters }) => (parameters.line_hours = 150)),
    reason: 'A press broke.',
  });
  expect((await mailbox.take(lower.email)).text).toMatch(/A press broke.*Line hours: 170 → 150/);

  // The reminder comes a day before.
  const deadline = new Date(Date.now() + 24 * 3_600_000 + 4000).toISOString();
  await facilitator.do(id, { type: 'set-deadline', deadline });
  await eventually(() =>
    expect(mailbox.waitingFor(lower.email).at(-1)?.subject).toBe('Pumps: the deadline is near'),
  );
  while (mailbox.waitingFor(lower.email).length > 0)
    expect((await mailbox.take(lower.email)).text).toMatch(/The deadline is \w+.* UTC/);

  await upper.do(id, { type: 'propose', point: { pumps: 650, lease: 1, overtime: 0 } });
  await mailbox.take(lower.email);
  for (const party of [lower, upper])
    await party.do(id, { type: 'accept', round: 2, proposal: 'plan-office' });
  const { subject, text } = await mailbox.take(lower.email);
  expect(subject).toBe('Pumps: agreement reached');
  expect(text).toMatch(/Head office: 54\s500\s€.*Pumps: 650; Lease: Yes/s);
});

test('news from two negotiations comes in one mail', async () => {
  const first = await table();
  const second = await table({ parties: first.parties, problem: { ...PUMPS, title: 'Valves' } });
  const witness = await mailbox.confirm(await second.addObserver());
  await mailbox.close();
  for (const { id } of [first, second]) await first.upper.do(id, message('Hello'));
  // Until the mail server is back, the news waits in the queue.
  await eventually(() =>
    expect(app.server.log.match(/"outcome":"unreachable"/g)?.length).toBeGreaterThan(1),
  );
  await mailbox.open();
  await mailbox.take(witness.email);
  const { subject, text } = await mailbox.take(first.lower.email);
  expect(subject).toBe('News from 2 negotiations');
  for (const { id } of [first, second]) expect(text).toContain(`/n/${id}`);
});

test('the mail itself turns news off, with no sign-in', async () => {
  const made = await table();
  await made.upper.do(made.id, message('Hello'));
  const { headers, text } = await mailbox.take(made.lower.email);
  const oneClick = headers.find(({ key }) => key === 'list-unsubscribe').value.slice(1, -1);
  expect(text).toContain(oneClick.replace('/api/', '/'));
  const body = new URLSearchParams({ 'List-Unsubscribe': 'One-Click' });
  expect((await new Client(app.url).fetch(oneClick, { method: 'POST', body })).status).toBe(200);
  await expectNoNews(made, made.lower);

  await made.lower.must('PATCH', '/api/account', { wantsNews: true });
  await made.upper.do(made.id, message('Welcome back'));
  expect((await mailbox.take(made.lower.email)).text).toContain('Welcome back');
});

test.each([
  ['has looked', ({ id, lower }) => lower.must('PATCH', `/api/negotiations/${id}`, { seen: 1000 })],
  ['has answered', ({ id, lower }) => lower.do(id, message('Seen'))],
  ['has the room open', ({ id, lower }) => lower.join(id)],
  [
    'has archived it',
    ({ id, lower }) => lower.must('PATCH', `/api/negotiations/${id}`, { archived: true }),
  ],
])('no news goes to someone who %s', async (_, act) => {
  const made = await table();
  await expectNoNews(made, made.lower, () => act(made));
});

test('no news goes to an address that is not confirmed', async () => {
  const made = await table();
  await expectNoNews(made, made.facilitator);
});

const listingOf = async (client) => (await client.must('GET', '/api/negotiations')).negotiations[0];
const removalsOf = async (client) => (await client.must('GET', '/api/removals')).removals;

test('whatever stops or restarts a negotiation is mailed, and marked at home', async () => {
  const { id, facilitator, lower } = await table();
  async function expectNews(gist, words, hindrances) {
    const { subject, text } = await mailbox.take(lower.email);
    expect([subject, text]).toEqual([`Pumps: ${gist}`, expect.stringMatching(words)]);
    expect((await listingOf(lower)).hindrances).toEqual(hindrances);
  }
  await facilitator.do(id, { type: 'pause' });
  await expectNews('paused', /paused the negotiation/, ['paused']);
  await facilitator.do(id, { type: 'resume' });
  await expectNews('resumed', /resumed the negotiation/, []);

  // Once it is seen to be set, only its passing is news.
  await mailbox.keepWaiting([lower], async () => {
    const deadline = new Date(Date.now() + 2000).toISOString();
    const { seq } = await facilitator.do(id, { type: 'set-deadline', deadline });
    await lower.must('PATCH', `/api/negotiations/${id}`, { seen: seq });
  });
  await expectNews('time is up', /The deadline passed.*until the facilitator moves it/, [
    'time-up',
  ]);
  await facilitator.do(id, { type: 'set-deadline', deadline: null });
  await expectNews('the deadline was removed', /removed the deadline/, []);

  await facilitator.must('DELETE', '/api/account', { password: PASSWORD });
  await expectNews('the facilitator has left', /deleted their account.*name a new one/s, [
    'no-facilitator',
  ]);
  expect(await lower.view(id)).toMatchObject({
    facilitatorLeft: true,
    latest: { type: 'facilitator-left' },
  });
  await expectVerified(lower, id);
});

test('someone who is removed is told so and nothing else, and a facilitator hears who takes the seat', async () => {
  const { id, facilitator, upper, lower } = await table();
  await mailbox.keepWaiting([lower], async () => {
    await upper.do(id, message('Before'));
    await facilitator.do(id, { type: 'unseat', seat: 'plant' });
    await upper.do(id, message('After'));
  });
  const { subject, text } = await mailbox.take(lower.email);
  expect(subject).toBe('Pumps: you were removed');
  expect(text).toContain('removed you from “Pumps”');
  expect(text).not.toMatch(/Before|After/);
  expect(await removalsOf(lower)).toMatchObject([{ negotiationId: id, cause: 'removed' }]);
  expect(await removalsOf(upper)).toEqual([]);

  await facilitator.do(id, message('Seen'));
  await mailbox.confirm(facilitator);
  const { token } = await facilitator.must('POST', `/api/negotiations/${id}/invitations`, {
    seat: 'plant',
  });
  await lower.must('POST', `/api/invitations/${token}`);
  expect(await mailbox.take(facilitator.email)).toMatchObject({
    subject: 'Pumps: a seat was taken',
    text: expect.stringContaining('Works took the seat of Plant'),
  });
  expect(await removalsOf(lower)).toEqual([]);
});

test('a deletion reaches the members, until they dismiss it', async () => {
  const { id, facilitator, upper, lower } = await table();
  await facilitator.must('DELETE', `/api/negotiations/${id}`);
  expect((await mailbox.take(lower.email)).subject).toBe('Pumps: deleted');
  await lower.must('DELETE', `/api/removals/${id}`);
  expect(await Promise.all([facilitator, upper, lower].map(removalsOf))).toMatchObject([
    [],
    [{ title: 'Pumps', cause: 'deleted' }],
    [],
  ]);
});

// Lists of invitations, reminders, and the mail of a negotiation with 64 parties, all with the rate limits on.
import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { Client, signUp } from '../../support/client';
import { makeAccountsDirectly } from '../../support/direct-accounts';
import { asApi } from '../../support/mailbox';
import { officeAndUnits } from '../../support/many-parties';
import {
  eventually,
  expectRefusal,
  runSql,
  useServer,
  useServerWithMail,
} from '../../support/suite';

const anAddress = () => `${randomUUID()}@example.com`;
const asList = (rows) => rows.map((row) => row.join('\t')).join('\n');
const accept = { type: 'accept', round: 0, proposal: 'balanced' };

async function started(url, units, given = {}) {
  const facilitator = given.facilitator ?? (await signUp(url, 'Lead'));
  const problem = officeAndUnits(units, 1);
  const body = { problem, rule: given.rule };
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', body);
  const path = `/api/negotiations/${id}`;
  return {
    id,
    path,
    facilitator,
    seats: problem.parties.map((party) => party.id),
    linkOf: (place) => asApi(invitations.find(({ seat }) => seat === place).url),
    invite: (rows, options) =>
      facilitator.post(`${path}/invitations/list`, { list: asList(rows), ...options }),
    attendance: () => facilitator.must('GET', `${path}/attendance`),
    remind: (note) => facilitator.must('POST', `${path}/remind`, { note }),
  };
}

describe('with mail', () => {
  const app = useServerWithMail({ PARLEY_RATE_LIMITS: 'on' });
  const { mailbox } = app;
  beforeAll(() => makeAccountsDirectly(app.server));
  const allSent = () =>
    eventually(async () =>
      expect((await runSql(app.server, 'SELECT id FROM "Mail"')).rows).toEqual([]),
    );
  async function come(person) {
    return person.must('POST', asApi((await mailbox.take(person.email)).link));
  }

  test('a list with a fault invites nobody, and names each by its line', async () => {
    const { facilitator, path, invite, linkOf } = await started(app.url, 3);
    await (await signUp(app.url, 'Early')).must('POST', linkOf('unit2'));
    const [good, twice] = [anAddress(), anAddress()];
    const rows = [
      ['unit0', good],
      ['ofice', anAddress()],
      ['UNIT0', anAddress()],
      ['unit2', anAddress()],
      ['unit1', twice],
      ['observer', twice],
    ];
    await expectRefusal(
      invite(rows),
      400,
      'invalid',
      /Line 2: .*mean “office”.*Line 3: .*line 1 too.*Line 4: .*taken by Early.*Line 6: .*line 5 too/,
    );
    const { body } = await invite(rows, { preview: true });
    expect(body.faults.map(({ line }) => line)).toEqual([2, 3, 4, 6]);
    expect(body.rows).toMatchObject([{ seat: 'unit0', email: good, step: 'invite' }, { line: 5 }]);
    await expectRefusal(invite([['Unit', 'Email']]), 400, 'invalid', /no line/);
    expect((await facilitator.must('GET', `${path}/invitations`)).mailed).toEqual([]);
    expect((await facilitator.get(linkOf('unit0'))).status).toBe(200);
  });

  test('a list can be sent again, at once or after people have come, and mails only what is new', async () => {
    const { invite } = await started(app.url, 2);
    const [first, second, observer, successor] = [
      await signUp(app.url),
      anAddress(),
      anAddress(),
      anAddress(),
    ];
    const rows = [
      ['office', first.email],
      ['unit0', second],
      ['observer', observer],
    ];
    const answers = await Promise.all([invite(rows), invite(rows)]);
    expect(answers.map(({ status }) => status)).toEqual([200, 200]);
    expect(JSON.stringify(answers)).not.toContain('/invite/');
    await come(first);
    const { link } = await mailbox.take(second);
    const { body } = await invite(rows.with(1, ['unit0', successor]));
    expect(body.rows).toMatchObject([
      { step: 'already-seated' },
      { step: 'invite', replaces: second },
      { step: 'already-invited' },
    ]);
    await allSent();
    const counts = [first.email, second, observer, successor].map(
      (to) => mailbox.waitingFor(to).length,
    );
    expect(counts).toEqual([0, 0, 1, 1]);
    await expectRefusal(first.get(asApi(link)), 404, 'not-found');
  });

  test('one address for several units needs a yes, and gets one link that nobody else can share', async () => {
    const { id, path, facilitator, invite, linkOf } = await started(app.url, 4);
    const [holder, rival] = [await signUp(app.url), await signUp(app.url)];
    await rival.must('POST', linkOf('office'));
    const rows = ['unit0', 'unit1', 'unit2'].map((seat) => [seat, holder.email]);
    await expectRefusal(invite(rows), 400, 'invalid', /unit0, unit1 and unit2.*severalSeats/);
    await invite(rows, { severalSeats: true });
    const { text, link } = await mailbox.take(holder.email);
    expect(text).toContain('for unit0, unit1 and unit2');
    await expectRefusal(rival.post(asApi(link)), 409, 'taken');

    await facilitator.must('DELETE', `${path}/invitations`, { seat: 'unit0' });
    for (let tries = 0; tries < 2; tries++)
      expect((await holder.must('POST', asApi(link))).seats).toEqual(['unit1', 'unit2']);
    await expectRefusal((await signUp(app.url)).post(asApi(link)), 409, 'taken');

    await expectRefusal(invite([['unit3', holder.email]]), 400, 'invalid', /several seats/);
    await invite([['unit3', holder.email]], { severalSeats: true });
    await come(holder);
    expect((await holder.view(id)).you.seats).toEqual(['unit1', 'unit2', 'unit3']);
  });

  test('a reminder reaches those who haven’t come or answered, once, and says who it missed', async () => {
    const { id, path, facilitator, invite, linkOf, attendance, remind } = await started(app.url, 8);
    const [accepter, objector, reader, quiet, unconfirmed] = await Promise.all(
      ['Ann', 'Bo', 'Cy', 'Di', 'Ed'].map((name) => signUp(app.url, name)),
    );
    const [absent, wrong] = [anAddress(), anAddress()];
    mailbox.refusals.set(wrong, [550]);
    const addresses = [accepter, objector, reader, quiet].map(({ email }) => email);
    await invite([...addresses, absent, wrong].map((email, k) => [`unit${k}`, email]));
    for (const person of [accepter, objector, reader, quiet]) await come(person);
    await unconfirmed.must('POST', linkOf('unit6'));
    await quiet.must('PATCH', '/api/account', { wantsNews: false });
    await accepter.do(id, accept);
    const { seq } = await objector.do(id, { type: 'object', reason: 'Too little.' });
    await reader.must('PATCH', path, { seen: seq });
    const { link } = await mailbox.take(absent);
    await allSent();
    await runSql(
      app.server,
      `UPDATE "Invitation" SET "expiresAt" = '2000-01-01' WHERE email = '${absent}'`,
    );
    expect((await attendance()).seats).toMatchObject([
      { stage: 'not-invited' },
      { stage: 'answered', answer: 'accepted' },
      { stage: 'answered', answer: 'objected' },
      { stage: 'not-answered' },
      { stage: 'not-looked' },
      { stage: 'invited', email: absent, delivery: 'sent', expired: true },
      { stage: 'invited', delivery: 'failed' },
      { stage: 'not-looked' },
      { stage: 'not-invited' },
    ]);

    const answers = await Promise.all([remind('By Friday, please.'), remind('By Friday, please.')]);
    expect(answers.flatMap(({ mailed }) => mailed.map(({ name }) => name)).sort()).toEqual(
      [absent, 'Cy'].sort(),
    );
    const again = await remind();
    expect(Object.fromEntries(again.unreached.map(({ name, why }) => [name, why]))).toEqual({
      [absent]: 'reminded',
      [wrong]: 'mail-failed',
      Cy: 'reminded',
      Di: 'mail-off',
      Ed: 'unconfirmed',
    });
    expect(JSON.stringify(again)).not.toMatch(new RegExp(`/invite/|${unconfirmed.email}`));
    await allSent();
    const reminders = mailbox.received.filter(({ text }) => text.includes('By Friday'));
    const to = (address) => reminders.find(({ recipients }) => recipients[0] === address);
    expect(reminders).toHaveLength(2);
    expect(to(absent).text).toContain(link);
    expect((await facilitator.get(asApi(link))).status).toBe(200);
    expect(to(reader.email).text).toMatch(
      /for unit2 in round 0. Accept a plan, or object.*Turn these mails off/s,
    );

    const isReminded = async (person) => (await person.must('GET', `${path}/unseen`)).reminded;
    expect(await Promise.all([reader, quiet, accepter].map(isReminded))).toEqual([
      true,
      true,
      undefined,
    ]);
    await reader.do(id, accept);
    expect(await isReminded(reader)).toBeUndefined();

    await app.server.restart();
    expect((await remind()).mailed).toEqual([]);
    await runSql(app.server, `UPDATE "Throttle" SET expire = 1 WHERE key LIKE '%reminded:%'`);
    expect((await remind()).mailed).toMatchObject([{ name: absent }]);
    await facilitator.do(id, { type: 'pause' });
    expect((await attendance()).awaited.map(({ wanted }) => wanted)).toEqual(['come', 'come']);
  });

  test('an invitee who has turned mail off gets no reminder, and the facilitator can’t tell', async () => {
    const [earlier, later] = [await started(app.url, 1), await started(app.url, 1)];
    const quiet = await signUp(app.url, 'Unit manager');
    await earlier.invite([['unit0', quiet.email]]);
    await come(quiet);
    await quiet.must('PATCH', '/api/account', { wantsNews: false });
    await later.invite([['unit0', quiet.email]]);
    await mailbox.take(quiet.email);
    await allSent();
    expect(await later.remind('Do come.')).toMatchObject({
      mailed: [{ name: quiet.email }],
      unreached: [],
    });
    await allSent();
    expect(mailbox.received.filter(({ text }) => text.includes('Do come.'))).toEqual([]);
  });

  test('64 parties and 50 observers fit within the limits, and a reset link passes their letters', async () => {
    const { facilitator, path, seats, invite } = await started(app.url, 63);
    const everyone = () =>
      [...seats, ...Array(50).fill('observer')].map((seat) => [seat, anAddress()]);
    await expectRefusal(
      invite([...everyone(), ['observer', anAddress()]]),
      400,
      'invalid',
      /Line 115.*50 observers/,
    );
    const rows = everyone();
    expect((await invite(rows)).status).toBe(200);
    await new Client(app.url).must('POST', '/api/password-resets', { email: facilitator.email });
    await mailbox.take(facilitator.email);
    expect(rows.filter(([, to]) => mailbox.waitingFor(to).length > 0).length).toBeLessThan(57);
    await allSent();
    expect(rows.map(([, to]) => mailbox.waitingFor(to).length)).toEqual(Array(114).fill(1));

    await app.server.call(
      'throttle.spend',
      'mailToMany',
      (await facilitator.must('GET', '/api/account')).id,
      400 - 114 - 1,
    );
    await expectRefusal(invite(everyone().slice(0, 2)), 429, 'rate-limited', /400 mails/);
    await expectRefusal(facilitator.post(`${path}/remind`, {}), 429, 'rate-limited', /400 mails/);
    expect((await invite(everyone().slice(0, 1))).status).toBe(200);
  }, 180_000);

  test('a list can’t be used to flood one address', async () => {
    const { facilitator, path, invite } = await started(app.url, 1);
    const rows = [['unit0', anAddress()]];
    for (let n = 0; n < 5; n++) {
      expect((await invite(rows)).status).toBe(200);
      await facilitator.must('DELETE', `${path}/invitations`, { seat: 'unit0' });
    }
    await expectRefusal(invite(rows), 429, 'rate-limited', new RegExp(rows[0][1]));
  });
});

describe('with news that waits', () => {
  const app = useServerWithMail({ PARLEY_RATE_LIMITS: 'on', PARLEY_MAIL_DELAY: '3600' });
  const { mailbox } = app;
  beforeAll(() => makeAccountsDirectly(app.server));
  const sql = (statement) => runSql(app.server, statement);
  /** Lets the delay pass, and gives the letters that come of it. */
  async function dueLetters() {
    const before = mailbox.received.length;
    await sql(`UPDATE "NewsDue" SET "dueAt" = '2000-01-01'`);
    await eventually(async () =>
      expect((await sql('SELECT 1 FROM "Mail" UNION SELECT 1 FROM "NewsDue"')).rows).toEqual([]),
    );
    return mailbox.received.slice(before);
  }
  const readersOf = (letters) => letters.map(({ recipients }) => recipients[0]).sort();

  test('64 parties’ arrivals, changes and answers make one short letter for each absent person', async () => {
    const { id, facilitator, seats, linkOf } = await started(app.url, 63);
    const holders = [];
    while (holders.length < 63) holders.push(await signUp(app.url, `Head ${holders.length}`));
    await sql('UPDATE "User" SET "emailConfirmed" = true');
    const sit = (k) => holders[k].must('POST', linkOf(seats[k]));

    for (let k = 0; k < 30; k++) await sit(k);
    expect(await dueLetters()).toEqual([]);
    for (let k = 30; k < 63; k++) await sit(k);
    const personId = (await holders[62].view(id)).you.id;
    await facilitator.do(id, { type: 'give-seat', seat: seats[63], personId });
    await Promise.all(
      holders
        .slice(1, 31)
        .map((holder, k) =>
          holder.do(
            id,
            k % 2
              ? { type: 'set-bounds', bounds: { [`unit${k}_0`]: [1, 9] }, reason: `Reason ${k}` }
              : { type: 'set-demands', demands: [{ on: `unit${k}_0`, min: 1 }] },
          ),
        ),
    );
    const letters = await dueLetters();
    const absent = [facilitator, holders[0], ...holders.slice(31)];
    expect(readersOf(letters)).toEqual([...new Set(readersOf(letters))]);
    expect(readersOf(letters)).toEqual(expect.arrayContaining(absent.map(({ email }) => email)));
    const { text } = letters.find(({ recipients }) => recipients[0] === holders[0].email);
    expect(text).toMatch(
      /15 parties changed their demands.*Reason \d+.*11 earlier messages.*62 parties took their seats/s,
    );
    for (const letter of letters)
      expect(letter.text.split('\n').filter(Boolean).length).toBeLessThan(20);

    // The first acceptance is news, and the next ones are not.
    const answer = { ...accept, round: (await facilitator.view(id)).round.number };
    await holders[1].do(id, answer);
    expect(await dueLetters()).toHaveLength(62);
    await holders[2].do(id, answer);
    expect(await dueLetters()).toEqual([]);

    // The end reaches even someone who has had a day's news.
    await app.server.call('throttle.spend', 'newsToOne', holders[0].email, 18);
    await sql(`UPDATE "User" SET "wantsNews" = false WHERE email <> '${holders[0].email}'`);
    await facilitator.do(id, { type: 'close' });
    expect(await dueLetters()).toMatchObject([{ subject: expect.stringContaining('closed') }]);
  }, 240_000);
});

describe('with no mail', () => {
  const app = useServer();

  test('a list gives its links back, which confirm no address, and a reminder gives its text', async () => {
    const { path, facilitator, invite, remind } = await started(app.url, 3);
    const [person, absent] = [await signUp(app.url, 'Ann'), anAddress()];
    const rows = [
      ['unit0', person.email],
      ['unit1', absent],
      ['unit2', absent],
    ];
    const urls = async () =>
      (await invite(rows, { severalSeats: true })).body.rows.map(({ url }) => url);
    const [own, shared, same] = await urls();
    expect(same).toBe(shared);
    expect(await urls()).toEqual([own, shared, shared]);
    const { invitations, mailed } = await facilitator.must('GET', `${path}/invitations`);
    expect([invitations.find(({ seat }) => seat === 'unit2'), mailed]).toMatchObject([
      { url: shared, email: absent },
      [],
    ]);

    await person.must('POST', asApi(own));
    expect((await person.must('GET', '/api/account')).emailConfirmed).toBe(false);
    expect(await remind('Soon.')).toMatchObject({
      mailed: [],
      unreached: [
        { name: absent, why: 'no-mail', text: expect.stringContaining(`Soon. ${shared}`) },
        { name: 'Ann', why: 'no-mail', text: expect.stringMatching(/Accept a plan.*\/n\//) },
      ],
    });
  });

  test('the party that decides is waited for only once it may', async () => {
    const { id, linkOf, attendance } = await started(app.url, 1, { rule: { type: 'consult' } });
    const [head, unit] = [await signUp(app.url, 'Head'), await signUp(app.url, 'Unit')];
    await head.must('POST', linkOf('office'));
    await unit.must('POST', linkOf('unit0'));
    expect((await attendance()).awaited).toMatchObject([{ name: 'Unit' }]);
    await unit.do(id, { type: 'object', reason: 'No.' });
    expect((await attendance()).awaited).toMatchObject([{ name: 'Head' }]);
  });
});

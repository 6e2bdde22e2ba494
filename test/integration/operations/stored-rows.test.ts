import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Courier } from '@/lib/mail/courier';
import { removalsOf } from '@/lib/negotiation/storage/removals';
import { roundSchema } from '@/lib/negotiation/storage/schemas';
import { backupLines } from '@/lib/store/backup';
import { restore } from '@/lib/store/restore';
import { parseStored } from '@/lib/store/stored-json';
import { useRestoredServices } from '../../support/restored-services';
import { newStorage } from '../../support/server';

const BACKUP = 'backup-v2-eventful.jsonl.gz';
/** Its last entry is a hand-over to the auditor. */
const AGREED = 'ac4dd1cda36ac8edf003366e';
const OPEN = '80689d71cab2d540e6fa8248';
const CLOSED = '0a1ebb7ddd98e40ad58b5f6a';
const SEQUEL_OF_CLOSED = '24e3a1650dac6186fa723e4f';
const FIRST_TABLE = '5345d5ad3ac80e707d00b1f6';

const restored = useRestoredServices(await newStorage());

async function eventful() {
  const services = await restored(BACKUP);
  const { prisma } = services.database;
  const users = await prisma.user.findMany();
  const people = Object.fromEntries(users.map((user) => [user.name.split(' ')[0], user]));
  async function damage(negotiationId, column, change, seq) {
    const last = await prisma.event.findFirst({
      where: { negotiationId, seq },
      orderBy: { seq: 'desc' },
    });
    const data = { [column]: change(last[column]) };
    await prisma.event.updateMany({ where: { negotiationId, seq: last.seq }, data });
    return last.seq;
  }
  return { ...services, prisma, people, damage };
}

const damagedAt = (subject, field) => ({
  code: 'damaged',
  field,
  message: expect.stringContaining(`${subject} is damaged in the database, at ${field}:`),
});

test('a row is read whole, with unknown fields, a figure that overflowed, and names that objects have', () => {
  const plan = '"point":{"__proto__":1,"constructor":2},"values":{"a":3},"memberships":{"a":1}';
  const text = `{"later":[1],"number":0,"by":null,"at":"","bounds":{"__proto__":[null,2]},"status":"ok","recommended":null,"proposals":[{"id":"balanced",${plan},"linearMemberships":{"a":null},"l2":null,"proved":false}]}`;
  const read = (stored) => parseStored(roundSchema, stored, 'Entry 1', 'round');
  expect(JSON.stringify(read(text))).toBe(text);
  expect(() => read(text.replace('"__proto__":1', '"__proto__":"1"'))).toThrow(
    'at round.proposals.0.point.__proto__: expected number, received string.',
  );
});

test('a released negotiation is read in the present shape, and stored again in its own', async () => {
  const { eventLog, negotiations, prisma, people } = await eventful();
  const { round, storedState } = await eventLog.read(OPEN);
  expect(round).toMatchObject({ method: 1, version: 1 });
  expect(storedState).toMatchObject({
    secretsEnteredBy: ['plant'],
    seals: { parties: [], triesLeft: 3 },
    used: { facilitator: {}, parties: {} },
    carriedOver: [{ party: 'plant', goal: 'plant', value: 25000 }],
  });

  const command = { type: 'message', text: 'Still there?', commandId: 'one' };
  const { seq } = await negotiations.command(people.Office, OPEN, command);
  const { standing } = await prisma.event.findFirst({ where: { negotiationId: OPEN, seq } });
  expect(JSON.parse(standing)).toMatchObject({ confiders: ['plant'] });
  expect(standing).not.toMatch(/seals|secretsEnteredBy/);
});

test('a damaged entry is named to members, harms nothing else, and can be deleted', async () => {
  const services = await eventful();
  const { negotiations, administration, deletion, database, people, damage } = services;
  const { Facilitator, Office, Auditor } = people;
  const seq = await damage(OPEN, 'standing', (text) =>
    text.replace('"paused":false', '"paused":0'),
  );
  const error = damagedAt(`Entry ${seq} of negotiation ${OPEN}`, 'standing.paused');

  await expect(negotiations.view(Office, OPEN)).rejects.toMatchObject(error);
  await expect(negotiations.view(Auditor, OPEN)).rejects.toMatchObject({ code: 'not-found' });
  const list = await services.negotiationsOf(Office, false);
  expect(list.negotiations).toHaveLength(3);
  expect(list.damaged).toEqual([
    { id: OPEN, title: 'Pumps', facilitating: false, message: error.message },
  ]);
  expect(await administration.negotiations()).toContainEqual(
    expect.objectContaining({ id: OPEN, status: 'damaged' }),
  );
  await services.accountRenaming.rename(Office, { name: 'Office director' });
  const account = await json(services.accountExport.of(Office));
  expect(account.negotiations.map((record) => record.error)).toEqual([
    undefined,
    undefined,
    undefined,
    error,
  ]);
  await services.bookmarks.change(Office, OPEN, { archived: true });
  expect(await services.negotiationsOf(Office, false)).not.toHaveProperty('damaged');

  const lines = [];
  for await (const line of backupLines(database)) lines.push(line);
  await restore(database, lines, true);
  await expect(deletion.negotiation(Office, OPEN)).rejects.toMatchObject({ code: 'forbidden' });
  await deletion.negotiation(Facilitator, OPEN);
  await expect(negotiations.view(Office, OPEN)).rejects.toMatchObject({ code: 'not-found' });
});

test('damage in the past stops an export and not the room, and never lets an agreement be deleted', async () => {
  const { negotiations, records, deletion, administration, people, damage } = await eventful();
  await damage(AGREED, 'round', (text) => text.replace(/"l2":[^,]*/, '"l2":"near"'), 4);
  expect(await negotiations.view(people.Office, AGREED)).toMatchObject({ status: 'agreed' });
  await expect(records.export(people.Office, AGREED, 'json')).rejects.toMatchObject(
    damagedAt(`Entry 4 of negotiation ${AGREED}`, 'round.proposals.0.l2'),
  );

  await damage(AGREED, 'standing', (text) => text.slice(0, 5));
  await expect(deletion.negotiation(people.Auditor, AGREED)).rejects.toMatchObject({
    code: 'finished',
  });
  expect(await administration.purge(AGREED, true)).toBe('Odd names');
});

test('a damaged problem, heading, table, saved problem or mail is named, and stops none of its neighbours', async () => {
  const services = await eventful();
  const { negotiations, deletion, workshops, savedProblems, prisma, people, damage } = services;
  const { Facilitator } = people;
  const { studyId } = await prisma.negotiation.findUnique({ where: { id: CLOSED } });
  await prisma.study.update({ where: { id: studyId }, data: { analysis: '{"parties":[{}]}' } });
  await prisma.negotiation.update({ where: { id: CLOSED }, data: { heading: '' } });
  await expect(negotiations.view(Facilitator, CLOSED)).rejects.toMatchObject(
    damagedAt(`Version 0 of negotiation ${CLOSED}`, 'analysis.parties.0.id'),
  );
  expect((await services.linkedTo(Facilitator, SEQUEL_OF_CLOSED)).earlier.id).toBe(CLOSED);
  await deletion.negotiation(Facilitator, SEQUEL_OF_CLOSED);
  await deletion.negotiation(Facilitator, CLOSED);

  await prisma.$executeRaw`UPDATE "Study" SET stackelberg = '[]' WHERE problem LIKE '%Pumps%'`;
  await expect(negotiations.view(Facilitator, OPEN)).rejects.toMatchObject(
    damagedAt(`Version 0 of negotiation ${OPEN}`, 'stackelberg'),
  );

  await damage(FIRST_TABLE, 'entry', () => 'null');
  const [workshop] = await workshops.list(Facilitator);
  await prisma.workshopCommand.create({
    data: { workshopId: workshop.id, commandId: 'old', plan: '{"add":1}' },
  });
  await services.facilitation.command(Facilitator, workshop.id, {
    type: 'pause',
    commandId: 'one',
  });
  await deletion.workshop(Facilitator, workshop.id);

  const [{ id }] = await savedProblems.list(Facilitator);
  await prisma.savedProblem.update({ where: { id }, data: { draft: '{"problem":1}' } });
  await expect(savedProblems.open(Facilitator, id)).rejects.toMatchObject(
    damagedAt(`Saved problem ${id}`, 'draft.problem'),
  );
  await savedProblems.remove(Facilitator, id);

  const data = {
    id: 'mail',
    address: 'a@example.com',
    kind: 'news',
    cause: '{',
    dueAt: new Date(),
  };
  const courier = new Courier(prisma, null, null, null, null, null, services.log);
  expect(await courier.deliver(await prisma.mail.create({ data }))).toBe('lapsed');
  expect(await prisma.mail.count()).toBe(0);
});

test('members see that a disabled facilitator is gone, and notes of removal last 30 days', async () => {
  const { administration, negotiationsOf, prisma, people } = await eventful();
  const hindrances = async () =>
    (await negotiationsOf(people.Plant, false)).negotiations.find(({ id }) => id === OPEN)
      .hindrances;
  await administration.setStatus(people.Facilitator.id, 'disabled');
  expect(await hindrances()).toEqual(['no-facilitator']);
  await administration.setStatus(people.Facilitator.id, 'active');
  expect(await hindrances()).toEqual([]);

  await administration.purge(OPEN, true);
  await prisma.removal.updateMany({
    where: { userId: people.Office.id },
    data: { at: new Date(0) },
  });
  expect(await removalsOf(prisma, people.Plant.id)).toMatchObject([{ negotiationId: OPEN }]);
  expect(await prisma.removal.count({ where: { userId: people.Office.id } })).toBe(0);
});

test('an offer that an earlier release stored has the figures of its plan', async () => {
  const { prisma, history } = await eventful();
  const row = await prisma.event.findFirst({ where: { entry: { contains: '"type":"propose"' } } });
  expect(row.entry).not.toContain('offered');
  const { actor, seat } = JSON.parse(row.entry);
  const { entries } = await history.entries(actor, row.negotiationId, { before: row.seq + 1 });
  const { values, l2 } = JSON.parse(row.round).proposals.find(({ id }) => id === `plan-${seat}`);
  expect(entries[0].offered.values[seat]).toBe(values[seat]);
  expect(entries[0].offered.l2).toBeCloseTo(l2, 1);
});

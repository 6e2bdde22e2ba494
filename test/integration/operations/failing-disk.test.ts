import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openEmbedded } from '@/lib/store/embedded';
import { restore } from '@/lib/store/restore';
import { MIGRATIONS_FOLDER } from '@/server/paths';
import { createServices } from '@/server/services';
import { readSettings } from '@/server/settings';
import { Client, PASSWORD } from '../../support/client';
import { seatedNegotiation } from '../../support/negotiation';
import { newStorage, parley, startServer, temporaryFolder } from '../../support/server';
import { smallDisk } from '../../support/small-disk';
import { eventually, expectRefusal, historyOf } from '../../support/suite';
import { fixture, refusal } from '../../support/verbs';

const RELEASED_BACKUP = fixture('backup-v1.jsonl.gz');
const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
/** Random, so that it doesn't compress. */
const noise = (bytes) => randomBytes(bytes / 2).toString('hex');

async function emptyDatabaseOn({ folder }) {
  const { PARLEY_DATA: empty } = await newStorage({ postgres: null });
  const PARLEY_DATA = path.join(folder, 'data');
  fs.cpSync(empty, PARLEY_DATA, { recursive: true });
  fs.rmSync(empty, { recursive: true });
  return { PARLEY_DATA };
}

test('a full disk gives 503 with the cause, loses nothing, and is over when there is room', async (context) => {
  const disk = smallDisk(context, 150);
  const server = await startServer(await emptyDatabaseOn(disk));
  onTestFinished(() => server.dispose());
  const { id, upper, lower } = await seatedNegotiation(server.url);
  const watcher = await lower.join(id);
  const saved = [];
  async function save() {
    const answer = await upper.post('/api/problems', { problem: noise(1_000_000) });
    if (answer.status === 201) saved.push(answer.body.id);
    return answer;
  }

  // First a table can't grow, which PostgreSQL survives. Then its log can't, which it doesn't.
  await save();
  disk.fill();
  await expectRefusal(upper.get('/api/health'), 503, 'unavailable', /disk is full/);
  await expectRefusal(save(), 503, 'unavailable', /disk is full/);
  expect((await upper.view(id)).status).toBe('open');
  disk.makeRoom();
  await eventually(() => upper.must('GET', '/api/health'));
  disk.fill(15e6);
  for (let tries = 0; tries < 20 && (await save()).status === 201;);

  const message = { commandId: 'while full', type: 'message', text: 'Still there?' };
  await expectRefusal(upper.command(id, message), 503, 'unavailable', /disk is full/);
  await expectRefusal(new Client(server.url).get('/api/health'), 503, 'unavailable', /is full/);
  await expectRefusal(upper.get('/api/auth/session'), 503, 'unavailable', /disk is full/);
  expect(await upper.get('/')).toEqual({ status: 503, body: expect.stringMatching(/is full/) });
  expect(await upper.at(server.url).signIn({ email: upper.email, password: PASSWORD })).toMatch(
    /disk is full/,
  );
  expect(server.log).toMatch(/"level":"error".*disk is full/);

  disk.makeRoom();
  await eventually(() => upper.do(id, message));
  await eventually(() => expect(watcher.updates.at(-1).latest.text).toBe(message.text));
  await upper.must('GET', '/api/health');
  await server.restart('SIGKILL');
  const { problems } = await upper.must('GET', '/api/problems');
  expect(problems.map((problem) => problem.id).sort()).toEqual(saved.sort());
  expect((await historyOf(upper, id)).filter(({ type }) => type === 'message')).toHaveLength(1);

  const backup = path.join(disk.folder, 'backup.gz');
  fs.writeFileSync(backup, 'the last backup');
  disk.fill();
  expect(await parley(['backup', backup, '--overwrite'], server.env)).toMatchObject(
    refusal(/disk is full/),
  );
  expect(fs.readFileSync(backup, 'utf8')).toBe('the last backup');
  expect(await server.stop()).toBe(0);
  disk.fill();
  expect(await parley(['serve'], server.env)).toMatchObject(refusal(/^parley: .*disk is full/));
});

test('a first start or a restore without room, or on a read-only disk, names the cause and leaves no database', async (context) => {
  const disk = smallDisk(context, 10);
  const env = { PARLEY_DATA: path.join(disk.folder, 'not/yet'), PORT: '0' };
  expect(await parley(['serve'], env)).toMatchObject(refusal(/^parley: .*yet: its disk is full/));
  expect(fs.readdirSync(env.PARLEY_DATA)).toEqual(['lock']);

  const backup = path.join(temporaryFolder(), 'large.gz');
  const drafts = Array.from({ length: 30 }, (_, n) => ({
    table: 'savedProblem',
    row: {
      id: `${n}`,
      ownerId: 'a',
      title: '',
      version: 1,
      updatedAt: new Date(),
      draft: noise(1e6),
    },
  }));
  const lines = [
    { format: 'parley-backup', version: 2 },
    { table: 'user', row: { id: 'a', name: 'Planner' } },
    ...drafts,
    { end: { user: 1, savedProblem: drafts.length } },
  ];
  const text = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  fs.writeFileSync(backup, gzipSync(text, { level: 0 }));
  onTestFinished(() => fs.rmSync(backup));
  disk.remount('size=55m');
  expect(await parley(['restore', backup], env)).toMatchObject(refusal(/disk is full/));
  expect(fs.readdirSync(env.PARLEY_DATA)).toEqual(['lock']);

  disk.remount('ro');
  for (const PARLEY_DATA of [env.PARLEY_DATA, path.join(disk.folder, 'nor/this')])
    expect(await parley(['serve'], { ...env, PARLEY_DATA })).toMatchObject(refusal(/read-only/));
});

// These faults can't be had from a tmpfs, so Node's calls stand in for the disk.
test.each([
  ['writeSync', 'EDQUOT', /quota is used up/],
  ['fsyncSync', 'EIO', /disk has failed/],
])(
  'when %s fails with %s, a commit is refused, and the next one works',
  async (call, code, cause) => {
    const { PARLEY_DATA } = await newStorage({ postgres: null });
    const { prisma, check, close } = await openEmbedded(PARLEY_DATA, MIGRATIONS_FOLDER, log);
    onTestFinished(() => close().then(() => fs.rmSync(PARLEY_DATA, { recursive: true })));
    const add = (id) => prisma.$transaction((db) => db.user.create({ data: { id, name: id } }));
    await add('before');

    const failure = Object.assign(new Error(code), { code });
    const broken = [
      vi.spyOn(fs, call).mockImplementation(() => {
        throw failure;
      }),
      vi.spyOn(fs.promises, 'writeFile').mockRejectedValue(failure),
    ];
    const answers = await Promise.allSettled([add('first'), add('queued'), prisma.user.count()]);
    answers.push(...(await Promise.allSettled([check()])));
    for (const spy of broken) spy.mockRestore();
    for (const { reason } of [answers[0], answers[1], answers[3]])
      expect(reason).toMatchObject({ code: 'unavailable', message: expect.stringMatching(cause) });

    await eventually(() => add('after'));
    await check();
    expect(await prisma.user.count({ where: { id: { in: ['before', 'after'] } } })).toBe(2);
  },
);

test('a command that was stored although its commit failed is seen, and counts once', async () => {
  const settings = readSettings(await newStorage({ postgres: null }));
  const database = await openEmbedded(settings.dataFolder, MIGRATIONS_FOLDER, log);
  onTestFinished(() =>
    database.close().then(() => fs.rmSync(settings.dataFolder, { recursive: true })),
  );
  const backup = gunzipSync(fs.readFileSync(RELEASED_BACKUP)).toString().trimEnd().split('\n');
  await restore(database, backup, false);
  const { eventLog, negotiations } = createServices({ settings, secret: 'secret', log, database });
  const all = await database.prisma.negotiation.findMany();
  const snapshots = await Promise.all(all.map(({ id }) => eventLog.read(id)));
  const { negotiation, latest } = snapshots.find(
    ({ storedState }) => storedState.status === 'open',
  );
  const message = { commandId: 'unsure', type: 'message', text: 'Once' };
  const send = () => negotiations.command(negotiation.facilitator, negotiation.id, message);

  const broken = vi.spyOn(fs, 'fsyncSync').mockImplementationOnce(() => {
    throw Object.assign(new Error('EIO'), { code: 'EIO' });
  });
  onTestFinished(() => broken.mockRestore());
  // The database may be back in time to find the command, or else it is sent again.
  await eventually(send);
  expect(broken.mock.results[0].type).toBe('throw');
  expect((await eventLog.read(negotiation.id)).latest).toMatchObject({
    seq: latest.seq + 1,
    text: 'Once',
  });
});

import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { backupLines } from '@/lib/store/backup';
import { migrate } from '@/lib/store/migrate';
import { restore } from '@/lib/store/restore';
import { openSyncedPglite } from '@/lib/store/synced-pglite';
import { createLogger } from '@/server/logger';
import { openDatabase } from '@/server/open-database';
import { MIGRATIONS_FOLDER } from '@/server/paths';
import { createServices } from '@/server/services';
import { readSettings } from '@/server/settings';
import { Client, PASSWORD, signUp } from '../../support/client';
import { decidedUniversity } from '../../support/decided-university';
import { goLive, keepBidding, reconnectingSocket } from '../../support/live';
import { agree, example, seatedNegotiation } from '../../support/negotiation';
import {
  newStorage,
  parley,
  POSTGRES_URL,
  startServer,
  temporaryFolder,
} from '../../support/server';
import { expectVerified } from '../../support/shown';
import { historyOf } from '../../support/suite';
import { fixture, refusal, restoredStorage, runVerb } from '../../support/verbs';

/** Written by the first release. Never regenerate it: add another for each new format version. */
const RELEASED_BACKUP = fixture('backup-v1.jsonl.gz');

async function serve(storage) {
  const server = await startServer(storage);
  onTestFinished(() => server.dispose());
  return server;
}

async function signIn(url, email) {
  const client = new Client(url);
  expect(await client.signIn({ email, password: PASSWORD })).toBeNull();
  return client;
}

async function expectFirstReleasesData(url) {
  const facilitator = await signIn(url, 'facilitator@example.com');
  const { negotiations } = await facilitator.must('GET', '/api/negotiations');
  const view = await facilitator.view(negotiations.find(({ status }) => status === 'agreed').id);
  expect(view).toMatchObject({
    privateBounds: true,
    round: { number: 2, bounds: { x1: [1.5, 3], x2: [0.25, 3] } },
  });
  expect(view.agreement.point.x1).toBeCloseTo(1.938, 3);
  expect((await facilitator.must('GET', '/api/problems')).problems).toHaveLength(1);
  const [workshop] = (await facilitator.must('GET', '/api/workshops')).workshops;
  const { tables } = await facilitator.must('GET', `/api/workshops/${workshop.id}`);
  expect(tables[0].seats[0].holder.name).toBe('Guest');

  const plant = await signIn(url, 'plant@example.com');
  const { id } = negotiations.find(({ status }) => status === 'open');
  await plant.do(id, { type: 'set-bounds', bounds: { x2: [0.5, 1.2] } });
  expect((await plant.view(id)).round.proposals[0].l2).toBeCloseTo(0.543, 3);
}

// With PARLEY_TEST_POSTGRES set, the target is PostgreSQL, so this also moves embedded data there.
test('a backup taken while people negotiate restores whole, and they carry on', async () => {
  const source = await serve(await newStorage({ postgres: null }));
  const finished = await seatedNegotiation(source.url, { privateBounds: true });
  const { facilitator, parties, upper } = finished;
  await upper.do(finished.id, {
    type: 'set-bounds',
    bounds: { x1: [1.5, 3] },
    reason: 'Größe \u2028 \0 📈',
  });
  await agree(finished);
  await upper.must('POST', '/api/problems', { problem: example('paper-2') });
  const decided = await decidedUniversity(source.url);
  const running = await seatedNegotiation(source.url, { facilitator, parties });
  const live = await goLive(reconnectingSocket(upper), running.id);
  const bidder = keepBidding(live, 'x1');
  await bidder.more(5);

  const file = path.join(temporaryFolder(), 'parley.jsonl.gz');
  expect(await parley(['backup', file], source.env)).toMatchObject({ status: 0 });
  await bidder.stop();
  live.close();
  expect(await runVerb(['backup', file], source.env)).toMatchObject(refusal(/already exists/));
  expect(await parley(['restore', file, '--overwrite'], source.env)).toMatchObject(
    refusal(/in use by another Parley/),
  );

  const target = await serve(await restoredStorage(file));
  const restored = await signIn(target.url, upper.email);
  for (const route of [
    '/api/problems',
    `/api/negotiations/${finished.id}/rounds`,
    `/api/negotiations/${finished.id}/history`,
  ]) {
    expect(await restored.get(route)).toEqual(await upper.get(route));
  }
  const dean = await signIn(target.url, decided.dean.email);
  const { exportedAt, ...filed } = await expectVerified(decided.dean, decided.id, 'law');
  expect(await expectVerified(dean, decided.id, 'law')).toMatchObject(filed);
  const history = await historyOf(restored, running.id);
  expect(history.length).toBeGreaterThan(7);
  expect(history).toEqual((await historyOf(upper, running.id)).slice(0, history.length));
  expect(await restored.do(running.id, { type: 'withdraw' })).toEqual({ seq: history.length });
  expect(
    (await (await signUp(target.url)).post(`/api/invitations/${running.tokenFor('observer')}`))
      .status,
  ).toBe(200);
});

test('the first release’s backup opens; restore overwrites only when told, and never with a damaged file', async () => {
  const storage = await restoredStorage(RELEASED_BACKUP);
  expect(await runVerb(['restore', RELEASED_BACKUP], storage)).toMatchObject(
    refusal(/not empty.*--overwrite/),
  );
  expect(await runVerb(['restore', RELEASED_BACKUP, '--overwrite'], storage)).toMatchObject({
    status: 0,
  });

  const whole = readFileSync(RELEASED_BACKUP);
  const lines = gunzipSync(whole).toString().trimEnd().split('\n');
  const packed = (changed) => gzipSync(`${changed.join('\n')}\n`);
  const file = path.join(temporaryFolder(), 'damaged.gz');
  for (const [content, message] of [
    [whole.subarray(0, -200), /not a whole Parley backup/],
    [packed(lines.toSpliced(-2, 1)), /some event rows are missing/],
    [
      packed(lines.with(0, '{"format":"parley-backup","version":99}')),
      /version 99.*Upgrade Parley/,
    ],
  ]) {
    writeFileSync(file, content);
    expect(await runVerb(['restore', file, '--overwrite'], storage)).toMatchObject(
      refusal(message),
    );
  }

  await expectFirstReleasesData((await serve(storage)).url);
});

test('a backup is whole, whenever during it everything is deleted', async () => {
  const settings = readSettings(await newStorage());
  const log = createLogger('silent');
  const database = await openDatabase(settings, log, { create: true });
  onTestFinished(() => database.close());
  const { administration } = createServices({ settings, secret: 'secret', log, database });
  const original = gunzipSync(readFileSync(RELEASED_BACKUP)).toString().trimEnd().split('\n');
  async function rowsOfBackup(deleteAfter) {
    await restore(database, original, true);
    const lines = [];
    for await (const line of backupLines(database)) {
      if (lines.push(line) !== deleteAfter) continue;
      for (const { id } of await administration.negotiations())
        await administration.purge(id, true);
      expect(await database.prisma.event.count()).toBe(0);
    }
    return lines.slice(1).sort();
  }

  const whole = await rowsOfBackup();
  for (let deleteAfter = 2; deleteAfter < whole.length; deleteAfter += 4)
    expect(await rowsOfBackup(deleteAfter)).toEqual(whole);
});

test('the operator’s verbs refuse a place that has no database, and make none', async () => {
  const folder = temporaryFolder();
  const env = POSTGRES_URL ? await newStorage() : {};
  const verbs = [
    ['reset-link', 'lead@example.com'],
    ['backup'],
    ['purge', 'an-id', '--yes'],
    ...(POSTGRES_URL ? [] : [['reset-link', 'lead@example.com', '--create', 'Lead']]),
  ];
  for (const verb of verbs)
    expect(await parley(verb, env, folder)).toMatchObject(refusal(/no database in|no tables in/));
  expect(readdirSync(folder)).toEqual([]);
});

// This is the embedded database, whatever the run. postgres.test.ts migrates the other kind.
test.skipIf(POSTGRES_URL)(
  'the first release’s database is migrated, and its open negotiation can be amended',
  async () => {
    const { PARLEY_DATA: folder } = await newStorage();
    const migrations = temporaryFolder();
    cpSync(path.join(MIGRATIONS_FOLDER, '0001_initial'), path.join(migrations, '0001_initial'), {
      recursive: true,
    });
    const database = await openSyncedPglite(path.join(folder, 'database'));
    await database.exec('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
    await migrate(migrations, async (sql) => (await database.exec(sql)).at(-1)?.rows ?? []);
    for (const line of gunzipSync(readFileSync(RELEASED_BACKUP))
      .toString()
      .trimEnd()
      .split('\n')
      .slice(1, -1)) {
      const { table, row } = JSON.parse(line);
      const name = `"${table[0].toUpperCase()}${table.slice(1)}"`;
      await database.query(
        `INSERT INTO ${name} SELECT * FROM json_populate_record(NULL::${name}, $1::text::json)`,
        [JSON.stringify(row)],
      );
    }
    await database.close();

    const { url } = await serve({ PARLEY_DATA: folder });
    await expectFirstReleasesData(url);
    const facilitator = await signIn(url, 'facilitator@example.com');
    const { id } = (await facilitator.must('GET', '/api/negotiations')).negotiations.find(
      ({ status }) => status === 'open',
    );
    await facilitator.do(id, {
      type: 'amend',
      problem: { ...(await facilitator.view(id)).problem, title: 'Amended' },
    });
    expect((await expectVerified(facilitator, id)).earlierVersions).toHaveLength(1);
  },
);

test('a backup of version 3 opens, with a sealed agreement and a walk-away that still stands', async () => {
  const storage = await restoredStorage(fixture('backup-v3.jsonl.gz'));
  const office = await signIn((await serve(storage)).url, 'office@example.com');
  const filed = JSON.parse(readFileSync(fixture('record-v3.json'), 'utf8'));
  expect(await expectVerified(office, filed.negotiationId)).toMatchObject({
    fingerprint: filed.fingerprint,
    agreement: { proposal: 'sealed', fingerprint: filed.agreement.fingerprint },
  });
  const { negotiations } = await office.must('GET', '/api/negotiations');
  const { id } = negotiations.find(({ status }) => status === 'open');
  expect((await office.view(id)).walkAways).toEqual({ office: 15000 });
});

test('a backup of version 2 opens, with every version of a problem and what was archived', async () => {
  const { url } = await serve(await restoredStorage(fixture('backup-v2.jsonl.gz')));
  const office = await signIn(url, 'office@example.com');
  const [{ id }] = (await office.must('GET', '/api/negotiations?archived=true')).negotiations;
  const filed = JSON.parse(readFileSync(fixture('record-v2.json'), 'utf8'));
  // This copy hides a confidential party, whose figures are now rough.
  const { version, agreement } = await expectVerified(office, id);
  expect({ version, agreement }).toEqual({ version: 3, agreement: filed.agreement });
  // The holder's copy hides none, and has the fingerprint that the release gave it.
  expect((await expectVerified(await signIn(url, 'plant@example.com'), id)).fingerprint).toBe(
    '6979ee67514950c1d5b454d96f7173799296da51b2414755d4ebc29ad110df57',
  );
});

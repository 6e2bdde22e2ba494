import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openEmbedded } from '@/lib/store/embedded';
import { MIGRATIONS_FOLDER } from '@/server/paths';
import { runs } from '../../support/effort';
import { megabytesIn, newStorage, ROOT, temporaryFolder } from '../../support/server';

const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };

async function dataFolder() {
  const { PARLEY_DATA } = await newStorage({ postgres: null });
  onTestFinished(() => fs.rmSync(PARLEY_DATA, { recursive: true }));
  return PARLEY_DATA;
}

function migrationsWith(name, sql) {
  const folder = temporaryFolder();
  fs.cpSync(MIGRATIONS_FOLDER, folder, { recursive: true });
  fs.mkdirSync(path.join(folder, name));
  fs.writeFileSync(path.join(folder, name, 'migration.sql'), sql);
  return folder;
}

test('a commit syncs the write-ahead log before it returns, and a read syncs nothing', async () => {
  const folder = await dataFolder();
  const database = await openEmbedded(folder, MIGRATIONS_FOLDER, log);
  const logFolder = path.join(folder, 'database/pg_wal');
  const logFiles = fs
    .readdirSync(logFolder)
    .map((name) => fs.statSync(path.join(logFolder, name)).ino);
  const fsync = vi.spyOn(fs, 'fsyncSync');

  await database.prisma.user.count();
  expect(fsync).not.toHaveBeenCalled();
  await database.prisma.user.create({ data: { id: 'a', name: 'Planner' } });
  expect(
    fsync.mock.calls.filter(([descriptor]) => logFiles.includes(fs.fstatSync(descriptor).ino)),
  ).toHaveLength(1);
  fsync.mockRestore();
  await database.close();
});

/** A copy of an open database is what a crash leaves behind. */
async function crashedFolder() {
  const folder = await dataFolder();
  const database = await openEmbedded(folder, MIGRATIONS_FOLDER, log);
  await database.prisma.user.create({ data: { id: 'a', name: 'Planner' } });
  const copy = temporaryFolder();
  onTestFinished(() => fs.rmSync(copy, { recursive: true }));
  fs.cpSync(path.join(folder, 'database'), path.join(copy, 'database'), { recursive: true });
  await database.close();
  return copy;
}

/** Stands in for the disk's sync, and gives the set of inodes that it is asked for. */
function watchSyncs(check = () => {}) {
  const synced = new Set();
  const fsync = vi.spyOn(fs, 'fsyncSync').mockImplementation((descriptor) => {
    const stats = fs.fstatSync(descriptor);
    check(stats);
    synced.add(stats.ino);
  });
  onTestFinished(() => fsync.mockRestore());
  return synced;
}

test('crash recovery syncs the rows that it replays, and the record of where the log starts', async () => {
  const folder = await crashedFolder();
  const synced = watchSyncs();
  const database = await openEmbedded(folder, MIGRATIONS_FOLDER, log);
  const [{ file }] = await database.prisma.$queryRaw`SELECT pg_relation_filepath('"User"') AS file`;
  for (const name of [file, 'global/pg_control'])
    expect(synced).toContain(fs.statSync(path.join(folder, 'database', name)).ino);
  expect(await database.prisma.user.count()).toBe(1);
  await database.close();
});

test('where folders can’t be synced, as on Windows, the database recovers and checkpoints', async () => {
  const folder = await crashedFolder();
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  const refused = [];
  const synced = watchSyncs((stats) => {
    if (!stats.isDirectory()) return;
    refused.push(stats.ino);
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  });
  const database = await openEmbedded(folder, MIGRATIONS_FOLDER, log);
  await database.prisma.$executeRaw`CHECKPOINT`;
  expect(await database.prisma.user.count()).toBe(1);
  await database.close();
  expect(refused).toEqual([]);
  expect(synced.size).toBeGreaterThan(0);
});

test('a first start copes with a virus scanner, and with the files that macOS leaves about', async () => {
  const folder = temporaryFolder();
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const migrations = migrationsWith('9999_next', 'SELECT 1');
  fs.writeFileSync(path.join(migrations, '.DS_Store'), '');
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const renameSync = fs.renameSync;
  let refusals = 0;
  const rename = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (!from.endsWith('database.new') || refusals === 2) return renameSync(from, to);
    refusals++;
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  });
  onTestFinished(() => [platform, rename].forEach((spy) => spy.mockRestore()));
  const database = await openEmbedded(folder, migrations, log);
  expect(await database.prisma.user.count()).toBe(0);
  await database.close();
  expect(refusals).toBe(2);
});

test('saving a draft over and over reuses the space', async () => {
  const folder = await dataFolder();
  const { prisma, close } = await openEmbedded(folder, MIGRATIONS_FOLDER, log);
  await prisma.user.create({ data: { id: 'a', name: 'Planner' } });
  const saved = {
    id: 'p',
    ownerId: 'a',
    title: 'Plan',
    draft: '',
    version: 1,
    updatedAt: new Date(),
  };
  await prisma.savedProblem.create({ data: saved });
  let largest = 0;
  for (let save = 0; save < runs(150, 300); save++) {
    // Random, so that it doesn't compress.
    const data = { draft: randomBytes(500_000).toString('hex') };
    await prisma.savedProblem.updateMany({ where: { id: 'p' }, data });
    await nextTurn();
    if (save % 10 === 0) largest = Math.max(largest, megabytesIn(folder));
  }
  await close();
  expect(largest).toBeLessThan(200);
  expect(log.warn).not.toHaveBeenCalled();
});

test('the migrations give exactly the Prisma schema', () => {
  expect(
    execFileSync(process.execPath, [path.join(ROOT, 'scripts/migration.mjs'), '--print'], {
      encoding: 'utf8',
    }),
  ).toBe('');
});

test('a migration that fails leaves nothing behind, and an older Parley refuses an upgraded database', async () => {
  const folder = await dataFolder();
  await expect(
    openEmbedded(
      folder,
      migrationsWith('9999_next', 'CREATE TABLE later (id INT); SELECT 1 / 0'),
      log,
    ),
  ).rejects.toThrow(/division by zero/);
  await (
    await openEmbedded(folder, migrationsWith('9999_next', 'CREATE TABLE later (id INT)'), log)
  ).close();
  await expect(openEmbedded(folder, MIGRATIONS_FOLDER, log)).rejects.toThrow(
    /A newer Parley has upgraded this database/,
  );
});

import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openEmbedded } from '@/lib/store/embedded';
import { MIGRATIONS_FOLDER } from '@/server/paths';
import { newStorage, ROOT, temporaryFolder } from '../../support/server';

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
  const database = await openEmbedded(folder, MIGRATIONS_FOLDER);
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
    openEmbedded(folder, migrationsWith('9999_next', 'CREATE TABLE later (id INT); SELECT 1 / 0')),
  ).rejects.toThrow(/division by zero/);
  await (
    await openEmbedded(folder, migrationsWith('9999_next', 'CREATE TABLE later (id INT)'))
  ).close();
  await expect(openEmbedded(folder, MIGRATIONS_FOLDER)).rejects.toThrow(
    /A newer Parley has upgraded this database/,
  );
});

// Opens PGlite so that its commits reach the disk.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PGlite } from '@electric-sql/pglite';
import { SyncedFileSystem, syncPath } from './synced-file-system';

const SETTINGS = [
  // PGlite's fdatasync does nothing; its fsync reaches SyncedFileSystem.
  'wal_sync_method=fsync',
  // How much of the log a checkpoint keeps for reuse.
  'max_wal_size=64MB',
  'min_wal_size=32MB',
  'shared_buffers=16MB',
];

const RENAME = { attempts: 50, pauseMs: 200 };

/** Windows won't rename a folder while a virus scanner is reading the new files in it. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const inUse = ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code!);
      if (process.platform !== 'win32' || !inUse || attempt === RENAME.attempts) throw error;
      await sleep(RENAME.pauseMs);
    }
  }
}

/** Built aside and renamed, so that a crash during the first start leaves no half-made database. */
async function create(folder: string): Promise<void> {
  const unfinished = `${folder}.new`;
  fs.rmSync(unfinished, { recursive: true, force: true });
  await (await PGlite.create({ dataDir: unfinished })).close();
  for (const entry of ['.', ...fs.readdirSync(unfinished, { recursive: true, encoding: 'utf8' })])
    syncPath(path.join(unfinished, entry));
  await renamePatiently(unfinished, folder);
  syncPath(path.dirname(folder));
}

export async function openSyncedPglite(
  folder: string,
  onWrite: (bytes: number) => void = () => undefined,
): Promise<PGlite> {
  if (!fs.existsSync(folder)) await create(folder);
  const startParams = [
    // -F turns fsync off.
    ...PGlite.defaultStartParams.filter((flag) => flag !== '-F'),
    ...SETTINGS.flatMap((setting) => ['-c', setting]),
  ];
  return PGlite.create({ fs: new SyncedFileSystem(folder, onWrite), startParams });
}

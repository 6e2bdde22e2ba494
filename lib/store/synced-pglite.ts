// Opens PGlite so that its commits reach the disk.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PGlite } from '@electric-sql/pglite';
import { guardAgainstCrashes } from './crash-guard';
import { type DiskListener, SyncedFileSystem, syncPath } from './synced-file-system';

const SETTINGS = [
  // PGlite's fdatasync does nothing; its fsync reaches SyncedFileSystem.
  'wal_sync_method=fsync',
  // How much of the log a checkpoint keeps for reuse.
  'max_wal_size=64MB',
  'min_wal_size=32MB',
  'shared_buffers=16MB',
  // Its timer would outlive a start that fails.
  'log_startup_progress_interval=0',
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

interface Listener extends DiskListener {
  onCrash?(): void;
}

async function start(folder: string, listener: Listener, startParams: string[]): Promise<PGlite> {
  const files = new SyncedFileSystem(folder, listener);
  try {
    const pglite = await PGlite.create({ fs: files, startParams });
    guardAgainstCrashes(pglite, () => {
      files.abandon();
      // Closing would run PostgreSQL's shutdown, on whatever the crash left in memory.
      pglite.close = async () => undefined;
      listener.onCrash?.();
    });
    return pglite;
  } catch (error) {
    files.abandon();
    throw error;
  }
}

/** Built aside and renamed, so that a failure during the first start leaves no half-made database. */
async function create(folder: string, { onFault }: Listener): Promise<void> {
  const unfinished = `${folder}.new`;
  const discard = (): void => fs.rmSync(unfinished, { recursive: true, force: true });
  discard();
  try {
    await (await start(unfinished, { onFault }, PGlite.defaultStartParams)).close();
    const entries = fs.readdirSync(unfinished, { recursive: true, encoding: 'utf8' });
    for (const entry of ['.', ...entries]) syncPath(path.join(unfinished, entry));
    await renamePatiently(unfinished, folder);
  } finally {
    discard();
  }
  syncPath(path.dirname(folder));
}

export async function openSyncedPglite(folder: string, listener: Listener = {}): Promise<PGlite> {
  if (!fs.existsSync(folder)) await create(folder, listener);
  return start(folder, listener, [
    // -F turns fsync off.
    ...PGlite.defaultStartParams.filter((flag) => flag !== '-F'),
    ...SETTINGS.flatMap((setting) => ['-c', setting]),
  ]);
}

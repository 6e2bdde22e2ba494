// Opens PGlite so that its commits reach the disk.
import fs from 'node:fs';
import path from 'node:path';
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

/** Built aside and renamed, so that a crash during the first start leaves no half-made database. */
async function create(folder: string): Promise<void> {
  const unfinished = `${folder}.new`;
  fs.rmSync(unfinished, { recursive: true, force: true });
  await (await PGlite.create({ dataDir: unfinished })).close();
  for (const entry of ['.', ...fs.readdirSync(unfinished, { recursive: true, encoding: 'utf8' })])
    syncPath(path.join(unfinished, entry));
  fs.renameSync(unfinished, folder);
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

// PGlite with commits that reach the disk. As shipped it never syncs.
import fs from 'node:fs';
import path from 'node:path';
import { PGlite } from '@electric-sql/pglite';

const SETTINGS = [
  // PGlite's fdatasync does nothing; its fsync calls the hook below.
  'wal_sync_method=fsync',
  // Checkpoints run inside a command here, so keep them small.
  'max_wal_size=64MB',
  'min_wal_size=32MB',
  'shared_buffers=16MB',
];
const WASI_EIO = 29;

interface StreamOperations {
  fsync?: (stream: { nfd?: number }) => number;
}

function start(folder: string): Promise<PGlite> {
  const startParams = [
    ...PGlite.defaultStartParams.filter((flag) => flag !== '-F'),
    ...SETTINGS.flatMap((setting) => ['-c', setting]),
  ];
  return PGlite.create({ dataDir: folder, startParams });
}

export function syncPath(target: string): void {
  // Windows can't open a folder, and needs write access to sync a file.
  const isFolder = fs.statSync(target).isDirectory();
  if (isFolder && process.platform === 'win32') return;
  const descriptor = fs.openSync(target, isFolder ? 'r' : 'r+');
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
}

/** Built aside and renamed, so that a crash during the first start leaves no half-made database. */
async function create(folder: string): Promise<void> {
  const draft = `${folder}.new`;
  fs.rmSync(draft, { recursive: true, force: true });
  await (await start(draft)).close();
  for (const entry of fs.readdirSync(draft, { recursive: true, encoding: 'utf8' }))
    syncPath(path.join(draft, entry));
  fs.renameSync(draft, folder);
  syncPath(path.dirname(folder));
}

export async function openSyncedPglite(folder: string): Promise<PGlite> {
  if (!fs.existsSync(folder)) await create(folder);
  const pglite = await start(folder);
  const { rows } = await pglite.query<{ data_directory: string }>('SHOW data_directory');
  const { node } = pglite.Module.FS.lookupPath(`${rows[0].data_directory}/PG_VERSION`, {});
  (node as unknown as { stream_ops: StreamOperations }).stream_ops.fsync = ({ nfd }) => {
    try {
      if (nfd !== undefined) fs.fsyncSync(nfd);
      return 0;
    } catch {
      return WASI_EIO;
    }
  };
  return pglite;
}

// The embedded database's folder: whether it can be written to, and if not, why.
import fs from 'node:fs';
import path from 'node:path';

const MEGABYTE = 2 ** 20;
/** With less than this, any write may be the one that fails. */
const LEAST_FREE_BYTES = MEGABYTE;
/** PostgreSQL's log grows by a file of 16 MB at a time. */
const WORKING_ROOM_BYTES = 17 * MEGABYTE;

const CAUSES: Record<string, string> = {
  ENOSPC: 'its disk is full',
  EDQUOT: 'its disk quota is used up',
  EFBIG: 'the system allows it no larger files',
  EROFS: 'its disk is read-only',
  EACCES: 'it has no permission to write there',
  EPERM: 'it has no permission to write there',
  EIO: 'its disk has failed',
};

export const databaseIn = (dataFolder: string): string => path.join(dataFolder, 'database');

/** Undefined for an error that says nothing about the disk, such as a missing file. */
export function diskFaultIn(error: unknown): string | undefined {
  return CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
}

function nearestExisting(folder: string): string {
  return fs.existsSync(folder) ? folder : nearestExisting(path.dirname(folder));
}

/** Asks the system, and writes nothing. The folder needn't exist yet. */
export function visibleDiskFault(folder: string, bytes = LEAST_FREE_BYTES): string | undefined {
  const existing = nearestExisting(folder);
  try {
    fs.accessSync(existing, fs.constants.W_OK);
    const { bavail, bsize, blocks } = fs.statfsSync(existing);
    // A file system with no fixed size reports no blocks at all.
    return blocks > 0 && bavail * bsize < bytes ? CAUSES.ENOSPC : undefined;
  } catch (error) {
    return diskFaultIn(error);
  }
}

/** Writes as much as the database needs to carry on, since a quota or a failing disk shows in no other way. */
export async function testedDiskFault(folder: string): Promise<string | undefined> {
  const visible = visibleDiskFault(folder, WORKING_ROOM_BYTES);
  if (visible) return visible;
  const file = path.join(folder, 'disk-test');
  try {
    await fs.promises.writeFile(file, Buffer.alloc(WORKING_ROOM_BYTES), { flush: true });
    return undefined;
  } catch (error) {
    return diskFaultIn(error) ?? 'its folder can’t be written to';
  } finally {
    await fs.promises.rm(file, { force: true }).catch(() => undefined);
  }
}

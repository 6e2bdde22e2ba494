import { randomBytes } from 'node:crypto';
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ParleyError } from './errors';

type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder doesn’t exist',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the system allows no file so large',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
};

async function writeThenRename(path: string, content: Content, mode?: number): Promise<void> {
  const old = await stat(path).catch(() => undefined);
  // A pipe or a device, such as /dev/stdout, has no content to lose and must not be replaced.
  if (old && !old.isFile()) return writeFile(path, content);
  // Renaming would replace a link in place of its file, and would pass over a file's being read-only.
  const target = old ? await realpath(path) : path;
  if (old) await access(target, constants.W_OK);

  const partial = join(dirname(target), `.parley-${randomBytes(6).toString('hex')}.partial`);
  try {
    await writeFile(partial, content, { flag: 'wx', mode: mode ?? old?.mode, flush: true });
    if (old && mode === undefined) await chmod(partial, old.mode);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

/**
 * Writes a file whole, or leaves what was there. The content may be a stream, whose own errors are passed on.
 * A file that is replaced keeps its permissions, unless `mode` gives others.
 */
export async function writeWhole(path: string, content: Content, mode?: number): Promise<void> {
  try {
    await writeThenRename(path, content, mode);
  } catch (error) {
    const { syscall = '', code = '' } = error as NodeJS.ErrnoException;
    if (!/^(?:open|write|fsync|close|rename|access|chmod|lstat)$/.test(syscall)) throw error;
    throw new ParleyError('invalid', `${path} can’t be written (${CAUSES[code] ?? code}).`);
  }
}

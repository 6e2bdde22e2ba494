import { closeSync, mkdirSync, openSync } from 'node:fs';
import path from 'node:path';
import { tryLock } from 'fs-native-extensions';
import { ParleyError } from '../common/errors';
import { diskFaultIn, visibleDiskFault } from './disk';

export function unusableFolder(folder: string, cause: string): ParleyError {
  return new ParleyError('unavailable', `Parley can’t use its data folder ${folder}: ${cause}.`);
}

/** The operating system holds this lock, so it ends with the process however that ends. Returns the release. */
export function lockFolder(folder: string): () => void {
  let descriptor: number;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    descriptor = openSync(path.join(folder, 'lock'), 'a+');
  } catch (error) {
    // Where Node can't make a folder's parent, it reports only that the parent is missing.
    const cause = diskFaultIn(error) ?? visibleDiskFault(folder);
    const { code } = error as NodeJS.ErrnoException;
    throw unusableFolder(folder, cause ?? `it is not a folder that can be written to (${code})`);
  }
  if (tryLock(descriptor)) return () => closeSync(descriptor);
  closeSync(descriptor);
  throw new ParleyError(
    'taken',
    `The data folder ${folder} is already in use by another Parley process. Stop that one, or set PARLEY_DATA to another folder.`,
  );
}

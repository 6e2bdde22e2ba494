import { closeSync, mkdirSync, openSync } from 'node:fs';
import path from 'node:path';
import { tryLock } from 'fs-native-extensions';
import { ParleyError } from '../common/errors';

/** The operating system holds this lock, so it ends with the process however that ends. Returns the release. */
export function lockFolder(folder: string): () => void {
  let descriptor: number;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    descriptor = openSync(path.join(folder, 'lock'), 'a+');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new ParleyError(
      'invalid',
      `PARLEY_DATA is ${folder}, which Parley can't write to (${code}).`,
    );
  }
  if (tryLock(descriptor)) return () => closeSync(descriptor);
  closeSync(descriptor);
  throw new ParleyError(
    'taken',
    `The data folder ${folder} is already in use by another Parley process. Stop that one, or set PARLEY_DATA to another folder.`,
  );
}

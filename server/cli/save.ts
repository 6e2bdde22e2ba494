import { writeFile } from 'node:fs/promises';
import { ParleyError } from '@/lib/common/errors';

export async function save(path: string, bytes: Uint8Array, force = false): Promise<void> {
  await writeFile(path, bytes, { flag: force ? 'w' : 'wx' }).catch(
    ({ code }: NodeJS.ErrnoException) => {
      if (code === 'EEXIST')
        throw new ParleyError('taken', `${path} exists. Add --force to replace it.`);
      throw new ParleyError(
        'invalid',
        `${path} can’t be written (${code === 'ENOENT' ? 'its folder doesn’t exist' : code}).`,
      );
    },
  );
}

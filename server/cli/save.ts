import { existsSync } from 'node:fs';
import { ParleyError } from '@/lib/common/errors';
import { writeWhole } from '@/lib/common/write-whole';

export async function save(path: string, bytes: Uint8Array, force = false): Promise<void> {
  if (!force && existsSync(path))
    throw new ParleyError('taken', `${path} exists. Add --force to replace it.`);
  await writeWhole(path, bytes);
}

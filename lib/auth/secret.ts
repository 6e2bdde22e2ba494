import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { writeWhole } from '../common/write-whole';
import type { Database } from '../store/database';

/** The cookie secret, made on first use: in the data folder, or in PostgreSQL so that every node has the same. */
export async function generatedSecret(
  { prisma, pool }: Database,
  dataFolder: string,
): Promise<string> {
  const fresh = randomBytes(32).toString('base64url');
  if (pool) {
    await prisma.secret.createMany({
      data: { name: 'cookies', value: fresh },
      skipDuplicates: true,
    });
    return (await prisma.secret.findUniqueOrThrow({ where: { name: 'cookies' } })).value;
  }
  const file = path.join(dataFolder, 'secret');
  if (!existsSync(file)) await writeWhole(file, fresh, 0o600);
  return readFileSync(file, 'utf8').trim();
}

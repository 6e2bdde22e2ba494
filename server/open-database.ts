import type { Log } from '@/lib/common/log';
import type { Database, OpenOptions } from '@/lib/store/database';
import { MIGRATIONS_FOLDER } from './paths';
import type { Settings } from './settings';

export async function openDatabase(
  { databaseUrl, dataFolder }: Settings,
  log: Log,
  options: OpenOptions,
): Promise<Database> {
  const open = databaseUrl
    ? (await import('@/lib/store/postgres')).openPostgres
    : (await import('@/lib/store/embedded')).openEmbedded;
  return open(databaseUrl ?? dataFolder, MIGRATIONS_FOLDER, log, options);
}

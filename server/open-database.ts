import type { Log } from '@/lib/common/log';
import type { Database, OpenOptions } from '@/lib/store/database';
import { MIGRATIONS_FOLDER } from './paths';
import type { Settings } from './settings';

export async function openDatabase(
  { databaseUrl, dataFolder }: Settings,
  log: Log,
  options: OpenOptions,
): Promise<Database> {
  if (databaseUrl)
    return (await import('@/lib/store/postgres')).openPostgres(
      databaseUrl,
      MIGRATIONS_FOLDER,
      log,
      options,
    );
  return (await import('@/lib/store/embedded')).openEmbedded(
    dataFolder,
    MIGRATIONS_FOLDER,
    log,
    options,
  );
}

// The server's services in this process, on a real database that a fixture's backup fills.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll } from 'vitest';
import { restore } from '@/lib/store/restore';
import { createLogger } from '@/server/logger';
import { openDatabase } from '@/server/open-database';
import { createServices } from '@/server/services';
import { readSettings } from '@/server/settings';
import { OpenStudy } from '@/server/workers/task-context';
import { tasks } from '@/server/workers/tasks';
import { ROOT, temporaryFolder } from './server';

/** Writes exports in this thread, and solves nothing. */
const solver = {
  request: (task, input, { study }) =>
    tasks[task](input, { study: new OpenStudy(study.problem, study.analysis) }),
};

/** Gives a function that restores a backup, and starts the services with nothing in memory. */
export function useRestoredServices(storage = { PARLEY_DATA: temporaryFolder() }) {
  const settings = readSettings({ ...storage, PARLEY_RATE_LIMITS: 'off' });
  const log = createLogger('silent');
  let database;
  beforeAll(async () => {
    database = await openDatabase(settings, log, { create: true });
  });
  afterAll(async () => {
    await database.close();
    rmSync(storage.PARLEY_DATA, { recursive: true });
  });
  return async (name) => {
    const backup = gunzipSync(readFileSync(path.join(ROOT, 'test/fixtures', name)));
    await restore(database, backup.toString().trimEnd().split('\n'), true);
    return createServices({ settings, secret: 'secret', log, database, solver });
  };
}

// Runs an operator's task: on the database itself, or through the server that has it open.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { generatedSecret } from '@/lib/auth/secret';
import { isParleyError, ParleyError } from '@/lib/common/errors';
import type { Administration } from '@/lib/lifecycle/administration';
import type { Database } from '@/lib/store/database';
import { createLogger } from '../logger';
import { openDatabase } from '../open-database';
import { createServices } from '../services';
import type { Settings } from '../settings';
import { dropSocketsEverywhere } from '../sockets/cluster';
import { WorkerSolver } from '../workers/solver';
import { askRunningServer } from './channel';
import { OPERATOR_TASKS, type OperatorTask } from './tasks';

export const log = createLogger('error');

/** So that a wrong folder doesn't pass for an empty database. */
export function requireDatabase({ databaseUrl, dataFolder }: Settings): void {
  if (databaseUrl || existsSync(path.join(dataFolder, 'database'))) return;
  throw new ParleyError(
    'not-found',
    `There is no database in ${dataFolder}. Set PARLEY_DATA or DATABASE_URL as the server has them.`,
  );
}

async function* runHere(
  settings: Settings,
  database: Database,
  task: OperatorTask,
  input: unknown,
): AsyncGenerator<string> {
  let solver: WorkerSolver | undefined;
  const endedSignIns: string[] = [];
  async function administration(): Promise<Administration> {
    solver = new WorkerSolver(log);
    const secret = settings.secret ?? (await generatedSecret(database, settings.dataFolder));
    const services = createServices({ settings, secret, log, database, solver });
    services.signIns.on('ended', (ids) => endedSignIns.push(...ids));
    return services.administration;
  }
  try {
    yield* OPERATOR_TASKS[task]({ database, administration }, input);
    if (database.pool && endedSignIns.length > 0)
      await dropSocketsEverywhere(database.pool, endedSignIns);
  } finally {
    await solver?.close();
    await database.close();
  }
}

export async function* run(
  settings: Settings,
  task: OperatorTask,
  input?: unknown,
): AsyncGenerator<string> {
  const database = await openDatabase(settings, log).catch((error: unknown) => {
    if (isParleyError(error) && error.code === 'taken') return null;
    throw error;
  });
  yield* database
    ? runHere(settings, database, task, input)
    : askRunningServer(settings.dataFolder, task, input);
}

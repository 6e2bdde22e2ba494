// Runs an operator's task: on the database itself, or through the server that has it open.
import { generatedSecret } from '@/lib/auth/secret';
import { isParleyError } from '@/lib/common/errors';
import type { Administration } from '@/lib/lifecycle/administration';
import type { Database, OpenOptions } from '@/lib/store/database';
import { createLogger } from '../logger';
import { openDatabase } from '../open-database';
import { createServices } from '../services';
import type { Settings } from '../settings';
import { dropSocketsEverywhere } from '../sockets/cluster';
import { WorkerSolver } from '../workers/solver';
import { askRunningServer } from './channel';
import { OPERATOR_TASKS, type OperatorTask } from './tasks';

export const log = createLogger('error');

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
  options: OpenOptions = { create: false },
): AsyncGenerator<string> {
  const database = await openDatabase(settings, log, options).catch((error: unknown) => {
    if (isParleyError(error) && error.code === 'taken') return null;
    throw error;
  });
  yield* database
    ? runHere(settings, database, task, input)
    : askRunningServer(settings.dataFolder, task, input);
}

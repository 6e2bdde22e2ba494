import { wrap } from 'comlink';
import { ParleyError } from '@/lib/common/errors';
import type { Checker } from './checker.worker';

type RemoteChecker = {
  [Name in keyof Checker]: (
    ...args: Parameters<Checker[Name]>
  ) => Promise<ReturnType<Checker[Name]>>;
};

const FAILED = 'The problem couldn’t be checked. Check your connection and try again.';

let running: RemoteChecker | undefined;
/** Calls to a worker that failed to load would otherwise wait for ever. */
const rejectWaiting = new Set<(error: Error) => void>();

function start(): RemoteChecker {
  const worker = new Worker(new URL('./checker.worker.ts', import.meta.url));
  worker.addEventListener('error', () => {
    worker.terminate();
    running = undefined;
    for (const reject of rejectWaiting) reject(new ParleyError('unavailable', FAILED));
    rejectWaiting.clear();
  });
  return wrap(worker) as RemoteChecker;
}

/** Asks the tab's one worker, which starts when it is first needed. */
export function withChecker<T>(ask: (checker: RemoteChecker) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    running ??= start();
    rejectWaiting.add(reject);
    ask(running)
      .then(resolve, reject)
      .finally(() => rejectWaiting.delete(reject));
  });
}

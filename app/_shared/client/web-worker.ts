import { wrap } from 'comlink';
import { ParleyError } from '@/lib/common/errors';

type Calls = Record<string, (...args: never[]) => unknown>;

type Remote<Api extends Calls> = {
  [Name in keyof Api]: (...args: Parameters<Api[Name]>) => Promise<Awaited<ReturnType<Api[Name]>>>;
};

export type AskWorker<Api extends Calls> = <T>(
  ask: (worker: Remote<Api>) => Promise<T>,
) => Promise<T>;

/** One worker for the tab, which starts when it is first needed. `failure` is said if it can't be loaded. */
export function workerClient<Api extends Calls>(
  create: () => Worker,
  failure: string,
): AskWorker<Api> {
  let running: Remote<Api> | undefined;
  /** Calls to a worker that failed to load would otherwise wait for ever. */
  const rejectWaiting = new Set<(error: Error) => void>();

  function start(): Remote<Api> {
    const worker = create();
    worker.addEventListener('error', () => {
      worker.terminate();
      running = undefined;
      for (const reject of rejectWaiting) reject(new ParleyError('unavailable', failure));
      rejectWaiting.clear();
    });
    return wrap(worker) as Remote<Api>;
  }

  return (ask) =>
    new Promise((resolve, reject) => {
      running ??= start();
      rejectWaiting.add(reject);
      ask(running)
        .then(resolve, reject)
        .finally(() => rejectWaiting.delete(reject));
    });
}

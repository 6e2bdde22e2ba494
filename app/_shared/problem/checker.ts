import { workerClient } from '@/app/_shared/client/web-worker';
import type { Checker } from './checker.worker';

export const withChecker = workerClient<Checker>(
  () => new Worker(new URL('./checker.worker.ts', import.meta.url)),
  'The problem couldn’t be checked. Check your connection and try again.',
);

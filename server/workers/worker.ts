// The entry point of a worker thread.
import { LRUCache } from 'lru-cache';
import { errorBody, isParleyError } from '@/lib/common/errors';
import type { Job, Reply } from './protocol';
import { OpenStudy, type TaskContext } from './task-context';
import { tasks } from './tasks';
import { expanded } from '../../lib/problem/expanded';

const studies = new LRUCache<string, OpenStudy>({
  maxSize: 20_000,
  sizeCalculation: ({ stored: { problem } }) =>
    50 + expanded(problem).variables.length + expanded(problem).constraints.length,
  dispose: ({ rounds }) => rounds?.dispose(),
});

export default async function work({ task, input, study, progress }: Job): Promise<Reply> {
  try {
    if (study && 'problem' in study && !studies.has(study.id)) {
      studies.set(study.id, new OpenStudy(study.problem, study.analysis));
    }
    const open = study && studies.get(study.id);
    if (study && !open) return { needsStudy: true };
    const context = {
      study: open,
      onProgress: (update) => progress?.postMessage(update),
    } as TaskContext;
    const run = tasks[task as keyof typeof tasks] as (
      input: unknown,
      context: TaskContext,
    ) => unknown;
    const started = performance.now();
    return { value: await run(input, context), elapsedMs: performance.now() - started };
  } catch (error) {
    if (isParleyError(error)) return { refusal: errorBody(error) };
    // A fault may have left a WebAssembly solver corrupt. Crashing fails this job and gets the worker replaced.
    return new Promise(() =>
      process.nextTick(() => {
        throw error;
      }),
    );
  }
}

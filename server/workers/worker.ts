// The entry point of a worker thread.
import { LRUCache } from 'lru-cache';
import { errorBody, isParleyError } from '@/lib/common/errors';
import type { Job, Reply } from './protocol';
import { OpenStudy, type TaskContext } from './task-context';
import { tasks } from './tasks';
import { expanded } from '../../lib/problem/expanded';

/** In decisions and rules. */
const ROOM = 20_000;
/** The ideals and slopes of this many goals take about as much memory as the decisions do. */
const GOALS_PER_DECISION = 20;

/** The largest study takes all the room, but must still be kept, or its jobs could not run. */
function sizeOf({ stored: { problem }, analysis }: OpenStudy): number {
  const { variables, constraints } = expanded(problem);
  const perDecision = 1 + analysis.payoff.length / GOALS_PER_DECISION;
  return Math.min(ROOM, Math.round(50 + perDecision * variables.length + constraints.length));
}

const studies = new LRUCache<string, OpenStudy>({
  maxSize: ROOM,
  sizeCalculation: sizeOf,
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

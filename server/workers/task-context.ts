// What a worker thread hands to each task.
import type { Analysis, Progress, RoundSolver } from '@/lib/fgp/types';
import type { Problem } from '@/lib/problem/types';

export interface OpenStudy {
  problem: Problem;
  analysis: Analysis;
  rounds?: RoundSolver;
}

export interface TaskContext {
  /** Present for the tasks that are run on a study. */
  study: OpenStudy;
  onProgress(progress: Progress): void;
}

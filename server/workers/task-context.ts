// What a worker thread hands to each task.
import type { Analysis, Progress, RoundSolver } from '@/lib/fgp/types';
import { ownersIn, type Study } from '@/lib/negotiation/model';
import { checkProblem } from '@/lib/problem/check';
import type { Problem, ProblemFile } from '@/lib/problem/types';

export class OpenStudy {
  readonly stored: Pick<Study, 'problem' | 'analysis' | 'owners'>;
  rounds?: RoundSolver;
  private checked?: Problem;

  constructor(
    file: ProblemFile,
    readonly analysis: Analysis,
  ) {
    this.stored = { problem: file, analysis, owners: ownersIn(file) };
  }

  /** Its algebra is read when first needed, which for an export is never. */
  get problem(): Problem {
    this.checked ??= checkProblem(this.stored.problem);
    return this.checked;
  }
}

export interface TaskContext {
  /** Present for the tasks that are run on a study. */
  study: OpenStudy;
  onProgress(progress: Progress): void;
}

// What a worker thread hands to each task.
import { OwnPlans } from '@/lib/fgp/proposals/own-plans';
import { roundsOf } from '@/lib/fgp/round/round';
import { type ScaledProblem, scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import type { Analysis, Progress, RoundSolver } from '@/lib/fgp/types';
import { ownersIn, type Study } from '@/lib/negotiation/model';
import { loadSolvers } from '@/lib/optimize';
import { checkStoredProblem } from '@/lib/problem/check';
import type { Problem, ProblemFile } from '@/lib/problem/types';

export class OpenStudy {
  readonly stored: Pick<Study, 'problem' | 'analysis' | 'owners'>;
  rounds?: RoundSolver;
  private checked?: Problem;
  private scaled?: ScaledProblem;

  constructor(
    file: ProblemFile,
    readonly analysis: Analysis,
  ) {
    this.stored = { problem: file, analysis, owners: ownersIn(file) };
  }

  /** Its algebra is read when first needed, which for an export is never. */
  get problem(): Problem {
    this.checked ??= checkStoredProblem(this.stored.problem);
    return this.checked;
  }

  get scaledProblem(): ScaledProblem {
    this.scaled ??= scaledProblemOf(this.problem, this.analysis);
    return this.scaled;
  }

  async roundSolver(): Promise<RoundSolver> {
    await loadSolvers();
    this.rounds ??= roundsOf(this.scaledProblem);
    return this.rounds;
  }

  async ownPlans(): Promise<OwnPlans> {
    const rounds = await this.roundSolver();
    return new OwnPlans(this.scaledProblem, rounds);
  }
}

export interface TaskContext {
  /** Present for the tasks that are run on a study. */
  study: OpenStudy;
  onProgress(progress: Progress): void;
}

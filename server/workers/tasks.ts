// Everything that a worker thread can be asked to do.
import { frontier } from '@/lib/fgp/advice/frontier';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { sensitivity } from '@/lib/fgp/advice/sensitivity';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import type { Frontier, HoldingBack, Sensitivity } from '@/lib/fgp/advice/types';
import { analyse } from '@/lib/fgp/analyse';
import { whyUnsolvable } from '@/lib/fgp/draft-feasibility';
import { openRounds, solveRound } from '@/lib/fgp/round';
import type { ModelId, RoundResult, Stackelberg } from '@/lib/fgp/types';
import type { Analysed } from '@/lib/negotiation/solver';
import { checkProblem } from '@/lib/problem/check';
import type { ExportFormat } from '@/lib/problem/export';
import type { Bounds, ImportedProblem } from '@/lib/problem/types';
import type { SentOutline, WrittenPage } from '@/lib/records/parts';
import type { PageTask } from '@/lib/records/records';
import type { TaskContext } from './task-context';
import { workshopTasks } from './workshop-tasks';

export const tasks = {
  ...workshopTasks,

  async analyse(
    { problem: input, timeLimitMs }: { problem: unknown; timeLimitMs: number },
    { onProgress }: TaskContext,
  ): Promise<Analysed> {
    onProgress({ message: 'Reading the problem', fraction: 0 });
    const problem = checkProblem(input);
    const analysis = await analyse(problem, { onProgress, timeLimitMs });
    onProgress({ message: 'Solving the opening round', fraction: 1 });
    return {
      problem: problem.file,
      analysis,
      openingRound: await solveRound(problem, analysis, {}),
    };
  },

  async round(bounds: Bounds, { study }: TaskContext): Promise<RoundResult> {
    study.rounds ??= await openRounds(study.problem, study.analysis);
    return study.rounds.solve(bounds);
  },

  stackelberg: (timeLimitMs: number, { study }: TaskContext): Promise<Stackelberg> =>
    stackelberg(study.problem, { timeLimitMs }),

  frontier: (bounds: Bounds, { study }: TaskContext): Promise<Frontier> =>
    frontier(study.problem, study.analysis, bounds),

  sensitivity: (
    { bounds, partyId }: { bounds: Bounds; partyId: string },
    { study }: TaskContext,
  ): Promise<Sensitivity> => sensitivity(study.problem, study.analysis, bounds, partyId),

  holdingBack: (
    { bounds, partyId }: { bounds: Bounds; partyId: string },
    { study }: TaskContext,
  ): Promise<HoldingBack> => holdingBack(study.problem, study.analysis, bounds, partyId),

  lpFile: (
    { bounds, model }: { bounds: Bounds; model: ModelId },
    { study }: TaskContext,
  ): Promise<string> => lpFile(study.problem, study.analysis, bounds, model),

  // The file formats load on demand, because most workers only ever solve.
  async importProblem({
    bytes,
    name,
    sheet,
  }: {
    bytes: Uint8Array;
    name: string;
    sheet?: string;
  }): Promise<ImportedProblem> {
    const imported = await (
      await import('@/lib/problem/import')
    ).importProblem(bytes, name, { sheet });
    const reason = await whyUnsolvable(imported);
    return reason ? { ...imported, notes: [reason, ...imported.notes] } : imported;
  },

  async exportProblem(input: {
    problem: unknown;
    format: ExportFormat;
  }): Promise<{ title: string; bytes: Uint8Array }> {
    const problem = checkProblem(input.problem);
    const { exportProblem } = await import('@/lib/problem/export');
    return { title: problem.file.title, bytes: await exportProblem(problem, input.format) };
  },

  async writeRecordPage(
    { outline: text, ...request }: PageTask,
    { study }: TaskContext,
  ): Promise<WrittenPage> {
    const { writePage } = await import('@/lib/records/parts');
    const outline: SentOutline = JSON.parse(text);
    return writePage(
      { study: study.stored, privateBounds: outline.head.privateBounds },
      outline,
      request,
    );
  },
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

// Everything that a worker thread can be asked to do.
import { existsSync, readlinkSync } from 'node:fs';
import path from 'node:path';
import {
  isConvexProblem,
  type SuggestedOutcomes,
  suggestedOutcomes,
} from '@/lib/fgp/advice/ask-cost';
import { counterOffer, type CounterOfferRequest } from '@/lib/fgp/advice/counter-offer';
import { frontier, type FrontierRequest } from '@/lib/fgp/advice/frontier';
import { holdingBack } from '@/lib/fgp/advice/holding-back';
import { liveablePlan, type LiveableRequest } from '@/lib/fgp/advice/liveable-plan';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { ownBest } from '@/lib/fgp/advice/own-best';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import type { Frontier, HoldingBack } from '@/lib/fgp/advice/types';
import type { Why } from '@/lib/fgp/advice/why/types';
import { why } from '@/lib/fgp/advice/why/why';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { whyUnsolvable } from '@/lib/fgp/analysis/draft-feasibility';
import type { PlanCheck, PlanRequest, ScoredPlan } from '@/lib/fgp/proposals/own-plans';
import { solveRound } from '@/lib/fgp/round/round';
import {
  sealedPlan,
  type SealedPositions,
  type SealedSearch,
} from '@/lib/fgp/proposals/sealed-plan';
import type { ByGoal, ModelId, Positions, RoundResult, Stackelberg } from '@/lib/fgp/types';
import { todaysPlan } from '@/lib/fgp/proposals/walk-aways';
import {
  type AmendedStudy,
  type AmendmentRequest,
  type Revision,
  revised,
} from '@/lib/negotiation/amendment/revise';
import { readAskedFigure } from '@/lib/negotiation/privacy/asked-figure';
import { readSentDemands, type SentDemands } from '@/lib/negotiation/privacy/demands';
import { withoutObjectives } from '@/lib/negotiation/privacy/problem';
import type { Analysed, WhyRequest } from '@/lib/negotiation/solver';
import { loadSolvers } from '@/lib/optimize';
import { checkInput, checkProblem, checkStoredProblem } from '@/lib/problem/check';
import type { ExportFormat } from '@/lib/formats/export';
import { exposureIn } from '@/lib/problem/exposure';
import type { Demand, ImportedProblem, Point } from '@/lib/problem/types';
import type { SentOutline, WrittenPage } from '@/lib/records/parts';
import type { PageTask } from '@/lib/records/records';
import type { TaskContext } from './task-context';
import { workshopTasks } from './workshop-tasks';

const THIS_THREAD = '/proc/thread-self';

export const tasks = {
  ...workshopTasks,

  /** Comes first, so that loading isn't taken for a slow job. Gives Linux's id for the thread. */
  async start(): Promise<number | null> {
    await loadSolvers();
    return existsSync(THIS_THREAD) ? Number(path.basename(readlinkSync(THIS_THREAD))) : null;
  },

  async analyse(
    { problem: input, timeLimitMs }: { problem: unknown; timeLimitMs: number },
    { onProgress }: TaskContext,
  ): Promise<Analysed> {
    onProgress({ message: 'Reading the problem', fraction: 0 });
    const inspection = checkInput(input);
    const problem = inspection.problem!;
    const exposure = exposureIn(inspection);
    const analysis = await analyse(problem, { onProgress, timeLimitMs });
    onProgress({ message: 'Solving the opening round', fraction: 1 });
    return {
      problem: problem.file,
      analysis,
      openingRound: await solveRound(problem, analysis, {}),
      ...(exposure && { exposure: { message: exposure.message, field: exposure.field } }),
    };
  },

  revise: (
    { request, timeLimitMs }: { request: AmendmentRequest; timeLimitMs: number },
    { study }: TaskContext,
  ): Promise<Revision> =>
    revised(study.stored.problem, request, (problem) => analyse(problem, { timeLimitMs })),

  async analyseWithout(
    { parties, timeLimitMs }: { parties: string[]; timeLimitMs: number },
    { study }: TaskContext,
  ): Promise<AmendedStudy> {
    const problem = checkStoredProblem(withoutObjectives(study.stored.problem, parties));
    return { problem: problem.file, analysis: await analyse(problem, { timeLimitMs }) };
  },

  readDemands: async (sent: SentDemands, { study }: TaskContext): Promise<Demand[]> =>
    readSentDemands(study.stored.problem, sent),

  round: async ({ bounds, ...asks }: Positions, { study }: TaskContext): Promise<RoundResult> =>
    (await study.roundSolver()).solve(bounds, asks),

  completePlan: async (request: PlanRequest, { study }: TaskContext): Promise<ScoredPlan> =>
    (await study.ownPlans()).complete(request),

  checkPlan: async (request: PlanRequest, { study }: TaskContext): Promise<PlanCheck> =>
    (await study.ownPlans()).check(request),

  sealedPlan: async (positions: SealedPositions, { study }: TaskContext): Promise<SealedSearch> =>
    sealedPlan(study.scaledProblem, positions),

  async liveablePlan(request: LiveableRequest, { study }: TaskContext): Promise<ScoredPlan | null> {
    const rounds = await study.roundSolver();
    return liveablePlan(study.scaledProblem, rounds, request);
  },

  async counterOffer(request: CounterOfferRequest, { study }: TaskContext): Promise<Point | null> {
    const rounds = await study.roundSolver();
    return counterOffer(study.scaledProblem, rounds, request);
  },

  ownBest: async (from: ByGoal, { study }: TaskContext): Promise<ByGoal> =>
    ownBest(study.scaledProblem, from),

  stackelberg: async (timeLimitMs: number, { study }: TaskContext): Promise<Stackelberg> =>
    todaysPlan(study.problem) ?? stackelberg(study.problem, { timeLimitMs }),

  frontier: (
    { bounds, demands, pair }: FrontierRequest,
    { study }: TaskContext,
  ): Promise<Frontier> => frontier(study.problem, study.analysis, bounds, { demands, pair }),

  holdingBack: (
    { bounds, partyId, ...rest }: Positions & { partyId: string },
    { study }: TaskContext,
  ): Promise<HoldingBack> => holdingBack(study.problem, study.analysis, bounds, partyId, rest),

  async why(
    { positions, point, subject, visibility }: WhyRequest,
    { study }: TaskContext,
  ): Promise<Why> {
    const figure =
      'on' in subject ? readAskedFigure(study.stored.problem, visibility, subject.on) : subject;
    return why(study.scaledProblem, positions, point, figure);
  },

  suggestedOutcomes: async (
    positions: Positions,
    { study }: TaskContext,
  ): Promise<SuggestedOutcomes | null> => suggestedOutcomes(await study.roundSolver(), positions),

  isConvex: async (_: null, { study }: TaskContext): Promise<boolean> =>
    isConvexProblem(study.scaledProblem),

  lpFile: (
    { bounds, model, ...rest }: Positions & { model: ModelId; leftOut: string[] },
    { study }: TaskContext,
  ): Promise<string> => lpFile(study.problem, study.analysis, bounds, model, rest),

  // The file formats load on request, because most workers only ever solve.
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
      await import('@/lib/formats/import')
    ).importProblem(bytes, name, { sheet });
    const reason = await whyUnsolvable(imported);
    return reason ? { ...imported, notes: [reason, ...imported.notes] } : imported;
  },

  async exportProblem(input: {
    problem: unknown;
    format: ExportFormat;
  }): Promise<{ title: string; bytes: Uint8Array }> {
    const problem = checkProblem(input.problem);
    const { exportProblem } = await import('@/lib/formats/export');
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

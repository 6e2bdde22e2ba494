import type { Frontier, HoldingBack, Sensitivity } from '../fgp/advice/types';
import type { Analysis, ModelId, Progress, RoundResult, Stackelberg } from '../fgp/types';
import type { Bounds, ProblemFile } from '../problem/types';
import type { Study } from './model';

export interface Watch {
  onProgress?: (progress: Progress) => void;
  /** Aborting it stops the work. */
  signal?: AbortSignal;
}

export interface Analysed {
  problem: ProblemFile;
  analysis: Analysis;
  openingRound: RoundResult;
}

/** The mathematics, as negotiations need it. The server runs each of these in a worker thread. */
export interface Solver {
  analyse(problem: unknown, watch: Watch): Promise<Analysed>;
  round(study: Study, bounds: Bounds): Promise<RoundResult>;
  /** As `round`, but never in the way of one. */
  preview(study: Study, bounds: Bounds): Promise<RoundResult>;
  stackelberg(study: Study): Promise<Stackelberg>;
  frontier(study: Study, bounds: Bounds): Promise<Frontier>;
  sensitivity(study: Study, bounds: Bounds, partyId: string): Promise<Sensitivity>;
  holdingBack(study: Study, bounds: Bounds, partyId: string): Promise<HoldingBack>;
  lpFile(study: Study, bounds: Bounds, model: ModelId): Promise<string>;
}

import type { Frontier, HoldingBack, Sensitivity } from '../fgp/advice/types';
import type { Analysis, ModelId, Progress, RoundResult, Stackelberg } from '../fgp/types';
import type { Bounds, ProblemFile } from '../problem/types';
import type { Negotiation, Study } from './model';
import type { Person } from './types';

export interface Watch {
  onProgress?: (progress: Progress) => void;
  /** Aborting it stops the work. */
  signal?: AbortSignal;
}

/** The ids of those whose share of the workers a job uses up. */
export type People = string[];

export interface Asking extends Watch {
  people: People;
}

/** Counting the facilitator too stops one person from getting more turns through many tables or many accounts. */
export function peopleBehind(
  { facilitator }: Negotiation,
  asker: Pick<Person, 'id' | 'automated'>,
): People {
  // An automated counterpart's id is unique only at its own table.
  return asker.automated ? [facilitator.id] : [asker.id, facilitator.id];
}

export interface Analysed {
  problem: ProblemFile;
  analysis: Analysis;
  openingRound: RoundResult;
}

/** The mathematics, as negotiations need it. The server runs each of these in a worker thread. */
export interface Solver {
  analyse(problem: unknown, asking: Asking): Promise<Analysed>;
  round(study: Study, bounds: Bounds, people: People): Promise<RoundResult>;
  /** As `round`, but never in the way of one. */
  preview(study: Study, bounds: Bounds, people: People): Promise<RoundResult>;
  stackelberg(study: Study, people: People): Promise<Stackelberg>;
  frontier(study: Study, bounds: Bounds, people: People): Promise<Frontier>;
  sensitivity(study: Study, bounds: Bounds, partyId: string, people: People): Promise<Sensitivity>;
  holdingBack(study: Study, bounds: Bounds, partyId: string, people: People): Promise<HoldingBack>;
  lpFile(study: Study, bounds: Bounds, model: ModelId, people: People): Promise<string>;
}
